package org.landfall.model.growth;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.landfall.model.evidence.Reading;
import org.landfall.model.series.Days;

/**
 * A variant's growth lately, from the change between each sample and the next in the same place: equation 4 of
 * {@code docs/model.md}. Comparing neighbouring samples keeps a trickle of misdated sequences, months before the rise,
 * from flattening it.
 */
final class RecentGrowth {
    private static final double HALF_LIFE_DAYS = 30;

    /** Shorter samples are joined, since the change from one day to the next is mostly noise. */
    private static final int SHORTEST_SAMPLE_DAYS = 7;

    private static final int LONGEST_GAP_DAYS = 45;

    /** In log odds, how far a sample is off however large it is. */
    private static final double SAMPLE_SD = 0.5;

    /** A change counts half at this share. Below it, tested travellers and wrong dates are much of what is found. */
    private static final double TELLING_SHARE = 0.03;

    /** Before any data. The variants that have taken over so far mostly gained 0.05 to 0.15 a day. */
    private static final Advantage PRIOR = new Advantage(0.08, 0.1);

    private static final double DEGREES_OF_FREEDOM = 4;
    private static final int ITERATIONS = 30;
    private static final double LARGEST_ITERATION = 0.05;

    private RecentGrowth() {}

    private record Count(Days days, double detections, double sequences) {
        Count and(Count later) {
            return new Count(
                    new Days(days.first(), later.days.last()),
                    detections + later.detections,
                    sequences + later.sequences);
        }

        double share() {
            return detections / sequences;
        }
    }

    /** Two samples in a row, as a two-by-two table. */
    private record Change(Count before, Count after) {
        double days() {
            return after.days.middle() - before.days.middle();
        }

        boolean isInformative() {
            return before.detections + after.detections > 0
                    && before.share() < Detections.TAKEN_OVER
                    && days() <= LONGEST_GAP_DAYS;
        }

        /** The later sample's detections that a growth rate predicts, given the table's totals (Cornfield's approximation). */
        double expected(double growth) {
            double oddsRatio = FastMath.exp(growth * days());
            double found = before.detections + after.detections;
            double linear = oddsRatio * (after.sequences + found) + before.sequences - found;
            double constant = oddsRatio * after.sequences * found;
            return 2 * constant / (linear + Math.sqrt(Math.max(0, linear * linear - 4 * (oddsRatio - 1) * constant)));
        }

        double variance(double expected) {
            double earlier = before.detections + after.detections - expected;
            return 1
                    / (1 / expected
                            + 1 / earlier
                            + 1 / (after.sequences - expected)
                            + 1 / (before.sequences - earlier));
        }
    }

    /** By Fisher scoring, with each change weighed for its age, its share, and how far it lies from the rest. */
    static Advantage fit(Collection<Detections> places) {
        var changes = places.stream()
                .flatMap(place -> changes(place.withoutStray()))
                .filter(Change::isInformative)
                .toList();
        double newest = changes.stream()
                .mapToDouble(change -> change.after.days.middle())
                .max()
                .orElse(0);
        double priorPrecision = 1 / (PRIOR.sd() * PRIOR.sd());
        var growth = PRIOR;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double score = (PRIOR.perDay() - growth.perDay()) * priorPrecision;
            double information = priorPrecision;
            for (var change : changes) {
                double expected = change.expected(growth.perDay());
                double variance = change.variance(expected);
                if (variance > 0) {
                    double surplus = change.after.detections - expected;
                    double overdispersion = 1 + 2 * SAMPLE_SD * SAMPLE_SD * variance;
                    double share = Math.max(change.before.share(), change.after.share());
                    double weight = FastMath.pow(0.5, (newest - change.after.days.middle()) / HALF_LIFE_DAYS)
                            * share
                            / (share + TELLING_SHARE)
                            * (DEGREES_OF_FREEDOM + 1)
                            / (DEGREES_OF_FREEDOM + surplus * surplus / (variance * overdispersion))
                            / overdispersion;
                    score += weight * surplus * change.days();
                    information += weight * variance * change.days() * change.days();
                }
            }
            double step = Math.max(-LARGEST_ITERATION, Math.min(LARGEST_ITERATION, score / information));
            growth = new Advantage(growth.perDay() + step, 1 / Math.sqrt(information));
        }
        return growth;
    }

    private static Stream<Change> changes(List<Reading> shares) {
        var counts = new ArrayList<Count>();
        for (var share : shares) {
            var count = new Count(share.days(), share.detections(), share.sequences());
            int last = counts.size() - 1;
            if (last >= 0 && counts.get(last).and(count).days.length() <= SHORTEST_SAMPLE_DAYS) {
                counts.set(last, counts.get(last).and(count));
            } else {
                counts.add(count);
            }
        }
        return IntStream.range(1, counts.size()).mapToObj(i -> new Change(counts.get(i - 1), counts.get(i)));
    }
}
