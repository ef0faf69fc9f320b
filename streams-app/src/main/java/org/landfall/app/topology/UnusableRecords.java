package org.landfall.app.topology;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.DeserializationExceptionHandler;
import org.apache.kafka.streams.errors.ErrorHandlerContext;
import org.apache.kafka.streams.errors.ProcessingExceptionHandler;
import org.apache.kafka.streams.errors.ProductionExceptionHandler;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.landfall.app.store.Stored;
import org.landfall.avro.DeadLetterKey;
import org.landfall.avro.DeadLetterValue;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.slf4j.LoggerFactory;

/**
 * Turns a record that cannot be read, processed or produced into a dead letter, so that it cannot stop the stream.
 *
 * <p>A record that Kafka refuses spoils its whole transaction, so it cannot be passed over then. Instead its size is
 * remembered, the transaction is done again, and records of that size are set aside before they are sent. Thread-safe.
 */
public final class UnusableRecords {
    private static final String SETTING = "landfall.unusable.records";

    /** Leaves room for both a key and a value within Kafka's usual limit on a record. */
    private static final int LONGEST_BYTES = 256 << 10;

    /** Enough to tell which record it was. */
    private static final int SHORT_BYTES = 200;

    private static final int LONGEST_REASON = 1000;

    /** More than an internal record has around its evidence. */
    private static final int WRAPPING_BYTES = 64;

    private final Wire wire;
    private final Map<String, Integer> refusedSizes = new ConcurrentHashMap<>();
    private final AtomicBoolean hasLearnt = new AtomicBoolean();

    public UnusableRecords(Wire wire) {
        this.wire = wire;
    }

    /** The settings that make Kafka Streams hand its failures here. */
    public Map<String, Object> settings() {
        return Map.of(
                SETTING,
                this,
                StreamsConfig.DESERIALIZATION_EXCEPTION_HANDLER_CLASS_CONFIG,
                ReadingHandler.class,
                StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG,
                ProcessingHandler.class,
                StreamsConfig.PRODUCTION_EXCEPTION_HANDLER_CLASS_CONFIG,
                ProductionHandler.class);
    }

    /** Whether a stream thread died of a record that its next try will set aside. */
    public boolean explains(Throwable failure) {
        return causes(failure).anyMatch(RecordTooLargeException.class::isInstance) && hasLearnt.getAndSet(false);
    }

    Wire wire() {
        return wire;
    }

    /** Why a record cannot go on a topic, with the cure. Empty if nothing says that it cannot. */
    Optional<String> refusal(String topic, int size) {
        return size < refusedSizes.getOrDefault(topic, Integer.MAX_VALUE)
                ? Optional.empty()
                : Optional.of(
                        "Kafka refuses records for " + topic
                                + " as too large; raise that topic's max.message.bytes, or max.request.size under --kafka, and restart");
    }

    /** A record that was never on its topic has the partition and offset -1. */
    ProducerRecord<byte[], byte[]> letter(
            DeadLetterKey source, String reason, long timestamp, byte @Nullable [] key, byte @Nullable [] value) {
        int most = source.getOffset() < 0
                        || refusedSizes.containsKey(wire.cluster().nameOf(Topic.DEAD_LETTERS))
                ? SHORT_BYTES
                : LONGEST_BYTES;
        return wire.of(Topic.DEAD_LETTERS)
                .record(
                        source,
                        new DeadLetterValue(
                                reason.substring(0, Math.min(reason.length(), LONGEST_REASON)),
                                Instant.ofEpochMilli(timestamp),
                                head(key, most),
                                head(value, most),
                                length(key) > most || length(value) > most));
    }

    /** Trouble with Kafka or the disk, and data from a newer Landfall, are no record's fault: passing over would lose good ones. */
    static void throwIfNotOfTheData(RuntimeException failure) {
        if (!isOfTheData(failure)) {
            throw failure;
        }
    }

    static int length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    private static boolean isOfTheData(Throwable failure) {
        return causes(failure)
                .noneMatch(cause -> cause instanceof Stored.NewerFormatException
                        || (cause instanceof KafkaException && !(cause instanceof SerializationException)));
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }

    private static @Nullable ByteBuffer head(byte @Nullable [] bytes, int most) {
        return bytes == null ? null : ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, most));
    }

    /** Empty where the stream must stop. */
    private Optional<List<ProducerRecord<byte[], byte[]>>> lettersFor(
            ErrorHandlerContext at, byte @Nullable [] key, byte @Nullable [] value, Exception failure) {
        if (at.topic() == null || !isOfTheData(failure)) {
            return Optional.empty();
        }
        LoggerFactory.getLogger(UnusableRecords.class)
                .error("Cannot process {}-{} at {}", at.topic(), at.partition(), at.offset(), failure);
        var reason = "Landfall failed on this record (" + failure
                + "); please report it, and then run landfall reset to take it in again";
        return Optional.of(List.of(letter(
                new DeadLetterKey(at.topic(), at.partition(), at.offset()), reason, at.timestamp(), key, value)));
    }

    private void learn(ProducerRecord<byte[], byte[]> refused) {
        int size = length(refused.key())
                + length(refused.value())
                - (refused.topic().equals(Stage.WATCHES.topic(wire.cluster())) ? WRAPPING_BYTES : 0);
        if (refusal(refused.topic(), size).isEmpty()) {
            refusedSizes.merge(refused.topic(), size, Math::min);
            hasLearnt.set(true);
        }
    }

    /** Kafka Streams makes its handlers itself, and gives them its settings. */
    abstract static class Configured {
        private @Nullable UnusableRecords records;

        public void configure(Map<String, ?> settings) {
            records = (UnusableRecords) settings.get(SETTING);
        }

        UnusableRecords records() {
            return requireNonNull(records);
        }
    }

    /** For a record of an internal topic that cannot be decoded. */
    public static final class ReadingHandler extends Configured implements DeserializationExceptionHandler {
        @Override
        public DeserializationExceptionHandler.Response handleError(
                ErrorHandlerContext at, ConsumerRecord<byte[], byte[]> record, Exception failure) {
            return records()
                    .lettersFor(at, record.key(), record.value(), failure)
                    .map(DeserializationExceptionHandler.Response::resume)
                    .orElseGet(DeserializationExceptionHandler.Response::fail);
        }
    }

    /** For a record on which a processor throws. */
    public static final class ProcessingHandler extends Configured implements ProcessingExceptionHandler {
        @Override
        public ProcessingExceptionHandler.Response handleError(
                ErrorHandlerContext at, Record<?, ?> record, Exception failure) {
            return records()
                    .lettersFor(at, at.sourceRawKey(), at.sourceRawValue(), failure)
                    .map(ProcessingExceptionHandler.Response::resume)
                    .orElseGet(ProcessingExceptionHandler.Response::fail);
        }
    }

    /** For a record that Kafka refuses. */
    public static final class ProductionHandler extends Configured implements ProductionExceptionHandler {
        @Override
        public ProductionExceptionHandler.Response handleError(
                ErrorHandlerContext at, ProducerRecord<byte[], byte[]> record, Exception failure) {
            if (failure instanceof RecordTooLargeException) {
                records().learn(record);
            }
            return failure instanceof RetriableException
                    ? ProductionExceptionHandler.Response.retry()
                    : ProductionExceptionHandler.Response.fail();
        }
    }
}
