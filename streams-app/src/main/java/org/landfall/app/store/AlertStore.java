package org.landfall.app.store;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.landfall.avro.internal.StoredAlert;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Trigger;

/** The last state sent for each alert. */
public final class AlertStore {
    private final KeyValueStore<String, StoredAlert> store;

    public AlertStore(ProcessingContext context) {
        this.store = Store.ALERTS.open(context);
    }

    /** A watch's alerts, without the figures that they were sent with. */
    public List<Alert> of(String watch) {
        return Store.under(store, watch + ":").values().stream()
                .map(stored -> new Alert(
                        new Trigger(
                                watch,
                                stored.getDestination(),
                                Trigger.Measure.valueOf(stored.getMeasure()),
                                stored.getThreshold()),
                        Alert.State.valueOf(stored.getState()),
                        stored.getSequence(),
                        stored.getVariant(),
                        stored.getRestsOnStrays(),
                        null,
                        null,
                        null))
                .toList();
    }

    /** The watches that have any alert, deleted ones included. */
    public Set<String> watches() {
        return Store.under(store, "").keySet().stream()
                .map(id -> id.substring(0, id.indexOf(':')))
                .collect(Collectors.toSet());
    }

    public void remove(Alert alert) {
        store.delete(alert.trigger().id());
    }

    public void put(Alert alert) {
        store.put(alert.trigger().id(), stored(alert));
    }

    public static StoredAlert stored(Alert alert) {
        var trigger = alert.trigger();
        return new StoredAlert(
                trigger.destination(),
                trigger.measure().name(),
                trigger.threshold(),
                alert.state().name(),
                alert.sequence(),
                alert.variant(),
                alert.restsOnStrays());
    }
}
