package org.landfall.model.projection.abc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class SequentialAbcTest {
    /**
     * The first axis is seen through normal noise as 0.3, and the second not at all. Within a tolerance t, the first's
     * posterior has variance 0.05² + t²/3, and the second's stays uniform.
     */
    private static final Problem NOISY = new Problem() {
        @Override
        public int dimensions() {
            return 2;
        }

        @Override
        public double distance(List<Double> point, long seed, double limit) {
            return Math.abs(point.get(0) + 0.05 * new SplittableRandom(seed).nextGaussian() - 0.3);
        }
    };

    @Test
    void theWeightedSamplesFollowTheExactPosterior() {
        var particles = fit(new SequentialAbc(0.01, 6000, 1_000_000, 1), 2).particles();
        assertThat(mean(particles, point -> point.get(0))).isCloseTo(0.3, within(0.003));
        assertThat(mean(particles, point -> Math.pow(point.get(0) - 0.3, 2)))
                .isCloseTo(0.0025 + 0.0001 / 3, withinPercentage(7));
        assertThat(mean(particles, point -> Math.pow(point.get(1) - 0.5, 2))).isCloseTo(1 / 12.0, withinPercentage(5));
    }

    @Test
    void theSeedDecidesTheResultAndTheThreadsDoNot() {
        var sampler = new SequentialAbc(0.02, 200, 100_000, 7);
        assertThat(fit(sampler, 1))
                .isEqualTo(fit(sampler, 5))
                .isNotEqualTo(fit(new SequentialAbc(0.02, 200, 100_000, 8), 1));
    }

    @Test
    void aToleranceOutOfReachStopsAtTheBudget() {
        var posterior = fit(new SequentialAbc(1e-12, 100, 5001, 1), 2);
        assertThat(posterior.isComplete()).isFalse();
        assertThat(posterior.simulations()).isEqualTo(5001);
        assertThat(posterior.nearest()).isBetween(1e-12, 0.001);
    }

    private static Posterior fit(SequentialAbc sampler, int threads) {
        try (var workers = new Workers(threads)) {
            return sampler.fit(NOISY, workers, round -> {});
        }
    }

    private static double mean(List<Particle> particles, ToDoubleFunction<List<Double>> figure) {
        return particles.stream()
                        .mapToDouble(each -> each.weight() * figure.applyAsDouble(each.point()))
                        .sum()
                / Arrays.stream(Particle.weights(particles)).sum();
    }
}
