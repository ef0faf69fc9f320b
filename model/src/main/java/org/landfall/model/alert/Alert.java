package org.landfall.model.alert;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.landfall.model.series.DailySeries;

/**
 * An alert as it was when it last changed state.
 *
 * @param sequence 1 when first raised, and one more with each change of state
 * @param crossing the day the threshold was or will be reached; null once it is not
 * @param restsOnStrays whether the threshold is reached only through stray or unconfirmed sequences
 * @param latest the last day that was not a forecast; null if there was no longer a curve
 * @param modelledFraction for presence, the part of the introductions that came by modelled routes; otherwise unknown
 */
public record Alert(
        Trigger trigger,
        State state,
        int sequence,
        String variant,
        boolean restsOnStrays,
        Signal.@Nullable Point crossing,
        Signal.@Nullable Point latest,
        @Nullable String mainOrigin,
        double modelledFraction) {

    /**
     * A raised alert stands until the odds are a tenth below the threshold's: 47.4% for a threshold of 50%. That is
     * more than routine revisions move a curve, and it means the same at any threshold.
     */
    private static final double HOLDING_ODDS = 0.9;

    /** Where an alert stands. */
    public enum State {
        /** The forecast reaches the threshold. */
        EXPECTED,
        /** The threshold was reached on or before the data date. */
        CROSSED,
        /** No longer so, or no longer asked. */
        WITHDRAWN
    }

    /** One that says nothing of modelled travel. */
    public Alert(
            Trigger trigger,
            State state,
            int sequence,
            String variant,
            boolean restsOnStrays,
            Signal.@Nullable Point crossing,
            Signal.@Nullable Point latest,
            @Nullable String mainOrigin) {
        this(trigger, state, sequence, variant, restsOnStrays, crossing, latest, mainOrigin, DailySeries.UNKNOWN);
    }

    /** The alerts that change, given a watch's standing alerts and its new signals. */
    public static List<Alert> changes(Collection<Alert> standing, List<Signal> signals, String variant) {
        var unanswered = new LinkedHashMap<Trigger, Alert>();
        standing.forEach(alert -> unanswered.put(alert.trigger, alert));
        var changes = new ArrayList<Alert>();
        for (var signal : signals) {
            var before = unanswered.remove(signal.trigger());
            // If the watch now asks about another variant, what was said of the one before is no answer.
            var outdated = Optional.ofNullable(before)
                    .filter(alert -> alert.state != State.WITHDRAWN && !alert.variant.equalsIgnoreCase(variant));
            var was = before == null || outdated.isPresent() ? State.WITHDRAWN : before.state;
            var now = next(was, signal);
            // An alert that was raised with a doubt is sent again when better evidence has removed it.
            boolean confirmed =
                    before != null && before.restsOnStrays && signal.crossing() != null && !signal.restsOnStrays();
            if (outdated.isPresent() && now == State.WITHDRAWN) {
                changes.addAll(withdrawAll(List.of(outdated.get())));
            } else if (now != was || confirmed) {
                int sequence = before == null ? 1 : before.sequence + 1;
                changes.add(new Alert(
                        signal.trigger(),
                        now,
                        sequence,
                        variant,
                        signal.restsOnStrays(),
                        signal.crossing(),
                        signal.latest(),
                        signal.mainOrigin(),
                        signal.modelledFraction()));
            }
        }
        changes.addAll(withdrawAll(unanswered.values()));
        return changes;
    }

    /** The changes for alerts whose curve, threshold or watch is gone. */
    public static List<Alert> withdrawAll(Collection<Alert> standing) {
        return standing.stream()
                .filter(alert -> alert.state != State.WITHDRAWN)
                .map(alert -> new Alert(
                        alert.trigger, State.WITHDRAWN, alert.sequence + 1, alert.variant, false, null, null, null))
                .toList();
    }

    private static State next(State was, Signal signal) {
        double threshold = signal.trigger().threshold();
        double holding = HOLDING_ODDS * threshold / (1 - threshold + HOLDING_ODDS * threshold);
        if (signal.peakSoFar() >= (was == State.CROSSED ? holding : threshold)) {
            return State.CROSSED;
        }
        return signal.peakAhead() >= (was == State.WITHDRAWN ? threshold : holding) ? State.EXPECTED : State.WITHDRAWN;
    }
}
