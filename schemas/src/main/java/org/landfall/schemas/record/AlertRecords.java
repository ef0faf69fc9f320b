package org.landfall.schemas.record;

import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.landfall.avro.AlertKey;
import org.landfall.avro.AlertMeasure;
import org.landfall.avro.AlertState;
import org.landfall.avro.AlertValue;
import org.landfall.avro.PresenceAlertValue;
import org.landfall.avro.PresenceMeasure;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Trigger;
import org.landfall.schemas.topic.Topic;

/** Alerts as the values of the two topics that hold them: one for risk and share, and one for presence. */
public final class AlertRecords {
    public static final List<Topic<AlertKey, ?>> TOPICS = List.of(Topic.ALERTS, Topic.PRESENCE_ALERTS);

    private AlertRecords() {}

    public static Topic<AlertKey, ?> topic(Alert alert) {
        return alert.trigger().measure().isOfPresence() ? Topic.PRESENCE_ALERTS : Topic.ALERTS;
    }

    /** Of the class that its topic has. */
    public static SpecificRecord value(Alert alert) {
        var trigger = alert.trigger();
        var measure = Words.of(trigger.measure());
        var state = AlertState.valueOf(Words.of(alert.state()));
        var crossing = CurveRecords.pointOrNull(alert.crossing());
        var latest = CurveRecords.pointOrNull(alert.latest());
        return trigger.measure().isOfPresence()
                ? new PresenceAlertValue(
                        trigger.watch(),
                        trigger.destination(),
                        PresenceMeasure.valueOf(measure),
                        trigger.threshold(),
                        state,
                        alert.sequence(),
                        alert.variant(),
                        crossing,
                        latest,
                        alert.mainOrigin(),
                        CurveRecords.known(alert.modelledFraction()))
                : new AlertValue(
                        trigger.watch(),
                        trigger.destination(),
                        AlertMeasure.valueOf(measure),
                        trigger.threshold(),
                        state,
                        alert.sequence(),
                        alert.variant(),
                        crossing,
                        latest,
                        alert.mainOrigin(),
                        alert.restsOnStrays());
    }

    /** A value of either topic. */
    public static Alert read(SpecificRecord record) {
        return record instanceof PresenceAlertValue presence
                ? readPresence(presence)
                : readRiskOrShare((AlertValue) record);
    }

    private static Alert readRiskOrShare(AlertValue value) {
        var measure = Words.parse(Trigger.Measure.class, value.getMeasure());
        return new Alert(
                new Trigger(value.getWatch(), value.getDestination(), measure, value.getThreshold()),
                Words.parse(Alert.State.class, value.getState()),
                value.getSequence(),
                value.getVariant(),
                value.getRestsOnStrays(),
                CurveRecords.readOrNull(value.getCrossing()),
                CurveRecords.readOrNull(value.getLatest()),
                value.getMainOrigin());
    }

    private static Alert readPresence(PresenceAlertValue value) {
        var measure = Words.parse(Trigger.Measure.class, value.getMeasure());
        return new Alert(
                new Trigger(value.getWatch(), value.getDestination(), measure, value.getThreshold()),
                Words.parse(Alert.State.class, value.getState()),
                value.getSequence(),
                value.getVariant(),
                false,
                CurveRecords.readOrNull(value.getCrossing()),
                CurveRecords.readOrNull(value.getLatest()),
                value.getMainOrigin(),
                CurveRecords.read(value.getModelledFraction()));
    }
}
