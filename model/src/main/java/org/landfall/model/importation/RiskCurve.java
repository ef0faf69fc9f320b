package org.landfall.model.importation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.landfall.model.detection.Detected;
import org.landfall.model.detection.Settings;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;

/**
 * One destination's risk on each day of a watch.
 *
 * @param daily the infected travellers expected to arrive (γ)
 * @param lower the lower end of the 95% interval of their sum so far
 * @param upper the upper end
 * @param filledFraction the part of that sum that rests on flows that were not reported
 * @param strayFraction the part of it that rests on stray or unconfirmed sequences
 * @param sources the origins that contribute most up to the data date, largest first
 * @param detected null unless the watch describes the destination's surveillance
 */
public record RiskCurve(
        String destination,
        DailySeries daily,
        DailySeries lower,
        DailySeries upper,
        DailySeries filledFraction,
        DailySeries strayFraction,
        List<Basis> bases,
        List<Source> sources,
        @Nullable Detected detected) {

    /** An origin, and its part of a destination's introductions. */
    public record Source(String origin, double fraction) {
        private static final int SHOWN = 10;

        /** From each origin's introductions, which must be in a fixed order. */
        public static List<Source> largest(Map<String, Double> byOrigin) {
            double total = byOrigin.values().stream().reduce(0.0, Double::sum);
            return byOrigin.entrySet().stream()
                    .filter(origin -> origin.getValue() > 0)
                    .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                    .limit(SHOWN)
                    .map(origin -> new Source(origin.getKey(), origin.getValue() / total))
                    .toList();
        }
    }

    public RiskCurve {
        bases = List.copyOf(bases);
        sources = List.copyOf(sources);
    }

    public RiskCurve under(Settings surveillance) {
        return new RiskCurve(
                destination,
                daily,
                lower,
                upper,
                filledFraction,
                strayFraction,
                bases,
                sources,
                Detected.of(daily, surveillance));
    }

    /** The infected travellers expected to have arrived by each day. */
    public Curve introductions() {
        return new Curve(daily.cumulative(), lower, upper, bases);
    }

    /** The chance that at least one has. */
    public Curve probability() {
        return introductions().map(Importation::probabilityOfAny);
    }

    /** The introductions by each day that do not rest on stray or unconfirmed sequences. */
    public DailySeries trustedIntroductions() {
        return daily.cumulative().times(strayFraction.map(stray -> 1 - stray));
    }

    public Optional<String> mainOrigin() {
        return sources.stream().findFirst().map(Source::origin);
    }
}
