package org.landfall.app.topology;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.landfall.app.compute.TopicContents;
import org.landfall.app.store.AlertStore;
import org.landfall.app.store.SentStore;
import org.landfall.avro.AlertKey;
import org.landfall.model.alert.Alert;
import org.landfall.schemas.record.AlertRecords;

/** Brings the output topics in line with a watch's results, sending only the records that differ. */
record ResultSender(String id, SentStore sent, AlertStore alerts, Emitter<?> out) {
    /** A record to send, and what to remember of it. The hash is null for a tombstone. */
    record Change(String name, @Nullable Long hash, ProducerRecord<byte[], byte[]> record) {}

    Deque<Change> changes(List<TopicContents> contents) {
        var changes = new ArrayDeque<Change>();
        for (var each : contents) {
            var prefix = id + "/" + each.topic().name() + "/";
            var before = sent.compare(prefix);
            each.records().forEach((place, encoded) -> {
                if (before.isNew(place, encoded.hash())) {
                    changes.add(new Change(prefix + place, encoded.hash(), encoded.record()));
                }
            });
            before.gone()
                    .forEach(place -> changes.add(new Change(
                            prefix + place,
                            null,
                            out.wire().of(each.topic()).record(each.key().apply(place), null))));
        }
        return changes;
    }

    /** Sends from the front, up to about so many bytes. If any record was too large for its topic, it says so. */
    Optional<String> send(Deque<Change> changes, long mostBytes) {
        var refusal = Optional.<String>empty();
        for (long bytes = 0; bytes < mostBytes && !changes.isEmpty(); ) {
            var change = changes.remove();
            var record = change.record;
            var refused = out.deadLetterIfTooLarge(record.topic(), record.key(), record.value());
            if (refused.isEmpty()) {
                out.publish(record);
                sent.remember(change.name, change.hash);
                bytes += record.value() == null ? 0 : record.value().length;
            } else if (refusal.isEmpty()) {
                refusal = refused;
            }
        }
        return refusal;
    }

    void send(List<Alert> changes) {
        for (var alert : changes) {
            alerts.put(alert);
            out.publish(out.wire()
                    .of(AlertRecords.topic(alert))
                    .record(new AlertKey(alert.trigger().id()), AlertRecords.value(alert)));
        }
    }

    /** Takes the watch's alerts off their topics and out of the store. */
    void forgetAlerts() {
        for (var alert : alerts.of(id)) {
            alerts.remove(alert);
            out.publish(out.wire()
                    .of(AlertRecords.topic(alert))
                    .record(new AlertKey(alert.trigger().id()), null));
        }
    }
}
