package org.landfall.model.growth;

import java.util.List;
import org.landfall.model.evidence.Reading;
import org.landfall.model.series.Days;

/**
 * The sequences collected in one place over some days.
 *
 * @param counts by variant, in an order that the caller keeps; they may be decimals
 */
public record Sample(Days days, List<Double> counts) {
    /**
     * Sequences come in batches from the same laboratories and outbreaks, so beyond this many a day more of them say
     * little more about a whole country.
     */
    private static final double MOST_PER_DAY = 50;

    public Sample {
        counts = List.copyOf(counts);
    }

    /** One variant, and then all the others. */
    static Sample of(Reading share) {
        return new Sample(
                share.days(), List.of(share.value() * share.sequences(), (1 - share.value()) * share.sequences()));
    }

    public double size() {
        double size = 0;
        for (double count : counts) {
            size += count;
        }
        return size;
    }

    /** What each sequence counts for. */
    public double weight() {
        return Math.min(1, MOST_PER_DAY * days.length() / size());
    }
}
