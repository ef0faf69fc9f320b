package org.landfall.model.circulation;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.landfall.model.growth.Sample;
import org.landfall.model.series.Band;
import org.landfall.model.series.Days;

/** Ranks variants by growth advantage, and flags those that are credibly rising in more than one place. */
public final class Radar {
    /** Growth is judged over the weeks this long before the newest sample. */
    private static final double WINDOW_DAYS = 84;

    private static final double HALF_LIFE_DAYS = 42;

    /** A lineage is named because it has just grown, so its first growth is nearly always overstated, and is shrunk by this prior. */
    private static final double GROWTH_SD = 0.07;

    /** A flag needs this much growth, with its whole interval above none. Anything slower takes half a year to get from 1% to 20%. */
    private static final double LEAST_GROWTH = 0.02;

    /** A place shows a rise if its own trend is this many standard errors above none. */
    private static final double LOCAL_EVIDENCE = 1;

    private static final double FEWEST_SEQUENCES = 10;

    /** Old variants seem to come back through misdated or misnamed sequences, so one that is not new needs this share, or to be plainly fast. */
    private static final double LEAST_COMEBACK = 0.01;

    /** A variant is new if it had too few sequences to judge this long ago. */
    private static final int NEW_DAYS = 28;

    /** A place's current share is that of its samples in the days before the newest anywhere. */
    static final int CURRENT_DAYS = 21;

    /** A place with fewer sequences than this counts for less in an average of shares. */
    private static final double FULL_SAMPLE = 20;

    private Radar() {}

    /** Flags first, and then by growth. A variant with no recent sequences is left out, and so is "other". */
    public static List<Rise> of(Mixture mixture) {
        if (mixture.samples().isEmpty()) {
            return List.of();
        }
        return IntStream.range(0, mixture.variants().size())
                .parallel()
                .filter(k -> !Mixture.isOther(mixture.variants().get(k)))
                .mapToObj(k -> judge(mixture, k))
                .filter(rise -> rise.sequences() > 0)
                .sorted(Comparator.<Rise, Boolean>comparing(rise -> rise.state() != Rise.State.RISING)
                        .thenComparingDouble(rise -> -rise.growth()))
                .toList();
    }

    /** Of one sample from each place. Unknown if none has sequences. */
    static double averageShare(List<WithinPlaces.Point> places) {
        double shares = 0;
        double weights = 0;
        for (var place : places) {
            double weight = Math.min(1, place.sequenced() / FULL_SAMPLE);
            shares += weight == 0 ? 0 : weight * place.found() / place.sequenced();
            weights += weight;
        }
        return shares / weights;
    }

    private static double share(Mixture mixture, int variant, Days days) {
        return averageShare(mixture.samples().values().stream()
                .map(own -> {
                    var samples = own.stream()
                            .filter(sample -> days.contains(sample.days().last()))
                            .toList();
                    return new WithinPlaces.Point(
                            0,
                            samples.stream()
                                    .mapToDouble(sample -> sample.counts().get(variant))
                                    .sum(),
                            samples.stream().mapToDouble(Sample::size).sum());
                })
                .toList());
    }

    private static Rise judge(Mixture mixture, int variant) {
        int newest = mixture.lastDay();
        var recent = mixture.samples().values().stream()
                .map(own -> own.stream()
                        .filter(sample -> sample.days().last() > newest - WINDOW_DAYS)
                        .toList())
                .toList();
        var regression = new WithinPlaces(recent.stream()
                .map(own -> own.stream()
                        .map(sample -> point(sample, variant, newest))
                        .toList())
                .toList());
        var growth = regression.growth(GROWTH_SD);
        double lower = growth.perDay() - Band.Z_95 * growth.sd();
        double upper = growth.perDay() + Band.Z_95 * growth.sd();
        double share = share(mixture, variant, new Days(newest - CURRENT_DAYS + 1, newest));
        var byPlace = recent.stream()
                .mapToDouble(own -> own.stream()
                        .mapToDouble(sample -> sample.counts().get(variant))
                        .sum())
                .toArray();
        double sequences = DoubleStream.of(byPlace).sum();
        double earlier = mixture.samples().values().stream()
                .flatMap(List::stream)
                .filter(sample -> sample.days().last() <= newest - NEW_DAYS)
                .mapToDouble(sample -> sample.counts().get(variant))
                .sum();
        int locations = regression.placesRising(LOCAL_EVIDENCE);

        var state = upper < 0 ? Rise.State.FALLING : Rise.State.UNCLEAR;
        if (share > 0.5 && upper >= 0) {
            state = Rise.State.DOMINANT;
        } else if (lower > 0
                && growth.perDay() >= LEAST_GROWTH
                && sequences >= FEWEST_SEQUENCES
                && (earlier < FEWEST_SEQUENCES || share >= LEAST_COMEBACK || lower >= 2 * LEAST_GROWTH)) {
            state = locations > 1 && sequences - DoubleStream.of(byPlace).max().orElseThrow() >= FEWEST_SEQUENCES / 2
                    ? Rise.State.RISING
                    : Rise.State.LOCAL;
        }
        return new Rise(
                mixture.variants().get(variant), state, growth.perDay(), lower, upper, share, locations, sequences);
    }

    private static WithinPlaces.Point point(Sample sample, int variant, int newest) {
        double time = sample.days().middle() - newest;
        double weight = FastMath.pow(0.5, -time / HALF_LIFE_DAYS);
        return new WithinPlaces.Point(time, weight * sample.counts().get(variant), weight * sample.size());
    }
}
