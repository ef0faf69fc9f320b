package org.landfall.model.series;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** An estimate for each of a run of days, with its 95% interval and what it rests on. */
public record Curve(DailySeries value, DailySeries lower, DailySeries upper, List<Basis> bases) {
    public Curve {
        bases = List.copyOf(bases);
    }

    /** For a probability that already takes in all that is uncertain. */
    public static Curve withoutInterval(DailySeries value, List<Basis> bases) {
        var unknown = value.map(any -> DailySeries.UNKNOWN);
        return new Curve(value, unknown, unknown, bases);
    }

    public Days days() {
        return value.days();
    }

    /** The change must keep numbers in their order. */
    public Curve map(DoubleUnaryOperator change) {
        return new Curve(value.map(change), lower.map(change), upper.map(change), bases);
    }

    public Basis basisOn(int day) {
        return bases.get(day - days().first());
    }

    /** The last day that is not a forecast; the first day if all of them are. */
    public int today() {
        int firstForecast = bases.indexOf(Basis.FORECAST);
        return firstForecast < 0 ? days().last() : days().first() + Math.max(0, firstForecast - 1);
    }
}
