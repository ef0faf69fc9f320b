package org.landfall.model.importation;

import java.util.List;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;

/**
 * One destination's risk on each day of a watch.
 *
 * @param daily the infected travellers expected to arrive (γ)
 * @param lower the lower end of the probability's 95% interval
 * @param upper the upper end
 * @param filledFraction the part of the introductions so far that rests on flows that were not reported
 * @param sources the origins that contribute most up to the data date, largest first
 */
public record RiskCurve(
        String destination,
        DailySeries daily,
        DailySeries lower,
        DailySeries upper,
        DailySeries filledFraction,
        List<Basis> bases,
        List<Source> sources) {

    /** An origin, and its part of a destination's introductions. */
    public record Source(String origin, double fraction) {}

    public RiskCurve {
        bases = List.copyOf(bases);
        sources = List.copyOf(sources);
    }

    public DailySeries cumulative() {
        return daily.cumulative();
    }

    /** The chance that at least one infected traveller has arrived by each day. */
    public Curve probability() {
        return new Curve(cumulative().map(Importation::probabilityOfAny), lower, upper, bases);
    }
}
