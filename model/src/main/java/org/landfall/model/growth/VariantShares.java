package org.landfall.model.growth;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The shares of many variants that circulate together, as draws from {@link PooledGrowth}. Real shares stray from
 * straight lines, more so the further ahead one looks, and each draw is given such a departure.
 */
public final class VariantShares {
    /** A variant that is at 10% somewhere is rarely under 0.1% anywhere else. */
    private static final double LOCAL_LEVEL_SD = 2;

    /** Most variants that circulate together differ by less than 0.1 a day, and a new one's first rise overstates it. */
    private static final double GROWTH_SD = 0.07;

    /** In log share, on any day: a country's sequences are a patchy sample of it. */
    private static final double DEPARTURE_SD = 0.6;

    /** In log share, for each day after a location's last sample. */
    private static final double DRIFT_SD = 0.025;

    private static final int HISTORY_DAYS = 180;
    private static final int DRAWS = 1000;

    private final SortedMap<String, List<Sample>> samples = new TreeMap<>();
    private final PooledGrowth growth;

    /** Every location needs at least one sample, in order, and all samples the same variants. */
    public VariantShares(Map<String, List<Sample>> byLocation) {
        byLocation.forEach((location, all) -> samples.put(
                location,
                all.stream()
                        .filter(sample -> sample.days().last() > lastDay(all) - HISTORY_DAYS)
                        .toList()));
        this.growth = new PooledGrowth(List.copyOf(samples.values()), LOCAL_LEVEL_SD, GROWTH_SD);
    }

    public Set<String> locations() {
        return Collections.unmodifiableSet(samples.keySet());
    }

    /** One location's draws, the same on every run. */
    public Draws in(String location) {
        int lastSampled = lastDay(requireNonNull(samples.get(location)));
        var posterior = growth.posterior(samples.headMap(location).size());
        var random = new Random(location.hashCode());
        var paths = new ArrayList<IntFunction<double[]>>();
        for (int draw = 0; draw < DRAWS; draw++) {
            var lines = posterior.apply(random);
            var departures = DoubleStream.generate(random::nextGaussian)
                    .limit(2L * lines.size())
                    .toArray();
            paths.add(day -> {
                var logs = new double[lines.size()];
                Arrays.setAll(
                        logs,
                        k -> lines.get(k).on(day)
                                + DEPARTURE_SD * departures[2 * k]
                                + DRIFT_SD * Math.max(0, day - lastSampled) * departures[2 * k + 1]);
                return LocalLikelihood.normalised(logs);
            });
        }
        return new Draws(paths);
    }

    /** One variant on one day. The shares are medians, scaled so that a day's add up to 1, as its means do. */
    public record Summary(double share, double lower, double upper, double mean) {}

    /** Possible paths of all variants' shares in one location. */
    public static final class Draws {
        private final List<IntFunction<double[]>> paths;

        private Draws(List<IntFunction<double[]>> paths) {
            this.paths = paths;
        }

        /** By variant. */
        public double[] draw(int number, int day) {
            return paths.get(number).apply(day);
        }

        /** By variant. */
        public List<Summary> on(int day) {
            var drawn = paths.stream().map(path -> path.apply(day)).toList();
            var sorted = IntStream.range(0, drawn.get(0).length)
                    .mapToObj(k -> drawn.stream()
                            .mapToDouble(shares -> shares[k])
                            .sorted()
                            .toArray())
                    .toList();
            double medians =
                    sorted.stream().mapToDouble(shares -> shares[DRAWS / 2]).sum();
            return sorted.stream()
                    .map(shares -> {
                        double share = shares[DRAWS / 2] / medians;
                        return new Summary(
                                share,
                                Math.min(share, shares[DRAWS / 40]),
                                Math.max(share, shares[DRAWS - 1 - DRAWS / 40]),
                                DoubleStream.of(shares).sum() / DRAWS);
                    })
                    .toList();
        }
    }

    private static int lastDay(List<Sample> samples) {
        return samples.get(samples.size() - 1).days().last();
    }
}
