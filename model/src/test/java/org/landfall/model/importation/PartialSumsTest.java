package org.landfall.model.importation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.landfall.model.Given;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.estimate.Estimator;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.fact.Value;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

class PartialSumsTest {
    private static final int ORIGINS = 30;
    private static final Watch WATCH = Given.watchFrom(List.of());

    private static Given manyOrigins() {
        var given = new Given();
        IntStream.range(0, ORIGINS)
                .forEach(i -> given.steadyOrigin("US-" + i).travellers("US-" + i, "FR", -10, 40, 1 + i));
        return given;
    }

    @Test
    void everyGroupOfOriginsCounts() {
        var risk = manyOrigins().estimate(WATCH).risks().get(0);

        assertThat(risk.daily().on(Given.day(0)))
                .isCloseTo(50 * 16 / 1e6 * ORIGINS * (ORIGINS + 1) / 2, withinPercentage(1e-9));
        assertThat(risk.mainOrigin()).contains("US-29");
    }

    @Test
    void aNewDayAddsUpOnlyTheLastWeeksAgain() {
        var given = new Given()
                .population("GB", 1e6)
                .admissions("GB", -30, 300, 33_100)
                .sequences("GB", "V", -30, 300, Value.count(500, 1000.0))
                .travellers("GB", "FR", -10, 300, 5000);
        var sums = new PartialSums();
        new Estimator(WATCH, Evidence.of(WATCH, given.locations()), sums).riskAlone();
        assertThat(sums.routeDaysSummed()).isGreaterThan(300);

        var evidence = Evidence.of(
                WATCH,
                given.admissions("GB", 301, 301, 104)
                        .travellers("GB", "FR", 301, 301, 20)
                        .locations());
        assertThat(new Estimator(WATCH, evidence, sums).riskAlone()).isEqualTo(Estimate.ofRiskAlone(WATCH, evidence));
        assertThat(sums.routeDaysSummed()).isBetween(1L, 60L);
    }

    @Property(seed = "3", tries = 4)
    void whatWasKeptNeverShowsInTheResult(@ForAll long seed) {
        var random = new Random(seed);
        var given = manyOrigins();
        var watch = WATCH;
        var sums = new PartialSums();

        for (int change = 0; change < 10; change++) {
            var origin = "US-" + random.nextInt(ORIGINS);
            int day = 30 + random.nextInt(15);
            given.reportedOn(50 + change);
            switch (change % 5) {
                case 0 -> given.admissions(origin, day, day, random.nextInt(100));
                case 1 -> given.travellers(origin, "ES", day, day, random.nextInt(100));
                case 2 -> given.sequences(origin, "V", day, day, Value.count(random.nextInt(100), 100.0));
                case 3 -> given.without(fact -> fact.subject().location().equals(origin));
                default -> watch = watch.with(Parameter.MOBILITY_SCALE, 1 + random.nextDouble());
            }
            var evidence = Evidence.of(watch, given.locations());

            assertThat(new Estimator(watch, evidence, sums).whole()).isEqualTo(Estimate.of(watch, evidence));
        }
    }
}
