package org.landfall.model.detection;

import java.util.Set;
import java.util.function.Function;
import org.landfall.model.series.DailySeries;

/** The chance that each channel of a destination's surveillance, and any of them, has found the variant by each day. */
public record Detected(DailySeries border, DailySeries hospital, DailySeries community, DailySeries any) {
    /**
     * Without a population in the settings, a community cohort's chance is unknown and is left out of {@code any}.
     *
     * @param introductions the infected travellers expected on each day
     */
    public static Detected of(DailySeries introductions, Settings settings) {
        var course = Course.of(settings);
        Function<Set<Channel>, DailySeries> by = channels -> chance(
                introductions,
                Chains.found(settings, course, channels, introductions.days().length()));
        boolean unknown = lacksPopulation(settings);
        return new Detected(
                by.apply(Set.of(Channel.BORDER)),
                by.apply(Set.of(Channel.HOSPITAL)),
                unknown ? introductions.times(DailySeries.UNKNOWN) : by.apply(Set.of(Channel.COMMUNITY)),
                by.apply(unknown ? Set.of(Channel.BORDER, Channel.HOSPITAL) : Set.of(Channel.values())));
    }

    public static boolean lacksPopulation(Settings settings) {
        return settings.get(Setting.COMMUNITY) > 0 && !settings.has(Setting.POPULATION);
    }

    /** The chance that it has arrived and has not been found. Nothing is found before it arrives. */
    public DailySeries unnoticed(DailySeries arrived) {
        return DailySeries.of(any.days(), day -> Math.max(0, arrived.on(day) - any.on(day)));
    }

    /** The chance that it has arrived, for someone who knows that it has not been found. Unknown once that is all but impossible. */
    public DailySeries arrivedIfNotFound(DailySeries arrived) {
        var unnoticed = unnoticed(arrived);
        return DailySeries.of(
                any.days(),
                day -> any.on(day) < 1 - 1e-9 ? unnoticed.on(day) / (1 - any.on(day)) : DailySeries.UNKNOWN);
    }

    /** Arrivals are Poisson, and so are those of them that lead to a detection. */
    private static DailySeries chance(DailySeries introductions, double[] found) {
        var arrivals = introductions.toArray();
        int first = introductions.days().first();
        return DailySeries.of(introductions.days(), day -> {
            double expected = 0;
            for (int i = 0; i <= day - first; i++) {
                expected += arrivals[i] * found[day - first - i];
            }
            return -StrictMath.expm1(-expected);
        });
    }
}
