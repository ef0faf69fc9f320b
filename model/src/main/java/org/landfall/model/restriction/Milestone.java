package org.landfall.model.restriction;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.landfall.model.alert.Trigger;
import org.landfall.model.series.Band;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * One threshold on one of a place's curves, and what any version of a measure does to it.
 *
 * @param curve the place's curve without the measure, for its days and what they rest on
 * @param growthError the relative error of the growth that turns a cut into days; 0 if the curve's own interval has it
 */
record Milestone(
        String location,
        Trigger.Measure measure,
        double threshold,
        Curve curve,
        Onset onset,
        Function<Alternative, IntToDoubleFunction> remaining,
        double growthError) {

    /** Infinite if the threshold is no longer reached, and unknown if it never was. */
    double daysGained(Alternative alternative) {
        return daysGained(alternative, Onset.Line.ESTIMATE);
    }

    /** The range is equation 20 of {@code docs/model.md}. */
    Gain gain(Alternative asked, double presentBefore) {
        double without = onset.day(Onset.Line.ESTIMATE, day -> 1);
        double with = onset.day(Onset.Line.ESTIMATE, remaining.apply(asked));
        double days = with - without;
        double atLeast = Math.min(days, curve.days().last() - without);
        double byGrowth = FastMath.exp(Band.Z_95 * growthError);
        double[] byRoutes = {daysGained(asked.atWorst()), daysGained(asked.atBest())};
        double[] byTiming = {daysGained(asked, Onset.Line.UPPER), daysGained(asked, Onset.Line.LOWER)};
        // Errors that lower a gain multiply, which keeps it above zero. Those that raise it add, since it may be zero.
        double below = 0;
        double above = 0;
        for (var ends : List.of(byRoutes, byTiming, new double[] {atLeast / byGrowth, days * byGrowth})) {
            var known = DoubleStream.concat(DoubleStream.of(ends), DoubleStream.of(atLeast))
                    .filter(end -> !Double.isNaN(end))
                    .summaryStatistics();
            below = Math.hypot(below, atLeast > 0 ? FastMath.log(atLeast / known.getMin()) : 0);
            above = Math.hypot(above, known.getMax() - atLeast);
        }
        boolean isReached = without != Onset.NEVER;
        return new Gain(
                location,
                measure,
                threshold,
                date(without),
                date(with),
                days,
                isReached ? atLeast / FastMath.exp(below) : DailySeries.UNKNOWN,
                isReached ? days + above : DailySeries.UNKNOWN,
                with == Onset.NEVER ? Basis.FORECAST : curve.basisOn((int) Math.ceil(with)),
                presentBefore);
    }

    private double daysGained(Alternative alternative, Onset.Line line) {
        return Math.max(0, onset.day(line, remaining.apply(alternative)) - onset.day(line, day -> 1));
    }

    private static @Nullable LocalDate date(double day) {
        return day == Onset.NEVER ? null : Days.date((int) Math.ceil(day));
    }
}
