package org.landfall.app.topology;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.landfall.avro.DeadLetterKey;
import org.landfall.avro.DeadLetterValue;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/**
 * How a processor sends things on.
 *
 * @param inputAt the timestamp to give records: that of the oldest input behind them; or empty for now
 * @param <T> what the next stage takes
 */
record Emitter<T>(ProcessorContext<String, Output<T>> context, Wire wire, OptionalLong inputAt) {
    /** Leaves room for both a key and a value within Kafka's limit on a record. */
    private static final int LONGEST_DEAD_BYTES = 256 << 10;

    private static final int LONGEST_REASON = 1000;

    Emitter(ProcessorContext<String, Output<T>> context, Wire wire) {
        this(context, wire, OptionalLong.empty());
    }

    Emitter<T> causedAt(long timestamp) {
        return new Emitter<>(context, wire, OptionalLong.of(timestamp));
    }

    void onward(String key, T value) {
        context.forward(new Record<>(key, new Output<>(value, null), inputAt.orElseGet(context::currentSystemTimeMs)));
    }

    <K extends SpecificRecord, V extends SpecificRecord> void publish(Topic<K, V> topic, K key, @Nullable V value) {
        publish(wire.of(topic).record(key, value));
    }

    void publish(ProducerRecord<byte[], byte[]> record) {
        context.forward(new Record<>(
                record.topic(), new Output<>(null, record), inputAt.orElseGet(context::currentSystemTimeMs)));
    }

    /** Sets aside the record that is being processed. */
    void deadLetter(String reason, Record<byte[], byte[]> record) {
        var source = context.recordMetadata().orElseThrow();
        boolean truncated = Stream.of(record.key(), record.value())
                .anyMatch(bytes -> bytes != null && bytes.length > LONGEST_DEAD_BYTES);
        publish(
                Topic.DEAD_LETTERS,
                new DeadLetterKey(source.topic(), source.partition(), source.offset()),
                new DeadLetterValue(
                        reason.substring(0, Math.min(reason.length(), LONGEST_REASON)),
                        Instant.ofEpochMilli(record.timestamp()),
                        head(record.key()),
                        head(record.value()),
                        truncated));
    }

    private static @Nullable ByteBuffer head(byte @Nullable [] bytes) {
        return bytes == null ? null : ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, LONGEST_DEAD_BYTES));
    }
}
