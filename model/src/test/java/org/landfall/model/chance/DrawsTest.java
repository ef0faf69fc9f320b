package org.landfall.model.chance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.hipparchus.distribution.IntegerDistribution;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DrawsTest {
    private static final int DRAWS = 200_000;

    private final Draws draws = new Draws(1);

    @ParameterizedTest
    @CsvSource({
        "1, 0.25",
        "30, 0.25",
        "25, 0.4",
        "40, 0.25",
        "1000, 0.4",
        "200, 0.9",
        "5000000, 0.0000001",
        "5000000, 0.0002"
    })
    void binomialsFollowTheirDistribution(int trials, double chance) {
        assertFollows(() -> draws.binomial(trials, chance), new BinomialDistribution(trials, chance));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 3, 10.5, 400})
    void poissonsFollowTheirDistribution(double mean) {
        assertFollows(() -> draws.poisson(mean), new PoissonDistribution(mean));
    }

    @Test
    void aChanceAboveOneTakesEverybody() {
        assertThat(draws.binomial(50, 1.7)).isEqualTo(50);
    }

    /** Within Kolmogorov's bound at one in a thousand. */
    private static void assertFollows(LongSupplier draw, IntegerDistribution expected) {
        var counts = new TreeMap<Long, Integer>();
        LongStream.generate(draw).limit(DRAWS).forEach(value -> counts.merge(value, 1, Integer::sum));
        double soFar = 0;
        for (var count : counts.entrySet()) {
            soFar += count.getValue();
            assertThat(soFar / DRAWS)
                    .isCloseTo(
                            expected.cumulativeProbability(count.getKey().intValue()), within(1.95 / Math.sqrt(DRAWS)));
        }
    }
}
