package org.landfall.model.series;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.util.FastMath;

/** A value on each day, between the ends of its 95% interval. */
public record Band(DailySeries value, DailySeries lower, DailySeries upper) {
    /** The 97.5th percentile of the standard normal distribution. */
    public static final double Z_95 = 1.959963984540054;

    /**
     * Joins independent sources of error in a positive quantity, each given as the interval it alone would cause. Their
     * distances from the value add in quadrature on the log scale, each side for itself.
     */
    public static Band joining(DailySeries value, List<Band> sources) {
        return new Band(
                value,
                DailySeries.of(
                        value.days(), day -> value.on(day) > 0 ? value.on(day) / spread(sources, Band::lower, day) : 0),
                DailySeries.of(
                        value.days(),
                        day -> value.on(day) > 0
                                ? value.on(day) * spread(sources, Band::upper, day)
                                : sources.stream()
                                        .mapToDouble(source -> source.upper.on(day))
                                        .max()
                                        .orElse(0)));
    }

    public Band map(UnaryOperator<DailySeries> change) {
        return new Band(change.apply(value), change.apply(lower), change.apply(upper));
    }

    private static double spread(List<Band> sources, Function<Band, DailySeries> end, int day) {
        double squares = 0;
        for (var source : sources) {
            double value = source.value.on(day);
            double other = end.apply(source).on(day);
            if (value > 0 && other != value) {
                double distance = FastMath.log(other / value);
                squares += distance * distance;
            }
        }
        return FastMath.exp(Math.sqrt(squares));
    }
}
