package org.landfall.schemas.record;

import org.landfall.avro.AlertMeasure;
import org.landfall.avro.AlertState;
import org.landfall.avro.AlertValue;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Trigger;

/** Alerts as the values of the alerts topic. */
public final class AlertRecords {
    private AlertRecords() {}

    public static AlertValue value(Alert alert) {
        var trigger = alert.trigger();
        return new AlertValue(
                trigger.watch(),
                trigger.destination(),
                AlertMeasure.valueOf(Words.of(trigger.measure())),
                trigger.threshold(),
                AlertState.valueOf(Words.of(alert.state())),
                alert.sequence(),
                alert.variant(),
                alert.crossing() == null ? null : CurveRecords.point(alert.crossing()),
                alert.latest() == null ? null : CurveRecords.point(alert.latest()),
                alert.mainOrigin(),
                alert.restsOnStrays());
    }

    public static Alert read(AlertValue value) {
        var measure = Words.parse(Trigger.Measure.class, value.getMeasure());
        return new Alert(
                new Trigger(value.getWatch(), value.getDestination(), measure, value.getThreshold()),
                Words.parse(Alert.State.class, value.getState()),
                value.getSequence(),
                value.getVariant(),
                value.getRestsOnStrays(),
                value.getCrossing() == null ? null : CurveRecords.read(value.getCrossing()),
                value.getLatest() == null ? null : CurveRecords.read(value.getLatest()),
                value.getMainOrigin());
    }
}
