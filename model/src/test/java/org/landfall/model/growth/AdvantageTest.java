package org.landfall.model.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.landfall.model.Given;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.series.Logit;

class AdvantageTest {
    private static double growth(int weeks, IntToDoubleFunction logitOnDay) {
        var detections = IntStream.range(0, weeks)
                .mapToDouble(week -> Math.rint(1000 * Logit.toShare(logitOnDay.applyAsDouble(7 * week + 3))))
                .toArray();
        var given = new Given();
        Stream.of("GB", "FR", "ES").forEach(place -> given.weekly(place, 1000, detections));
        return Advantage.current(new Sightings(Evidence.of(Given.watch(), given.locations()), Integer.MAX_VALUE)
                        .byPlace()
                        .values())
                .perDay();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.04, 0.1, 0.25})
    void aSteadyRiseGivesItsGrowth(double perDay) {
        assertThat(growth(12, day -> perDay * (day - 60))).isCloseTo(perDay, withinPercentage(10));
    }

    @Test
    void aVariantThatRoseAndIsNowFallingHasANegativeOne() {
        assertThat(growth(40, day -> Math.min(0.1 * (day - 60), -0.06 * (day - 200))))
                .isBetween(-0.07, -0.01);
    }
}
