package org.landfall.model.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.landfall.model.projection.Town.START;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.landfall.model.projection.PlaceData.Daily;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

class RegionInputsTest {
    private static final PlaceData COUNTRY = Town.data("ES", 3e7);
    private static final Schedule.Wishes DAYS = Town.days(70, 100, 30);

    private final List<String> notes = new ArrayList<>();

    @Test
    void mobilityIsSquaredByDayThenAveragedByWeek() {
        var data = Town.with(
                COUNTRY, Daily.WORKPLACES, DailySeries.of(Town.steady(0).days(), day -> day == START + 2 ? -50 : 0));
        data = Town.with(Town.with(data, Daily.RETAIL, Town.steady(-20)), Daily.TRANSIT, Town.steady(-60));
        var measures = Town.region(data, 0, DAYS).measures();
        assertThat(measures.get(6).work()).isCloseTo(6.25 / 7, within(1e-12));
        assertThat(measures.get(7).work()).isEqualTo(1);
        assertThat(measures.get(0).community()).isCloseTo(0.36, within(1e-12));
    }

    @Test
    void scenariosRelaxTheLastMeasuresAndSchoolsOpenNoFurtherThanFully() {
        var data =
                Town.with(Town.with(COUNTRY, Daily.SCHOOL_CLOSING, Town.steady(1)), Daily.WORKPLACES, Town.steady(-50));
        var region = Town.region(data, 0, DAYS);
        var moderate = Scenario.PUBLISHED.get(2);
        assertThat(region.measuresOn(START + 69, moderate)).isEqualTo(new Measures(0.25, 1, 1));
        assertThat(region.measuresOn(START + 70, moderate)).isEqualTo(new Measures(0.375, 1.5, 0));
        assertThat(new Conditions(region, moderate).eigenvalues().on(START))
                .isCloseTo(10 * (1 + 2 / 3.0 + 0.25 + 1) / 4, within(1e-5));
    }

    @Test
    void aRegionTakesItsShareOfArrivalsAndTheLastWeekIsHeldUntilTheLastDay() {
        var reported = DailySeries.of(new Days(START + 5, START + 19), day -> day < START + 13 ? 10 : 20);
        var arrivals = new RegionInputs(Town.data("ES-MD", 3e6), COUNTRY, notes::add)
                .region(new Importations("ES", reported, null), DAYS, Hemisphere.NORTH)
                .importations();
        assertThat(IntStream.of(4, 5, 19, 29, 30)
                        .mapToDouble(day -> arrivals.on(START + day))
                        .toArray())
                .containsExactly(new double[] {0, 1, 2, 2, 0}, within(1e-9));
        assertThat(notes)
                .anyMatch(note -> note.contains("held until 2023-01-31"))
                .anyMatch(note -> note.contains("10%"));
    }

    @Test
    void aGapInMobilityIsFilledFromTheCountryOrElseRefused() {
        var gappy = DailySeries.of(Town.steady(0).days(), day -> Town.week(2).contains(day) ? Double.NaN : -50);
        var place = Town.with(Town.data("ES-MD", 3e6), Daily.WORKPLACES, gappy);
        var region = new RegionInputs(place, COUNTRY, notes::add)
                .region(new Importations("ES", Town.steady(1), null), DAYS, Hemisphere.NORTH);
        assertThat(region.measures().subList(13, 15)).extracting(Measures::work).containsExactly(0.25, 1.0);
        assertThat(notes).contains("ES-MD takes its workplace mobility from ES on 7 days.");
        assertThatThrownBy(() -> Town.region(place, 1, DAYS))
                .hasMessageContaining("workplace mobility on 7 days of 2023-01-16 to 2023-01-22");
    }

    @Test
    void thePapersDatesApplyOnlyToDeathsThatSpanThem() {
        var published = Schedule.Wishes.NONE.given(Days.of(LocalDate.of(2020, 8, 1), LocalDate.of(2021, 4, 30)));
        assertThat(published).isEqualTo(Schedule.PUBLISHED);
        assertThat(published.weeksOfDeaths(25)).hasSize(20).first().hasToString("2020-09-28 to 2020-10-04");
        assertThat(Schedule.Wishes.NONE.given(new Days(START - 7, START + 72)))
                .isEqualTo(new Schedule(START, START + 69, START + 114, START + 114));
    }

    @Test
    void tablesWithDifferentAgeGroupsMeetAtThoseTheyShare() {
        var population =
                Map.of(AgeGroup.parse("0-24"), 100.0, AgeGroup.parse("25-69"), 450.0, AgeGroup.parse("70+"), 50.0);
        var merged = Demography.of(population, COUNTRY.contacts(), COUNTRY.fatalityRatios());
        assertThat(merged.groups()).containsExactly(AgeGroup.parse("0+"));
        // 350 people are under 50, with 12 contacts each, and the other 250 have 8.
        assertThat(merged.contactsUnder(Measures.NONE).at(0, 0)).isCloseTo((350 * 12 + 250 * 8) / 600.0, within(1e-9));
        assertThat(merged.fatalityRatios().get(0)).isCloseTo((350 * 0.001 + 250 * 0.02) / 600, within(1e-9));
    }

    @Test
    void aMissingAgeGroupOrContactIsNamedRatherThanTakenAsZero() {
        assertThatThrownBy(() -> Demography.of(Map.of(Town.OLD, 5.0), COUNTRY.contacts(), COUNTRY.fatalityRatios()))
                .hasMessageContaining("population: the age groups leave out 0-49");
        var contacts = new HashMap<>(COUNTRY.contacts());
        contacts.remove(new Contact(Contact.Setting.WORK, Town.OLD, Town.YOUNG));
        assertThatThrownBy(() -> Demography.of(COUNTRY.population(), contacts, COUNTRY.fatalityRatios()))
                .hasMessageContaining("work contacts of 50+ with 0-49");
    }
}
