package org.landfall.model.share;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.landfall.model.growth.Advantage;
import org.landfall.model.growth.Departure;
import org.landfall.model.growth.ShareTrack;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * What the places that sequence show about the paths that importation alone gives: equation 7 of {@code docs/model.md}.
 * On each day it is a weighted regression of their true log odds on their paths, which then corrects every path.
 *
 * @param centre the weighted mean of those places' paths
 * @param shift the error of a path at the centre
 * @param shiftSd the uncertainty of that error
 * @param slope how much of a path's distance from the centre is real, at most 1
 * @param lastInformed the day on which the places' sequences typically end
 */
record Calibration(DailySeries centre, DailySeries shift, DailySeries shiftSd, DailySeries slope, int lastInformed) {
    /** How far all paths may be off together before any sequences, in log odds. */
    private static final double PRIOR_SHIFT_SD = 2;

    /** How far from 1 the slope may be. */
    private static final double PRIOR_SLOPE_SD = 1;

    /** A few misdated sequences in far-flung places must not make the whole world level with the source. */
    private static final double LEAST_SLOPE = 0.3;

    /** Takeovers slow down as they go, so this part of the growth is given up once the sequences end. */
    private static final double SLOWING = 0.1;

    /** How far that growth may then be off, as a part of the variant's pace. */
    private static final double GROWTH_SD = 0.2;

    /** Of Student's t, by which a place far from the rest counts for less: it may be misdated or targeted. */
    private static final double DEGREES_OF_FREEDOM = 4;

    /**
     * One place's row in each day's regression.
     *
     * @param precision the weight of the row: how much the place's sequences have narrowed its own estimate
     * @param weightedResidual the error of its path by its sequences alone, times that precision
     */
    record Row(DailySeries path, DailySeries precision, DailySeries weightedResidual, int lastSequenced) {
        /** From the place's path, and its estimates without and with its sequences. */
        static Row of(DailySeries path, ShareTrack prior, ShareTrack posterior, int lastSequenced) {
            var days = path.days();
            var precisions = new double[days.length()];
            var residuals = new double[days.length()];
            for (int i = 0, day = days.first(); i < precisions.length; i++, day++) {
                double priorVariance = square(prior.logitSd().on(day));
                double update = posterior.logit().on(day) - prior.logit().on(day);
                double robustness = DEGREES_OF_FREEDOM / (DEGREES_OF_FREEDOM + update * update / priorVariance);
                double varianceExplained =
                        Math.max(0, 1 - square(posterior.logitSd().on(day)) / priorVariance);
                precisions[i] = robustness * varianceExplained / priorVariance;
                residuals[i] = robustness * update / priorVariance
                        + precisions[i] * (prior.logit().on(day) - path.on(day));
            }
            return new Row(
                    path,
                    DailySeries.from(days.first(), precisions),
                    DailySeries.from(days.first(), residuals),
                    lastSequenced);
        }

        /** Its precision on its last sampled day, and never quite zero. */
        double weight() {
            return precision.on(lastSequenced) + 1e-9;
        }
    }

    /** Leaves every path as it is. */
    static Calibration none(Days days) {
        var zero = DailySeries.of(days, day -> 0);
        return new Calibration(
                zero, zero, DailySeries.of(days, day -> PRIOR_SHIFT_SD), DailySeries.of(days, day -> 1), days.first());
    }

    /**
     * There must be rows. On the days before and after their sequences say much, the nearest informed day's line holds.
     *
     * @param priorShift the shift to expect without any sequences
     */
    static Calibration fit(List<Row> rows, double priorShift, Advantage advantage) {
        var days = rows.get(0).path.days();
        var precision = sum(rows, Row::precision);
        double totalWeight = rows.stream().mapToDouble(Row::weight).sum();
        var centre = sum(rows, row -> row.path.times(row.weight())).over(totalWeight);
        int last = (int) Math.round(rows.stream()
                        .mapToDouble(row -> row.weight() * row.lastSequenced)
                        .sum()
                / totalWeight);
        int first = precision.firstDayAtLeast(precision.on(last) / 2).orElse(last);

        var lines = new Days(first, last)
                .stream()
                        .mapToObj(day -> {
                            var line = new Regression(priorShift);
                            rows.forEach(row -> line.add(
                                    row.path.on(day) - centre.on(day),
                                    row.precision.on(day),
                                    row.weightedResidual.on(day)));
                            return line;
                        })
                        .toList();
        IntFunction<Regression> lineOn = day -> lines.get(Math.max(first, Math.min(last, day)) - first);
        var daysAhead = DailySeries.of(days, day -> Math.max(0, day - last));
        double slowing = SLOWING * advantage.perDay();
        double growthVariance = square(GROWTH_SD * Departure.pace(advantage)) + square(advantage.sd());
        return new Calibration(
                centre,
                DailySeries.of(days, day -> lineOn.apply(day).intercept() - slowing * daysAhead.on(day)),
                DailySeries.of(
                        days,
                        day -> Math.sqrt(
                                lineOn.apply(day).interceptVariance() + growthVariance * square(daysAhead.on(day)))),
                DailySeries.of(
                        days,
                        day -> Math.max(
                                LEAST_SLOPE, Math.min(1, 1 + lineOn.apply(day).slope()))),
                last);
    }

    DailySeries applyTo(DailySeries path) {
        return DailySeries.of(
                path.days(), day -> centre.on(day) + shift.on(day) + slope.on(day) * (path.on(day) - centre.on(day)));
    }

    /** Weighted least squares, with the two priors as extra observations. */
    private static final class Regression {
        private double weights = 1 / square(PRIOR_SHIFT_SD);
        private double squares = 1 / square(PRIOR_SLOPE_SD);
        private double xs;
        private double ys;
        private double products;

        Regression(double priorIntercept) {
            ys = weights * priorIntercept;
        }

        void add(double x, double weight, double weightedY) {
            weights += weight;
            xs += weight * x;
            squares += weight * x * x;
            ys += weightedY;
            products += weightedY * x;
        }

        double slope() {
            return (weights * products - xs * ys) / (weights * squares - xs * xs);
        }

        double intercept() {
            return (ys - slope() * xs) / weights;
        }

        double interceptVariance() {
            return 1 / weights;
        }
    }

    private static DailySeries sum(List<Row> rows, Function<Row, DailySeries> term) {
        return rows.stream().map(term).reduce(DailySeries::plus).orElseThrow();
    }

    private static double square(double value) {
        return value * value;
    }
}
