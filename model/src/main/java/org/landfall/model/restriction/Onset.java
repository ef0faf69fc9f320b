package org.landfall.model.restriction;

import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.FastMath;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.series.Band;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/** When one of a place's curves reaches a threshold. The day has a fraction, and rounds up to the first date at or above it. */
@FunctionalInterface
interface Onset {
    double NEVER = Double.POSITIVE_INFINITY;

    /** Which of a curve's three lines is meant: the estimate, or an end of its 95% interval. */
    enum Line {
        LOWER,
        ESTIMATE,
        UPPER
    }

    /** The function gives the part of the variant that a measure leaves, on each day. */
    double day(Line line, IntToDoubleFunction remaining);

    /** The papers' formula, with fewer introductions. */
    static Onset ofRisk(RiskCurve risk, double threshold) {
        var sums = risk.introductions();
        double level = FastMath.log(-FastMath.log1p(-threshold));
        return (line, remaining) -> {
            var sum = switch (line) {
                case LOWER -> sums.lower();
                case ESTIMATE -> sums.value();
                case UPPER -> sums.upper();
            };
            return first(sum.days(), level, day -> FastMath.log(sum.on(day) * remaining.applyAsDouble(day)));
        };
    }

    /**
     * For presence and share: equation 19 of {@code docs/model.md}. A place with less of the variant is where it was some days
     * before, so the whole curve comes later, with any confirmation by the place's own sequences.
     *
     * @param logOddsSd the uncertainty of the place's share on a day, which makes the date uncertain
     */
    static Onset lagging(DailySeries curve, double threshold, double growth, IntToDoubleFunction logOddsSd) {
        var days = curve.days();
        double reached = first(days, threshold, curve::on);
        if (reached == days.first() || reached == NEVER) {
            return (line, remaining) -> reached;
        }
        double doubt = Band.Z_95 * logOddsSd.applyAsDouble((int) Math.ceil(reached)) / growth;
        // A measure only puts the day off, so the search begins there.
        return (line, remaining) -> first(
                line == Line.UPPER ? days : new Days((int) Math.ceil(reached) - 1, days.last()),
                switch (line) {
                    case LOWER -> reached + doubt;
                    case ESTIMATE -> reached;
                    case UPPER -> reached - doubt;
                },
                day -> day + FastMath.log(remaining.applyAsDouble(day)) / growth);
    }

    private static double first(Days days, double level, IntToDoubleFunction curve) {
        double before = Double.NEGATIVE_INFINITY;
        for (int day = days.first(); day <= days.last(); day++) {
            double value = curve.applyAsDouble(day);
            if (value >= level) {
                return Double.isFinite(before) ? day - (value - level) / (value - before) : day;
            }
            before = value;
        }
        return NEVER;
    }
}
