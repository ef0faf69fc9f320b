package org.landfall.reports.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Trigger;
import org.landfall.model.backtest.Backtest;
import org.landfall.model.backtest.FirstDetections;

/** A backtest in a few sentences. */
public final class BacktestText {
    private BacktestText() {}

    public static List<String> lines(Backtest backtest, FirstDetections detections) {
        var lines = new ArrayList<String>();
        var watch = backtest.last().watch();
        lines.add(watch.id() + ": " + watch.variant() + ", replayed from "
                + backtest.last().days().map(days -> days.start().toString()).orElse("its start"));
        for (var state : List.of(Alert.State.EXPECTED, Alert.State.CROSSED)) {
            if (!watch.thresholds().isEmpty()) {
                lines.add(alerts(backtest, Trigger.Measure.RISK, state, detections));
            }
            if (!watch.presenceThresholds().isEmpty()) {
                lines.add(alerts(backtest, Trigger.Measure.PRESENCE, state, detections));
            }
        }
        lines.add(Words.count(
                        backtest.fired().stream()
                                .filter(fired -> fired.alert().state() == Alert.State.WITHDRAWN)
                                .count(),
                        "alert was",
                        "alerts were")
                + " withdrawn.");
        var introductions = backtest.score(Backtest.Quantity.INTRODUCTIONS);
        if (introductions.compared() > 0) {
            lines.add(String.format(
                    Locale.ROOT,
                    "Introductions to the data date: mean absolute log ratio %.3f, against %.3f held flat. The 95%% interval held %.0f%% of final values.",
                    introductions.error(),
                    introductions.flatError(),
                    100 * introductions.coverage()));
        }
        var share = backtest.score(Backtest.Quantity.SHARE);
        if (share.compared() > 0) {
            lines.add(String.format(
                    Locale.ROOT,
                    "Share, where there are sequences: mean absolute error %.1f points. The 95%% interval held %.0f%% of final values.",
                    100 * share.error(),
                    100 * share.coverage()));
        }
        var presence = backtest.score(Backtest.Quantity.PRESENCE);
        if (presence.checks() > 0) {
            lines.add(String.format(
                    Locale.ROOT,
                    "Presence where it was not yet confirmed, against confirmation within four weeks: Brier score %.3f%s.",
                    presence.brier(),
                    Double.isNaN(presence.riskBrier())
                            ? ""
                            : String.format(Locale.ROOT, ", against %.3f for the papers' risk", presence.riskBrier())));
        }
        return lines;
    }

    /** Counts each destination's first alert of a state, for any threshold of a measure. */
    private static String alerts(
            Backtest backtest, Trigger.Measure measure, Alert.State state, FirstDetections detections) {
        var first = new TreeMap<String, Backtest.Fired>();
        backtest.fired().stream()
                .filter(fired -> fired.alert().state() == state
                        && fired.alert().trigger().measure() == measure)
                .forEach(fired -> first.putIfAbsent(fired.alert().trigger().destination(), fired));
        var leads = first.values().stream()
                .flatMap(fired -> backtest.lead(fired, detections).stream())
                .sorted()
                .toList();
        var count = Words.count(first.size(), "destination", "destinations") + " had an alert on " + Words.of(measure)
                + " in the state " + Words.of(state) + ".";
        if (leads.isEmpty()) {
            return count;
        }
        double median = (leads.get(leads.size() / 2) + leads.get((leads.size() - 1) / 2)) / 2.0;
        return count
                + String.format(
                        Locale.ROOT,
                        " It came before the first detection in %d of the %d that have one; the median lead was %s days.",
                        leads.stream().filter(lead -> lead > 0).count(),
                        leads.size(),
                        Words.number(median));
    }
}
