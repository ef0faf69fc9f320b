package org.landfall.model.alert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;

class AlertTest {
    private static final Trigger TRIGGER = new Trigger("w", "FR", Trigger.Measure.RISK, 0.5);

    /** The changes that a run of results causes, where each result is today's value and then the forecast's. */
    private static List<String> changes(double[]... results) {
        var seen = new ArrayList<Alert>();
        for (var result : results) {
            var values = DailySeries.from(0, result);
            var curve = new Curve(
                    values,
                    values,
                    values,
                    List.of(Basis.NOWCAST, Basis.FORECAST).subList(0, result.length));
            var standing = seen.isEmpty() ? List.<Alert>of() : List.of(seen.get(seen.size() - 1));
            seen.addAll(Alert.changes(standing, List.of(Signal.of(TRIGGER, curve, values, "GB")), "V"));
        }
        return seen.stream()
                .map(alert -> alert.sequence() + " " + alert.state())
                .toList();
    }

    private static List<String> changesToday(double... values) {
        return changes(
                DoubleStream.of(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new));
    }

    @Test
    void crossingRaisesOneAlert() {
        assertThat(changesToday(0.2, 0.5, 0.7, 0.9)).containsExactly("1 CROSSED");
        assertThat(TRIGGER.id()).isEqualTo("w:FR:risk:0.5");
    }

    @Test
    void hoveringAtTheThresholdDoesNotFlap() {
        assertThat(changesToday(0.49, 0.51, 0.49, 0.505, 0.48, 0.52)).containsExactly("1 CROSSED");
    }

    @Test
    void aClearFallWithdrawsItAndOnlyTheThresholdRaisesItAgain() {
        assertThat(changesToday(0.6, 0.46, 0.49, 0.5)).containsExactly("1 CROSSED", "2 WITHDRAWN", "3 CROSSED");
    }

    @Test
    void anAlertWhoseCurveIsGoneIsWithdrawnOnce() {
        var raised = new Alert(TRIGGER, Alert.State.CROSSED, 1, "V", false, null, null, null);
        var withdrawn = Alert.changes(List.of(raised), List.of(), "");

        assertThat(withdrawn)
                .extracting(Alert::state, Alert::sequence, Alert::variant)
                .containsExactly(tuple(Alert.State.WITHDRAWN, 2, "V"));
        assertThat(Alert.changes(withdrawn, List.of(), "")).isEmpty();
    }

    @Test
    void aWatchThatTurnsToAnotherVariantAlertsAfreshOrWithdraws() {
        var raised = List.of(new Alert(TRIGGER, Alert.State.CROSSED, 1, "V", false, null, null, null));

        assertThat(DoubleStream.of(0.9, 0.49)
                        .mapToObj(value -> DailySeries.from(0, new double[] {value}))
                        .map(values -> Signal.of(
                                TRIGGER, new Curve(values, values, values, List.of(Basis.NOWCAST)), values, "GB"))
                        .flatMap(signal -> Alert.changes(raised, List.of(signal), "Rival").stream()))
                .extracting(Alert::state, Alert::sequence, Alert::variant)
                .containsExactly(tuple(Alert.State.CROSSED, 2, "Rival"), tuple(Alert.State.WITHDRAWN, 2, "V"));
    }

    @Test
    void aForecastCrossingIsExpectedUntilItHappensOrIsCalledOff() {
        assertThat(changes(new double[] {0.2, 0.6}, new double[] {0.3, 0.49}, new double[] {0.55, 0.9}))
                .containsExactly("1 EXPECTED", "2 CROSSED");
        assertThat(changes(new double[] {0.2, 0.6}, new double[] {0.2, 0.3}))
                .containsExactly("1 EXPECTED", "2 WITHDRAWN");
    }
}
