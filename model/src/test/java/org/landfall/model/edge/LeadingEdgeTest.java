package org.landfall.model.edge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.landfall.model.Given.day;
import static org.landfall.model.Given.days;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.landfall.model.Given;
import org.landfall.model.evidence.OwnReports;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.fact.Value;
import org.landfall.model.growth.Detections;
import org.landfall.model.series.Band;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Logit;
import org.landfall.model.watch.Projection;

class LeadingEdgeTest {
    private static Surveillance of(Given given) {
        return new OwnReports(given.about("GB")).of(Given.watch()).orElseThrow();
    }

    private static Band admissions(Given given) {
        return AdmissionsEdge.of(of(given), days(0, 80), Projection.TREND, DailySeries.from(0));
    }

    private static Band share(Given given) {
        return new ShareEdge(Detections.of(of(given).shares()), days(0, 80), Projection.TREND).share();
    }

    private static Given reports(int length, IntToDoubleFunction perDay) {
        var given = new Given();
        for (int first = 0; first < 42; first += length) {
            given.admissions(
                    "GB",
                    first,
                    first + length - 1,
                    IntStream.range(first, first + length).mapToDouble(perDay).sum());
        }
        return given;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 14})
    void growthGoesOnAndThenFadesWhateverTheReportsLength(int length) {
        var band = admissions(reports(length, day -> 1000 * Math.exp(0.05 * day)));

        assertThat(band.value().on(day(44))).isCloseTo(1000 * Math.exp(0.05 * 44), withinPercentage(5));
        assertThat(band.value().on(day(80)) / band.value().on(day(73))).isBetween(1.0, 1.1);
        assertThat(band.upper().on(day(55)) / band.lower().on(day(55)))
                .isGreaterThan(band.upper().on(day(44)) / band.lower().on(day(44)));
    }

    @Test
    void quietWeekendsAreProjectedAsQuiet() {
        var value = admissions(reports(1, day -> day % 7 >= 5 ? 500 : 1000)).value();

        assertThat(value.on(day(43))).isCloseTo(1000, withinPercentage(2));
        assertThat(value.on(day(47))).isCloseTo(500, withinPercentage(2));
    }

    @Test
    void theLastDaysAreCompletedAsEarlierOnesWere() {
        var given = new Given();
        for (int day = 0; day <= 41; day++) {
            for (int age = 1; age <= 3 && day + age <= 42; age++) {
                given.reportedOn(day + age)
                        .admissions("GB", day, day, List.of(50, 80, 100).get(age - 1));
            }
        }
        var band = admissions(given);

        assertThat(band.value().during(days(38, 48)).toArray()).containsOnly(new double[] {100}, within(1e-6));
        assertThat(band.lower().on(day(41))).isLessThan(100);
    }

    @Test
    void theShareGoesOnGrowingLogistically() {
        var given = new Given();
        IntStream.range(0, 6)
                .forEach(week -> given.sequences(
                        "GB",
                        "V",
                        7 * week,
                        7 * week + 6,
                        Value.proportion(Logit.toShare(0.1 * (7 * week + 3 - 50)), 5000.0)));

        assertThat(share(given).value().on(day(50))).isCloseTo(0.5, within(0.04));
    }

    @Test
    void oneSequenceInATinyLastSampleDoesNotMakeATakeover() {
        var given = new Given()
                .sequences("GB", "V", 0, 13, Value.count(10, 1000.0))
                .sequences("GB", "V", 14, 27, Value.count(12, 1000.0))
                .sequences("GB", "V", 28, 28, Value.count(1, 1.0));

        assertThat(share(given).value().on(day(35))).isBetween(0.005, 0.05);
    }

    @Test
    void aVariantThatWasNeverFoundIsNotProjectedButNotRuledOut() {
        var band = share(new Given().sequences("GB", "V", 0, 27, Value.count(0, 1000.0)));

        assertThat(band.value().on(day(35))).isZero();
        assertThat(band.upper().on(day(35))).isBetween(0.003, 0.2);
    }
}
