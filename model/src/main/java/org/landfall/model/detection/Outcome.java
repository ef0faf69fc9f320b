package org.landfall.model.detection;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The days on which a strategy's runs first found the variant. Those that never did count as later than any. */
public final class Outcome {
    private final Strategy strategy;
    private final int[] runsByDay;
    private final int runs;

    Outcome(Strategy strategy, int[] runsByDay, int runs) {
        this.strategy = strategy;
        this.runsByDay = runsByDay;
        this.runs = runs;
    }

    public Strategy strategy() {
        return strategy;
    }

    public int runs() {
        return runs;
    }

    public int neverDetected() {
        return runs - runsByDay[runsByDay.length - 1];
    }

    /** The first day by which this fraction of all runs had found it, or null if too few ever did. */
    public @Nullable Integer day(double fraction) {
        return IntStream.range(0, runsByDay.length)
                .filter(day -> runsByDay[day] >= fraction * runs)
                .boxed()
                .findFirst()
                .orElse(null);
    }

    public @Nullable Integer median() {
        return day(0.5);
    }

    /** The fraction of runs that had found it by each day. */
    public double[] detectedBy() {
        return IntStream.of(runsByDay)
                .mapToDouble(count -> count / (double) runs)
                .toArray();
    }
}
