package org.landfall.model.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.model.Given.days;

import org.junit.jupiter.api.Test;
import org.landfall.model.Given;
import org.landfall.model.fact.Value;

class SurveillanceTest {
    private static Surveillance of(Given given) {
        return new OwnReports(given.about("GB")).of(Given.watch()).orElseThrow();
    }

    private static double[] admissions(Given given) {
        return Reading.daily(of(given).admissions()).toArray();
    }

    private static double[] shares(Given given) {
        return Reading.daily(of(given).shares()).toArray();
    }

    @Test
    void dailyReportsBeatTheWeekAroundThem() {
        assertThat(admissions(new Given().admissions("GB", 0, 6, 70).admissions("GB", 2, 2, 1)))
                .containsExactly(10, 10, 1, 10, 10, 10, 10);
    }

    @Test
    void eachDayTakesTheRollingSumCentredNearestToIt() {
        var rolling =
                new Given().admissions("GB", 0, 6, 7).admissions("GB", 1, 7, 14).admissions("GB", 2, 8, 21);

        assertThat(admissions(rolling)).containsExactly(1, 1, 1, 1, 2, 3, 3, 3, 3);
    }

    @Test
    void theLaterPeriodWinsADayMidwayBetweenTwo() {
        assertThat(admissions(new Given().admissions("GB", 0, 1, 2).admissions("GB", 1, 2, 4)))
                .containsExactly(1, 2, 2);
    }

    @Test
    void aGapIsUnknownUntilItIsInterpolated() {
        var daily = Reading.daily(of(new Given().admissions("GB", 0, 0, 10).admissions("GB", 3, 3, 40))
                .admissions());

        assertThat(daily.isKnownOn(Given.day(1))).isFalse();
        assertThat(daily.interpolated().toArray()).containsExactly(10, 20, 30, 40);
    }

    @Test
    void withoutATotalAllVariantsMakeItAndAMissingRowIsZero() {
        var given = new Given()
                .sequences("GB", "v", 0, 0, Value.count(1))
                .sequences("GB", "Other", 0, 0, Value.count(3))
                .sequences("GB", "Other", 1, 1, Value.count(9));

        assertThat(shares(given)).containsExactly(0.25, 0);
    }

    @Test
    void anotherVariantsRowWithATotalSaysNothingOfOurs() {
        var given = new Given()
                .sequences("GB", "V", 0, 0, Value.proportion(0.3, null))
                .sequences("GB", "Other", 1, 1, Value.count(9, 20.0));

        assertThat(shares(given)).containsExactly(0.3);
    }

    @Test
    void aTotalOfZeroLeavesTheDayToALongerReport() {
        var given = new Given()
                .sequences("GB", "V", 0, 2, Value.count(3, 30.0))
                .sequences("GB", "V", 1, 1, Value.count(0, 0.0));

        assertThat(of(given).shares()).containsExactly(new Reading(days(0, 2), days(0, 2), 0.1, 30));
    }
}
