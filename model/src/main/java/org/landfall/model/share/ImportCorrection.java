package org.landfall.model.share;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.hipparchus.util.FastMath;
import org.landfall.model.growth.Advantage;
import org.landfall.model.growth.ShareTrack;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * What the destinations that sequence show about the paths that importation alone gives. Travel data misses land routes
 * and third countries. So all paths tend to be too low, and they lie further apart than real shares do. On each day,
 * this is a straight line from a path's log odds to its error.
 *
 * @param centre the log odds of a typical path
 * @param shift the error of that path
 * @param sd the uncertainty of that error
 * @param spread how much of a path's distance from the centre is real, from 0 to 1
 */
record ImportCorrection(DailySeries centre, DailySeries shift, DailySeries sd, DailySeries spread) {
    /** How far all paths may be off together, in log odds. */
    private static final double SHIFT_SD = 2;

    /** How far from 1 the spread may be. */
    private static final double SPREAD_SD = 1;

    /** The days over which the shift's trend is measured. */
    private static final int TREND_DAYS = 14;

    /** How far that trend may be off after the sequences end, as a part of the variant's growth rate. */
    private static final double TREND_SD = 0.2;

    /**
     * What one destination's sequences say of its path.
     *
     * @param weight as much as they have narrowed its own estimate
     * @param weightedError the error of its path according to them alone, times that weight
     * @param say its weight at its best informed, and never quite nothing
     */
    record Witness(DailySeries path, DailySeries weight, DailySeries weightedError, double say, int lastSequenced) {
        /** From its path, and the estimates from that before and after its sequences. */
        static Witness of(
                DailySeries path, DailySeries before, DailySeries beforeSd, ShareTrack after, int lastSequenced) {
            var days = path.days();
            var weights = new double[days.length()];
            var errors = new double[days.length()];
            for (int i = 0, day = days.first(); i < weights.length; i++, day++) {
                double priorVariance = beforeSd.on(day) * beforeSd.on(day);
                double moved = after.logit().on(day) - before.on(day);
                double sd = after.logitSd().on(day);
                // One far from the rest may be misdated or targeted, so it is weighed as in Student's t with 4 degrees
                // of freedom.
                double trust = 4 / (4 + moved * moved / priorVariance);
                weights[i] = trust * Math.max(0, 1 - sd * sd / priorVariance) / priorVariance;
                errors[i] = trust * moved / priorVariance + weights[i] * (before.on(day) - path.on(day));
            }
            var weight = DailySeries.from(days.first(), weights);
            return new Witness(
                    path,
                    weight,
                    DailySeries.from(days.first(), errors),
                    weight.on(lastSequenced) + 1e-9,
                    lastSequenced);
        }
    }

    static ImportCorrection none(Days days) {
        var zero = DailySeries.of(days, day -> 0);
        return new ImportCorrection(zero, zero, DailySeries.of(days, day -> SHIFT_SD), DailySeries.of(days, day -> 1));
    }

    /** Before the sequences say much, the correction stays as they first show it. After they end, its trend goes on. */
    static ImportCorrection from(List<Witness> witnesses, Days days, Advantage advantage) {
        var weight = sum(witnesses, days, Witness::weight);
        var informed = informed(witnesses, weight);
        var centre = sum(witnesses, days, witness -> witness.path.times(witness.say))
                .over(witnesses.stream().mapToDouble(Witness::say).sum());
        var shifts = new double[informed.length()];
        var spreads = new double[informed.length()];
        for (int i = 0, day = informed.first(); i < shifts.length; i++, day++) {
            var line = new Regression();
            for (var witness : witnesses) {
                line.add(witness.path.on(day) - centre.on(day), witness.weight.on(day), witness.weightedError.on(day));
            }
            shifts[i] = line.intercept();
            spreads[i] = Math.max(0, Math.min(1, 1 + line.slope()));
        }
        IntUnaryOperator nearest = day -> Math.max(informed.first(), Math.min(informed.last(), day));
        IntToDoubleFunction shift = day -> shifts[nearest.applyAsInt(day) - informed.first()];

        double seenTrend =
                (shift.applyAsDouble(informed.last()) - shift.applyAsDouble(informed.last() - TREND_DAYS)) / TREND_DAYS;
        double trendSd = Math.hypot(TREND_SD * advantage.pace(), advantage.sd());
        double trend = Math.max(-2 * trendSd, Math.min(2 * trendSd, seenTrend));
        IntToDoubleFunction ahead = day -> Math.max(0, day - informed.last());
        return new ImportCorrection(
                centre,
                DailySeries.of(days, day -> shift.applyAsDouble(day) + trend * ahead.applyAsDouble(day)),
                DailySeries.of(
                        days,
                        day -> Math.sqrt(1 / (weight.on(nearest.applyAsInt(day)) + 1 / (SHIFT_SD * SHIFT_SD))
                                + FastMath.pow(trendSd * ahead.applyAsDouble(day), 2))),
                DailySeries.of(days, day -> spreads[nearest.applyAsInt(day) - informed.first()]));
    }

    /** Up to the day on which the witnesses' sequences typically end, from when they said half as much as then. */
    private static Days informed(List<Witness> witnesses, DailySeries weight) {
        int last = (int) Math.round(witnesses.stream()
                        .mapToDouble(witness -> witness.say() * witness.lastSequenced)
                        .sum()
                / witnesses.stream().mapToDouble(Witness::say).sum());
        return new Days(weight.firstDayAtLeast(weight.on(last) / 2).orElse(last), last);
    }

    /** Weighted least squares, drawn towards no error at all. */
    private static final class Regression {
        private double weights = 1 / (SHIFT_SD * SHIFT_SD);
        private double squares = 1 / (SPREAD_SD * SPREAD_SD);
        private double xs;
        private double ys;
        private double products;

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
    }

    DailySeries applyTo(DailySeries path) {
        return DailySeries.of(
                path.days(), day -> centre.on(day) + shift.on(day) + spread.on(day) * (path.on(day) - centre.on(day)));
    }

    private static DailySeries sum(List<Witness> witnesses, Days days, Function<Witness, DailySeries> term) {
        return witnesses.stream().map(term).reduce(DailySeries.of(days, day -> 0), DailySeries::plus);
    }
}
