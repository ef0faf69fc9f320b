package org.landfall.model.detection;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.landfall.model.BadInputException;
import org.landfall.model.chance.Draws;

/**
 * Compares strategies over many runs of an epidemic that starts abroad.
 *
 * <p>Given the origin's curve, the chance of no detection by each day is known exactly. A run draws one uniform number
 * and reads its day off that curve. Every strategy shares the draw, so more testing is never later in any run.
 */
public record Plan(Settings settings, List<Strategy> strategies, Origin origin, int runs, long seed) {
    private static final int MOST_RUNS = 1_000_000;

    /** The epidemic at the origin: its average, or a new one for every run. */
    public enum Origin {
        EXPECTED,
        RANDOM
    }

    public Plan {
        strategies = List.copyOf(strategies);
        strategies.forEach(strategy -> strategy.within(settings).checkCohort());
        if (runs < 1 || runs > MOST_RUNS) {
            throw new BadInputException("there cannot be " + runs + " runs; give a number from 1 to " + MOST_RUNS);
        }
        double infections = DoubleStream.of(expectedInfections(settings)).sum();
        if (!(infections <= settings.get(Setting.ORIGIN_POPULATION))) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "these settings infect %.3g people at an origin of %.3g; lower origin_reproduction,"
                            + " unchecked_generations or days, or raise origin_population",
                    infections,
                    settings.get(Setting.ORIGIN_POPULATION)));
        }
    }

    /** New infections at the origin on each day from its first case. */
    static double[] expectedInfections(Settings settings) {
        return new OriginEpidemic(settings, Course.of(settings)).expected();
    }

    /** In the order of the strategies. */
    public List<Outcome> outcomes() {
        var course = Course.of(settings);
        var epidemic = new OriginEpidemic(settings, course);
        var expected = epidemic.prevalence(epidemic.expected());
        int days = expected.length;
        var found = strategies.stream()
                .map(strategy -> Chains.found(strategy.within(settings), course, Set.of(strategy.channel()), days))
                .toList();
        var detections = Stream.generate(() -> new AtomicIntegerArray(days + 1))
                .limit(strategies.size())
                .toList();
        LongStream.of(new SplittableRandom(seed).longs(runs).toArray())
                .parallel()
                .forEach(runSeed -> {
                    var random = new SplittableRandom(runSeed);
                    double luck = -StrictMath.log1p(-random.nextDouble());
                    var prevalence = origin == Origin.EXPECTED
                            ? expected
                            : epidemic.prevalence(epidemic.random(new Draws(random.nextLong())));
                    for (int i = 0; i < strategies.size(); i++) {
                        detections
                                .get(i)
                                .incrementAndGet(firstDay(
                                        prevalence,
                                        found.get(i),
                                        luck / strategies.get(i).travellers()));
                    }
                });
        return IntStream.range(0, strategies.size())
                .mapToObj(i -> {
                    var byDay =
                            IntStream.range(0, days).map(detections.get(i)::get).toArray();
                    Arrays.parallelPrefix(byDay, Integer::sum);
                    return new Outcome(strategies.get(i), byDay, runs);
                })
                .toList();
    }

    /** The first day whose hazard is over the level, or the day after the last. */
    private static int firstDay(double[] prevalence, double[] found, double level) {
        int low = 0;
        int high = prevalence.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (hazard(prevalence, found, middle) > level) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Minus the log of the chance that one traveller a day has led to no detection by this day. */
    private static double hazard(double[] prevalence, double[] found, int day) {
        double hazard = 0;
        for (int arrival = 0; arrival <= day; arrival++) {
            double chance = prevalence[arrival] * found[day - arrival];
            hazard += chance < 0.01 ? chance * (1 + chance * (0.5 + chance / 3)) : -StrictMath.log1p(-chance);
        }
        return hazard;
    }
}
