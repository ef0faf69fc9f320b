package org.landfall.model.series;

import java.util.stream.DoubleStream;

/** The middle of some figures. */
public final class Medians {
    private Medians() {}

    /** Of those that are known. Unknown if none is. */
    public static double of(DoubleStream values) {
        var sorted = values.filter(value -> !Double.isNaN(value)).sorted().toArray();
        return sorted.length == 0
                ? DailySeries.UNKNOWN
                : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
