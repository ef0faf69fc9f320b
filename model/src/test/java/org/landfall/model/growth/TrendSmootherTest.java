package org.landfall.model.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

class TrendSmootherTest {
    private static final int DAYS = 25;

    /** The covariance of every day's level and slope with every other's, straight from equation 8. */
    private static RealMatrix priorCovariance(Departure prior) {
        double keep = 1 - 1 / prior.slopeMemory();
        var step = MatrixUtils.createRealMatrix(new double[][] {{1 - 1 / prior.levelMemory(), 1}, {0, keep}});
        // Each column is one independent standard normal shock: two on the first day, and one to the slope on each
        // other.
        var effects = MatrixUtils.createRealMatrix(2 * DAYS, DAYS + 1);
        var state = MatrixUtils.createRealMatrix(2, DAYS + 1);
        state.setEntry(0, 0, prior.levelSd());
        state.setEntry(1, 1, prior.slopeSd());
        for (int day = 0; day < DAYS; day++) {
            if (day > 0) {
                state = step.multiply(state);
                state.setEntry(1, day + 1, prior.lastingSlopeSd() * Math.sqrt(1 - keep * keep));
            }
            effects.setSubMatrix(state.getData(), 2 * day, 0);
        }
        return effects.multiplyTransposed(effects);
    }

    @Property(seed = "3", tries = 50, shrinking = ShrinkingMode.OFF)
    void itEqualsConditioningTheJointNormalDistribution(@ForAll long seed) {
        var random = new Random(seed);
        var prior = new Departure(
                0.5 + 3 * random.nextDouble(),
                0.02 + random.nextDouble() / 10,
                0.02 + random.nextDouble() / 10,
                2 + 30 * random.nextDouble(),
                random.nextBoolean() ? Double.POSITIVE_INFINITY : 5 + 100 * random.nextDouble());
        var days = random.ints(8, 0, DAYS).distinct().toArray();
        var seen = random.doubles(days.length, -3, 3).toArray();
        var variances = random.doubles(days.length, 0.05, 2).toArray();
        var smoother = new TrendSmoother(DAYS, prior);
        var picks = MatrixUtils.createRealMatrix(days.length, 2 * DAYS);
        for (int i = 0; i < days.length; i++) {
            smoother.observe(days[i], seen[i], variances[i]);
            picks.setEntry(i, 2 * days[i], 1);
        }

        smoother.run();

        var covariance = priorCovariance(prior);
        var gain = covariance
                .multiplyTransposed(picks)
                .multiply(MatrixUtils.inverse(picks.multiply(covariance)
                        .multiplyTransposed(picks)
                        .add(MatrixUtils.createRealDiagonalMatrix(variances))));
        var mean = gain.operate(seen);
        var remaining = covariance.subtract(gain.multiply(picks).multiply(covariance));
        for (int day = 0; day < DAYS; day++) {
            assertThat(new double[] {
                        smoother.level(day), smoother.slope(day), smoother.levelSd(day), smoother.slopeSd(day)
                    })
                    .containsExactly(
                            new double[] {
                                mean[2 * day],
                                mean[2 * day + 1],
                                Math.sqrt(remaining.getEntry(2 * day, 2 * day)),
                                Math.sqrt(remaining.getEntry(2 * day + 1, 2 * day + 1))
                            },
                            within(1e-7));
        }
    }
}
