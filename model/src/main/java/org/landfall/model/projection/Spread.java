package org.landfall.model.projection;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A median with its central 50% and 90% intervals. */
public record Spread(double lower90, double lower50, double median, double upper50, double upper90) {

    /** Of weighted values. Unknown ones are left out, and if all are unknown, so is the result. */
    public static Spread of(double[] values, double[] weights) {
        var order = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        double total = Arrays.stream(order).mapToDouble(i -> weights[i]).sum();
        DoubleUnaryOperator quantile = level -> {
            double below = 0;
            for (int i : order) {
                below += weights[i];
                if (below >= level * total) {
                    return values[i];
                }
            }
            return Double.NaN;
        };
        return new Spread(
                quantile.applyAsDouble(0.05),
                quantile.applyAsDouble(0.25),
                quantile.applyAsDouble(0.5),
                quantile.applyAsDouble(0.75),
                quantile.applyAsDouble(0.95));
    }
}
