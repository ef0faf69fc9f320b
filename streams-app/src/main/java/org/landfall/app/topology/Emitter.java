package org.landfall.app.topology;

import java.util.Optional;
import java.util.OptionalLong;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.landfall.avro.DeadLetterKey;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/**
 * How a processor sends things on.
 *
 * @param inputAt the timestamp to give records: that of the oldest input behind them; or empty for now
 * @param <T> what the next stage takes
 */
record Emitter<T>(ProcessorContext<String, Output<T>> context, UnusableRecords unusable, OptionalLong inputAt) {
    Emitter(ProcessorContext<String, Output<T>> context, UnusableRecords unusable) {
        this(context, unusable, OptionalLong.empty());
    }

    Wire wire() {
        return unusable.wire();
    }

    Emitter<T> causedAt(long timestamp) {
        return new Emitter<>(context, unusable, OptionalLong.of(timestamp));
    }

    void onward(String key, T value) {
        context.forward(new Record<>(key, new Output<>(value, null), inputAt.orElseGet(context::currentSystemTimeMs)));
    }

    <K extends SpecificRecord, V extends SpecificRecord> void publish(Topic<K, V> topic, K key, @Nullable V value) {
        publish(wire().of(topic).record(key, value));
    }

    void publish(ProducerRecord<byte[], byte[]> record) {
        context.forward(new Record<>(
                record.topic(), new Output<>(null, record), inputAt.orElseGet(context::currentSystemTimeMs)));
    }

    /** Sets aside the record that is being processed. */
    void deadLetter(String reason, Record<byte[], byte[]> record) {
        var source = context.recordMetadata().orElseThrow();
        publish(unusable.letter(
                new DeadLetterKey(source.topic(), source.partition(), source.offset()),
                reason,
                record.timestamp(),
                record.key(),
                record.value()));
    }

    /** Sets aside a record that its topic would refuse, and says why. Empty if it can be sent. */
    Optional<String> deadLetterIfTooLarge(String topic, byte[] key, byte @Nullable [] value) {
        var refusal = unusable.refusal(topic, key.length + UnusableRecords.length(value));
        if (refusal.isPresent()) {
            publish(unusable.letter(
                    new DeadLetterKey(topic, -1, -1L), refusal.get(), context.currentSystemTimeMs(), key, value));
        }
        return refusal;
    }
}
