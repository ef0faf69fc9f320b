package org.landfall.model.alert;

import java.time.LocalDate;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * Where a curve stands against a threshold.
 *
 * @param crossing the first day at or above the threshold, if there is one
 * @param latest the last day that is not a forecast
 * @param peakSoFar the highest value before the forecast
 * @param peakAhead the highest value, forecast included
 * @param mainOrigin the origin that contributes most
 * @param restsOnStrays whether the threshold is reached only through stray or unconfirmed sequences
 * @param modelledFraction for presence, the part of the introductions that came by modelled routes; otherwise unknown
 */
public record Signal(
        Trigger trigger,
        @Nullable Point crossing,
        Point latest,
        double peakSoFar,
        double peakAhead,
        @Nullable String mainOrigin,
        boolean restsOnStrays,
        double modelledFraction) {

    /** One day of a curve. */
    public record Point(LocalDate date, Basis basis, double value, double lower, double upper) {
        public static Point on(int day, Curve curve) {
            return new Point(
                    Days.date(day),
                    curve.basisOn(day),
                    curve.value().on(day),
                    curve.lower().on(day),
                    curve.upper().on(day));
        }
    }

    /** The trusted series is the curve without stray and unconfirmed sequences. */
    public static Signal of(Trigger trigger, Curve curve, DailySeries trusted, @Nullable String mainOrigin) {
        return of(trigger, curve, trusted, mainOrigin, DailySeries.UNKNOWN);
    }

    /** The curve is one of the place's own. */
    public static Signal ofPresence(Trigger trigger, Curve curve, PresenceCurve place) {
        return of(
                trigger,
                curve,
                curve.value(),
                place.mainSource().orElse(null),
                place.modelledFraction().on(curve.today()));
    }

    private static Signal of(
            Trigger trigger, Curve curve, DailySeries trusted, @Nullable String mainOrigin, double modelledFraction) {
        var crossing = curve.value().firstDayAtLeast(trigger.threshold());
        int neededBy = crossing.orElse(Integer.MAX_VALUE) <= curve.today()
                ? curve.today()
                : curve.days().last();
        return new Signal(
                trigger,
                crossing.isPresent() ? Point.on(crossing.getAsInt(), curve) : null,
                Point.on(curve.today(), curve),
                peak(curve, day -> curve.basisOn(day) != Basis.FORECAST),
                peak(curve, day -> true),
                mainOrigin,
                crossing.isPresent()
                        && trusted.firstDayAtLeast(trigger.threshold()).orElse(Integer.MAX_VALUE) > neededBy,
                modelledFraction);
    }

    private static double peak(Curve curve, IntPredicate counted) {
        return curve.days().stream()
                .filter(counted)
                .mapToDouble(curve.value()::on)
                .max()
                .orElse(0);
    }
}
