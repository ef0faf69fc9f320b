package org.landfall.model.circulation;

import java.util.List;
import java.util.stream.IntStream;
import org.landfall.model.growth.Advantage;
import org.landfall.model.series.Logit;

/**
 * One variant's growth against all others, by logistic regression with one slope and a level for each place: equation 16 of
 * {@code docs/model.md}. A place is only ever compared with itself, so it does not matter which ones report first. Not thread-safe.
 */
final class WithinPlaces {
    private static final int STEPS = 25;
    private static final double LARGEST_STEP = 0.05;

    /** In log odds, how far a week's sample is off however large it is. */
    private static final double SAMPLE_SD = 0.4;

    /** One week in one place. Its time is in days, and its counts are weighted for age. */
    record Point(double time, double found, double sequenced) {}

    private final List<List<Point>> places;
    private final double[] levels;

    /** Only the places that have found the variant, and other things too, say anything. */
    WithinPlaces(List<List<Point>> all) {
        this.places = all.stream()
                .filter(points -> points.size() > 1
                        && points.stream().anyMatch(point -> point.found > 0)
                        && points.stream().anyMatch(point -> point.found < point.sequenced))
                .toList();
        this.levels = places.stream()
                .mapToDouble(points ->
                        Logit.of(points.stream().mapToDouble(Point::found).sum()
                                / points.stream().mapToDouble(Point::sequenced).sum()))
                .toArray();
    }

    /** The slope of the log likelihood in growth, and its curvature, with a place's level at its best. */
    private record Score(double slope, double information) {}

    /** Shrunk towards none, by a normal prior. Where places disagree by more than chance explains, they all count for less. */
    Advantage growth(double priorSd) {
        double prior = 1 / (priorSd * priorSd);
        var growth = new Advantage(0, priorSd);
        for (int step = 0; step < STEPS; step++) {
            double slope = 0;
            double information = 0;
            double disagreement = 0;
            for (int place = 0; place < levels.length; place++) {
                var score = score(place, growth.perDay());
                slope += score.slope;
                information += score.information;
                disagreement += score.information > 0 ? score.slope * score.slope / score.information : 0;
            }
            double excess = Math.max(
                    1,
                    (disagreement - (information > 0 ? slope * slope / information : 0))
                            / Math.max(1, levels.length - 1));
            double change = (slope / excess - prior * growth.perDay()) / (information / excess + prior);
            growth = new Advantage(
                    growth.perDay() + Math.max(-LARGEST_STEP, Math.min(LARGEST_STEP, change)),
                    1 / Math.sqrt(information / excess + prior));
        }
        return growth;
    }

    /** The places whose own trend is this many standard errors above none. */
    int placesRising(double standardErrors) {
        return (int) IntStream.range(0, levels.length)
                .mapToObj(place -> score(place, 0))
                .filter(score -> score.information > 0 && score.slope > standardErrors * Math.sqrt(score.information))
                .count();
    }

    private Score score(int place, double growth) {
        var score = new Score(0, 0);
        for (int step = 0; step < STEPS; step++) {
            double surplus = 0;
            double timedSurplus = 0;
            double weights = 1e-12;
            double times = 0;
            double squares = 0;
            for (var point : places.get(place)) {
                double share = Logit.toShare(levels[place] + growth * point.time);
                double variance = point.sequenced * share * (1 - share);
                double trust = 1 / (1 + SAMPLE_SD * SAMPLE_SD * variance);
                double extra = trust * (point.found - point.sequenced * share);
                surplus += extra;
                timedSurplus += extra * point.time;
                weights += trust * variance;
                times += trust * variance * point.time;
                squares += trust * variance * point.time * point.time;
            }
            score = new Score(timedSurplus - surplus * times / weights, Math.max(0, squares - times * times / weights));
            levels[place] += Math.max(-1, Math.min(1, surplus / weights));
            if (Math.abs(surplus / weights) < 1e-4) {
                break;
            }
        }
        return score;
    }
}
