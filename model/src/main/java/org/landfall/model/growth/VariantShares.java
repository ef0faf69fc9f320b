package org.landfall.model.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.landfall.model.place.Country;
import org.landfall.model.series.Band;

/**
 * The shares of many variants that circulate together, from {@link PooledGrowth}: equation 15 of {@code docs/model.md}. Real
 * shares stray from straight lines, more so the further ahead one looks, and the intervals and draws allow for that. Immutable.
 */
public final class VariantShares {
    /** A variant may be at 10% in one country and unseen in another. The data then says how far places differ. */
    private static final double COUNTRY_SD = 3;

    /** Keeps a variant that nobody has found rare, rather than unknown. */
    private static final double LEVEL_SD = 1.5;

    /** Most variants that circulate together differ by less than 0.1 a day, and a new one's first rise overstates it. */
    private static final double GROWTH_SD = 0.05;

    private static final double HALF_LIFE_DAYS = 80;

    /** Among a country's regions, small advantages in the last samples mostly pass, and count for about this many days more. */
    private static final double PASSING_DAYS = 7;

    /** An advantage under this is small, and one of twice this lasts in full, as a takeover's does. */
    private static final double SMALL_ADVANTAGE = 0.08;

    /** A variant must have this share for its advantage to make a takeover. */
    private static final double TELLING_SHARE = 0.005;

    /** A place's sequences are a patchy sample of it, so on any day they are off by this part of the spread between places. */
    private static final double PATCHINESS = 0.5;

    /** Countries also differ in when a variant reached them, which is no fault of their samples. In log share. */
    private static final double MOST_PATCHINESS = 0.4;

    /** In log share, for each day after the last samples. */
    private static final double DRIFT_SD = 0.045;

    /** The same where advantages pass. */
    private static final double QUIET_DRIFT_SD = 0.004;

    private final SortedMap<String, List<Sample>> samples;
    private final PooledGrowth growth;
    private final int variants;

    /** Every location needs at least one sample, in order, and all samples the same variants. */
    public VariantShares(SortedMap<String, List<Sample>> samples) {
        this.samples = samples;
        this.growth = new PooledGrowth(
                samples, new PooledGrowth.Prior(COUNTRY_SD, true, LEVEL_SD, GROWTH_SD, HALF_LIFE_DAYS));
        this.variants = samples.values().iterator().next().get(0).counts().size();
    }

    /** Those that have samples. */
    public Set<String> locations() {
        return Collections.unmodifiableSet(samples.keySet());
    }

    /** Any location, whether or not it has samples. */
    public Local in(String location) {
        return new Local(location);
    }

    /** From 0 to 1, how far a variant in a country is taking over from the rest. */
    private double takeoverIn(String country) {
        var lines = growth.posterior(country).mean().toArray();
        var shares = LocalLikelihood.normalised(Arrays.copyOf(lines, variants));
        double mean = IntStream.range(0, variants)
                .mapToDouble(k -> shares[k] * lines[variants + k])
                .sum();
        double fastest = IntStream.range(0, variants)
                .filter(k -> shares[k] >= TELLING_SHARE && shares[k] < 1 - TELLING_SHARE)
                .mapToDouble(k -> (lines[variants + k] - mean) / (1 - shares[k]))
                .max()
                .orElse(0);
        return Math.max(0, Math.min(1, fastest / SMALL_ADVANTAGE - 1));
    }

    /** One variant on one day. A day's shares add up to 1. */
    public record Summary(double share, double lower, double upper) {}

    /** All variants' shares in one location. Arrays and lists are by variant. */
    public final class Local {
        private final String location;
        private final PooledGrowth.Posterior posterior;
        private final double[] mean;
        private final double[][] covariance;
        private final int lastSampled;
        private final double patchiness;
        private final double driftSd;
        private final double lasting;

        private Local(String location) {
            this.location = location;
            this.posterior = growth.posterior(location);
            this.mean = posterior.mean().toArray();
            this.covariance = posterior.covariance().getData();
            var own = samples.get(location);
            this.lastSampled = own == null
                    ? growth.referenceDay()
                    : own.get(own.size() - 1).days().last();
            this.patchiness = Math.min(MOST_PATCHINESS, PATCHINESS * growth.spread(location));
            this.lasting = Country.codeOf(location).equals(location) ? 1 : takeoverIn(Country.codeOf(location));
            this.driftSd = QUIET_DRIFT_SD + lasting * (DRIFT_SD - QUIET_DRIFT_SD);
        }

        /** Each end of an interval is the share at the point, 1.96 standard deviations off, that moves the variant most. */
        public List<Summary> on(int day) {
            double time = time(day);
            var shares = shares(mean, time, k -> 0);
            double own = patchiness * patchiness + drift(day) * drift(day);
            var logs = new double[variants][variants];
            var withAll = new double[variants];
            double ofAll = 0;
            for (int k = 0; k < variants; k++) {
                for (int j = 0; j < variants; j++) {
                    logs[k][j] = covariance[k][j]
                            + time * (covariance[k][variants + j] + covariance[variants + k][j])
                            + time * time * covariance[variants + k][variants + j]
                            + (j == k ? own : 0);
                    withAll[k] += logs[k][j] * shares[j];
                }
                ofAll += withAll[k] * shares[k];
            }
            var summaries = new ArrayList<Summary>(variants);
            for (int k = 0; k < variants; k++) {
                double sd = Math.sqrt(Math.max(1e-18, logs[k][k] - 2 * withAll[k] + ofAll));
                int variant = k;
                DoubleUnaryOperator at =
                        distance -> shares(mean, time, j -> distance * (logs[j][variant] - withAll[j]) / sd)[variant];
                summaries.add(new Summary(
                        shares[k],
                        Math.min(shares[k], at.applyAsDouble(-Band.Z_95)),
                        Math.max(shares[k], at.applyAsDouble(Band.Z_95))));
            }
            return summaries;
        }

        /** Possible paths of the shares through the days, the same on every run. They come in opposite pairs, so that few are needed. */
        public List<IntFunction<double[]>> draws(int count) {
            var root = PooledGrowth.cholesky(posterior.covariance()).getL();
            var random = new Random(location.hashCode());
            var paths = new ArrayList<IntFunction<double[]>>();
            while (paths.size() < count) {
                var noise = root.operate(DoubleStream.generate(random::nextGaussian)
                        .limit(2L * variants)
                        .toArray());
                var strays = DoubleStream.generate(random::nextGaussian)
                        .limit(2L * variants)
                        .toArray();
                for (int sign : new int[] {1, -1}) {
                    var lines = IntStream.range(0, noise.length)
                            .mapToDouble(i -> mean[i] + sign * noise[i])
                            .toArray();
                    paths.add(day -> shares(
                            lines,
                            time(day),
                            k -> sign * (patchiness * strays[k] + drift(day) * strays[variants + k])));
                }
            }
            return paths.subList(0, count);
        }

        private double drift(int day) {
            return driftSd * Math.max(0, day - lastSampled);
        }

        /** Days since the reference day, as far as growth acts over them. */
        private double time(int day) {
            int days = day - growth.referenceDay();
            return days <= 0
                    ? days
                    : lasting * days - (1 - lasting) * PASSING_DAYS * FastMath.expm1(-days / PASSING_DAYS);
        }

        private double[] shares(double[] lines, double time, IntToDoubleFunction departure) {
            var logs = new double[variants];
            Arrays.setAll(logs, k -> lines[k] + lines[variants + k] * time + departure.applyAsDouble(k));
            return LocalLikelihood.normalised(logs);
        }
    }
}
