package org.landfall.model.growth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.landfall.model.evidence.Reading;
import org.landfall.model.series.Band;

/**
 * Finds the samples that their neighbours in time contradict: equation 3 of {@code docs/model.md}. A week in which one
 * outbreak was sequenced, or a batch with the wrong date, says nothing of a variant's share or growth.
 */
public final class Outliers {
    /** The samples within this many days of one are pooled to judge it, on each side. */
    private static final int NEIGHBOUR_DAYS = 14;

    /** In log odds, beyond what sampling explains. */
    private static final double LARGEST_STEP = 1.5;

    /** In log odds a day. No variant has been seen to gain or lose faster. */
    private static final double FASTEST_GROWTH = 0.35;

    private Outliers() {}

    /** Some sequences together. The limits are those of a 95% interval for their log odds. */
    private record Pool(double detections, double sequences, double day) {
        static Pool of(List<Reading> readings) {
            double detections = 0;
            double sequences = 0;
            double days = 0;
            for (var reading : readings) {
                detections += reading.detections();
                sequences += reading.sequences();
                days += reading.days().middle() * reading.sequences();
            }
            return new Pool(detections, sequences, days / sequences);
        }

        /** How far it lies above another, or below if negative; zero if sampling explains the difference. */
        double excessOver(Pool other) {
            double difference = logOdds() - other.logOdds();
            return Math.copySign(
                    Math.max(0, Math.abs(difference) - Band.Z_95 * Math.sqrt(variance() + other.variance())),
                    difference);
        }

        private double logOdds() {
            return FastMath.log((detections + 0.5) / (sequences - detections + 0.5));
        }

        private double variance() {
            return 1 / (detections + 0.5) + 1 / (sequences - detections + 0.5);
        }
    }

    /** The shares must be in order. The worst is set aside first, so that it cannot make its neighbours look odd. */
    public static List<Reading> among(List<Reading> shares) {
        var kept = new ArrayList<>(shares);
        var outliers = new ArrayList<Reading>();
        // Of two samples that disagree, there is no telling which is odd.
        while (kept.size() > 2) {
            var oddness = IntStream.range(0, kept.size())
                    .mapToDouble(i -> oddness(kept, i))
                    .toArray();
            int worst = IntStream.range(0, oddness.length)
                    .reduce((one, other) -> oddness[other] > oddness[one] ? other : one)
                    .orElseThrow();
            if (!(oddness[worst] > 0)) {
                break;
            }
            outliers.add(kept.remove(worst));
        }
        outliers.sort(Comparator.comparing(Reading::days));
        return outliers;
    }

    /** Positive for an outlier. */
    private static double oddness(List<Reading> shares, int i) {
        var sample = Pool.of(List.of(shares.get(i)));
        if (i == 0 || i == shares.size() - 1) {
            // With one side to go by, a jump may be growth, so it must be faster than any growth.
            var others = neighbours(shares, i, i == 0 ? 1 : -1);
            return Math.abs(sample.excessOver(others))
                    - Math.max(LARGEST_STEP, FASTEST_GROWTH * Math.abs(sample.day - others.day));
        }
        double overBefore = sample.excessOver(neighbours(shares, i, -1));
        double overAfter = sample.excessOver(neighbours(shares, i, 1));
        if (overBefore * overAfter <= 0) {
            return 0;
        }
        // Among samples that go up and down, the high ones are blamed first, since targeting and wrong dates only add.
        return (Math.min(Math.abs(overBefore), Math.abs(overAfter)) - LARGEST_STEP) * (overBefore > 0 ? 100 : 1);
    }

    /** The next sample on one side, and any others that lie near. */
    private static Pool neighbours(List<Reading> shares, int i, int side) {
        int furthest = i + side;
        while (furthest + side >= 0
                && furthest + side < shares.size()
                && Math.abs(shares.get(furthest + side).days().middle()
                                - shares.get(i).days().middle())
                        <= NEIGHBOUR_DAYS) {
            furthest += side;
        }
        return Pool.of(side > 0 ? shares.subList(i + 1, furthest + 1) : shares.subList(furthest, i));
    }
}
