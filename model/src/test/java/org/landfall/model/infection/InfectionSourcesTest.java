package org.landfall.model.infection;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.landfall.model.Given.day;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.landfall.model.Given;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.infection.Infections.Fault;
import org.landfall.model.infection.Infections.Source;

/** With r = 0.1 and half of infections symptomatic, 11 days of infection, and a million people. */
class InfectionSourcesTest {
    private final Given given = new Given().population("FR", 1e6);

    private Infections france(Object... parameters) {
        var watch = Given.watch(parameters);
        return new InfectionSources(watch, Evidence.of(watch, given.locations()), Given.days(0, 60)).in("FR", day(50));
    }

    private void admissionsADay(String place, int lastDay, double count) {
        IntStream.rangeClosed(-100, lastDay).forEach(day -> given.admissions(place, day, day, count));
    }

    private void assertToday(Infections infections, Source source, double prevalence) {
        assertThat(infections.source()).isEqualTo(source);
        assertThat(infections.prevalence().on(day(50))).isCloseTo(prevalence, withinPercentage(1));
    }

    @Test
    void eachBetterSourceTakesOverFromTheOneBefore() {
        assertToday(france(), Source.ASSUMED, 0.005);
        given.cases("FR", -39, 60, 100 * 40);
        assertToday(france(), Source.CASES, 40 * 4 * 11 / 1e6);
        admissionsADay("FR", 60, 10);
        assertToday(france(), Source.ADMISSIONS, 10 * 20 * 11 / 1e6);
        given.prevalence("FR", 40, 46, 0.02);
        assertToday(france(), Source.PREVALENCE, 0.02);
    }

    @Test
    void aWatchSetsTheAscertainmentAndTheAssumption() {
        assertToday(france("assumed_prevalence", 0.03), Source.ASSUMED, 0.03);
        assertThat(france("assumed_prevalence", 0.03).reported().on(day(50))).isNaN();
        given.cases("FR", -39, 60, 100 * 40);
        assertToday(france("case_ascertainment", 0.1), Source.CASES, 40 * 10 * 11 / 1e6);
    }

    @Test
    void aSeriesThatStoppedLongAgoIsPassedOver() {
        admissionsADay("FR", -60, 10);
        given.cases("FR", -39, 60, 100 * 40);

        assertThat(france().source()).isEqualTo(Source.CASES);
        assertThat(france().passedOver()).containsExactly(entry(Source.ADMISSIONS, Fault.STOPPED));
    }

    @Test
    void admissionsThatImplyFewerInfectionsThanThereWereCasesArePassedOver() {
        admissionsADay("FR", 60, 10);
        given.cases("FR", -39, 60, 100 * 900);

        assertThat(france().passedOver()).containsExactly(entry(Source.ADMISSIONS, Fault.TOO_LOW));
    }

    @Test
    void aSeriesFarBelowOtherPlacesGivesWayToWhatIsTypicalOfThem() {
        admissionsADay("FR", 60, 0.1);
        Stream.of("ES", "IT").forEach(place -> {
            given.population(place, 1e6);
            admissionsADay(place, 60, 50);
        });

        assertToday(france(), Source.ASSUMED, 50 * 20 * 11 / 1e6);
        assertThat(france().passedOver()).containsExactly(entry(Source.ADMISSIONS, Fault.TOO_LOW));
    }
}
