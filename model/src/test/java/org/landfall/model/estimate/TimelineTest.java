package org.landfall.model.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.model.Given.day;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.landfall.model.Given;
import org.landfall.model.evidence.Today;
import org.landfall.model.fact.Value;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

class TimelineTest {
    private static final Watch SHORT = Watch.of("w", "V").with(Parameter.MODELLED_TRAVEL, false);

    /** Sequences from day 0 to day 41. */
    private static Given outbreak() {
        return new Given().weekly("GB", 200, 3, 7, 15, 32, 60, 100).travellers("GB", "FR", -100, 60, 100);
    }

    private static int today(Estimate estimate) {
        return estimate.presence().get(0).probability().today();
    }

    @Test
    void aWatchStartsFourWeeksBeforeTheFirstSequencesAndSaysSo() {
        var estimate = outbreak().estimate(SHORT);

        assertThat(estimate.days()).contains(Given.days(-28, 41 + 14));
        assertThat(estimate.watch().start()).isNull();
        assertThat(estimate.notes().get(0).text()).startsWith("the watch starts on 2021-02-01, four weeks before");
    }

    @ParameterizedTest
    @CsvSource({"GB, -365, 1", "ES, -365, 1", "ES, -365, 12", "ES, -40, 1"})
    void misdatedSequencesMoveNeitherTheStartNorAConfirmation(String location, int day, double count) {
        var estimate = outbreak()
                .sequences(location, "V", day, day, Value.count(count, 20.0))
                .estimate(SHORT);

        assertThat(estimate.days().orElseThrow().first()).isEqualTo(day(-28));
        assertThat(estimate.presence()).extracting(PresenceCurve::confirmed).containsOnly(Days.date(day(6)), null);
    }

    @Test
    void aVariantThatIsInNoSequenceIsNotSaidToBeAbsent() {
        var estimate = outbreak().estimate(Watch.of("w", "Misspelt"));

        assertThat(estimate.state()).isEqualTo(Estimate.State.LACKING);
        assertThat(estimate.notes()).extracting(Note::code).containsExactly("not-found");
    }

    @Test
    void resultsReachTodayThoughSequencesAreWeeksOld() {
        var estimate = outbreak().estimate(SHORT, new Today(day(90), false));

        assertThat(today(estimate)).isEqualTo(day(90));
        assertThat(estimate.shares().get(0).share().days().last()).isEqualTo(day(104));
        assertThat(estimate.notes()).extracting(Note::code).contains("sequences-old");
    }

    @ParameterizedTest
    @ValueSource(ints = {-10, 400})
    void aStudyOfAnotherTimeDoesNotFollowTheCalendar(int day) {
        assertThat(outbreak().estimate(SHORT, new Today(day(day), false)))
                .isEqualTo(outbreak().estimate(SHORT));
    }

    @Test
    void aDateThatWasAskedForIsReachedHoweverLate() {
        var estimate = outbreak().estimate(SHORT, new Today(day(900), true));

        assertThat(today(estimate)).isEqualTo(day(900));
        assertThat(estimate.days().orElseThrow().length()).isEqualTo(Watch.LONGEST_SPAN);
    }

    @Test
    void theRiskStaysOnItsDataDateWhilePresenceGoesOnToToday() {
        var given = outbreak().admissions("GB", -40, 41, 8200);
        var plain = given.estimate(Given.watch());
        var later = given.estimate(Given.watch(), new Today(day(70), false));

        assertThat(given.estimate(Given.watch(), new Today(day(55), false))).isEqualTo(plain);
        assertThat(later.risks()).isNotEmpty().isEqualTo(plain.risks());
        assertThat(today(later)).isEqualTo(day(70));
    }

    @Test
    void aChosenStartGivesTheRiskThatTheSameStartWouldIfItWereWritten() {
        var given = outbreak()
                .admissions("GB", -60, 41, 8200)
                .travellers("GB", "ES", 10, 20, 30)
                .travellers("GB", "IT", -300, -200, 7);

        assertThat(given.estimate(SHORT).risks())
                .hasSize(3)
                .isEqualTo(given.estimate(SHORT.startingOn(Days.date(day(-28)))).risks());
    }
}
