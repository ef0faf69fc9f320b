package org.landfall.model.detection;

import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.landfall.model.chance.Draws;

/** The branching process at the origin, from one case on day 0, as counts by generation and day. */
final class OriginEpidemic {
    private final Settings settings;
    private final Course course;

    OriginEpidemic(Settings settings, Course course) {
        this.settings = settings;
        this.course = course;
    }

    /** Each day's new infections, on average. */
    double[] expected() {
        return infections(this::expectedOffspring);
    }

    /** Each day's new infections, in one epidemic. */
    double[] random(Draws draws) {
        return infections((parents, generation) -> generation <= settings.whole(Setting.SURE_GENERATIONS)
                ? sureOffspring(parents, (long) reproduction(generation), draws)
                : DoubleStream.of(expectedOffspring(parents, generation))
                        .map(mean -> (double) draws.poisson(Math.min(mean, 1e8)))
                        .toArray());
    }

    /** The fraction of the origin's people who are infected on each day. */
    double[] prevalence(double[] infections) {
        double population = settings.get(Setting.ORIGIN_POPULATION);
        return DoubleStream.of(course.infected(infections))
                .map(infected -> Math.min(1, infected / population))
                .toArray();
    }

    private double[] infections(BiFunction<double[], Integer, double[]> offspring) {
        var latest = new double[settings.whole(Setting.DAYS) + 1];
        latest[0] = 1;
        var all = latest.clone();
        for (int generation = 1; generation < settings.whole(Setting.GENERATIONS); generation++) {
            latest = offspring.apply(latest, generation);
            for (int day = 0; day < all.length; day++) {
                all[day] += latest[day];
            }
        }
        return all;
    }

    private double[] expectedOffspring(double[] parents, int generation) {
        double each = reproduction(generation);
        return DoubleStream.of(course.generation().spread(parents))
                .map(count -> count * each)
                .toArray();
    }

    private double[] sureOffspring(double[] parents, long each, Draws draws) {
        var offspring = new double[parents.length];
        var generation = course.generation();
        for (int day = 0; day < parents.length; day++) {
            long left = Math.round(parents[day]) * each;
            for (int wait = 1; left > 0 && day + wait < parents.length; wait++) {
                long now = draws.binomial(left, Math.min(1, generation.on(wait) / generation.atLeast(wait)));
                offspring[day + wait] += (double) now;
                left -= now;
            }
        }
        return offspring;
    }

    /** The first case is generation 1. */
    private double reproduction(int generation) {
        double unchecked = settings.get(Setting.ORIGIN_REPRODUCTION);
        if (generation <= settings.whole(Setting.SURE_GENERATIONS)) {
            return Math.rint(unchecked);
        }
        int checked = Math.max(0, generation - settings.whole(Setting.UNCHECKED_GENERATIONS));
        int slowing = settings.whole(Setting.SLOWING_GENERATIONS);
        double level = Math.min(1, unchecked);
        return checked <= slowing
                ? unchecked + (level - unchecked) * checked / slowing
                : Math.max(0, level - settings.get(Setting.LATE_DECLINE) * (checked - slowing));
    }
}
