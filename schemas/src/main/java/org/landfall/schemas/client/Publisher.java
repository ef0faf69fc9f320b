package org.landfall.schemas.client;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.landfall.avro.WatchKey;
import org.landfall.model.fact.Fact;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.record.FactRecords;
import org.landfall.schemas.record.WatchRecords;
import org.landfall.schemas.topic.ClusterException;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.slf4j.LoggerFactory;

/**
 * Writes facts and watches to the input topics. What is sent between two commits shows all at once or not at all,
 * except that a very large load is committed in parts so that no transaction times out. Not thread-safe.
 */
public final class Publisher implements AutoCloseable {
    private static final Duration LONGEST_TRANSACTION = Duration.ofSeconds(15);

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private final Wire wire;
    private final KafkaProducer<byte[], byte[]> producer;
    private OptionalLong openSince = OptionalLong.empty();
    private Future<?> lastSent = CompletableFuture.completedFuture(null);

    /** A publisher with the name of one that died takes over at once; others wait for its transaction to time out. */
    public Publisher(Wire wire, String name) {
        this.wire = wire;
        var settings = wire.cluster()
                .clientSettings(Map.of(
                        ProducerConfig.BATCH_SIZE_CONFIG,
                        256 << 10,
                        ProducerConfig.COMPRESSION_TYPE_CONFIG,
                        "lz4",
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                        30_000,
                        ProducerConfig.MAX_BLOCK_MS_CONFIG,
                        LONGEST_WAIT.toMillis(),
                        ProducerConfig.RETRY_BACKOFF_MS_CONFIG,
                        20));
        settings.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, wire.cluster().prefix() + "publish-" + name);
        this.producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
        try {
            explained(producer::initTransactions);
        } catch (ClusterException e) {
            close();
            throw e;
        }
    }

    public void put(Fact fact) {
        send(Topic.of(fact.subject().kind()), FactRecords.key(fact), FactRecords.value(fact));
    }

    /** Erases a fact as if it had never been sent. To withdraw one as of a date, put a retraction. */
    public void erase(Fact fact) {
        send(Topic.of(fact.subject().kind()), FactRecords.key(fact), null);
    }

    public void put(Watch watch) {
        send(Topic.WATCHES, new WatchKey(watch.id()), WatchRecords.value(watch));
    }

    public void deleteWatch(String id) {
        send(Topic.WATCHES, new WatchKey(id), null);
    }

    public void commit() {
        if (openSince.isPresent()) {
            explained(this::awaitLastSent);
            explained(producer::commitTransaction);
            openSince = OptionalLong.empty();
        }
    }

    /** Abandons whatever was not committed. */
    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        try {
            if (openSince.isPresent()) {
                producer.abortTransaction();
            }
        } catch (KafkaException | IllegalStateException e) {
            LoggerFactory.getLogger(Publisher.class).warn("The open transaction is left to time out", e);
        } finally {
            producer.close(Duration.ofSeconds(5));
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** The key and value must be of the topic's classes. */
    public void send(Topic<?, ?> topic, SpecificRecord key, @Nullable SpecificRecord value) {
        send(wire.of(topic).record(key, value));
    }

    public void send(ProducerRecord<byte[], byte[]> record) {
        if (openSince.isPresent() && System.nanoTime() - openSince.getAsLong() > LONGEST_TRANSACTION.toNanos()) {
            commit();
        }
        explained(() -> {
            if (openSince.isEmpty()) {
                producer.beginTransaction();
                openSince = OptionalLong.of(System.nanoTime());
            }
            lastSent = producer.send(record);
        });
    }

    /**
     * Kafka's producer checks that no record is waiting, and only then looks for a commit to send. So a commit that follows
     * its records at once can overtake them, and is refused. A flush would do too, but has no time-out of its own.
     */
    private void awaitLastSent() {
        try {
            lastSent.get(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw new KafkaException(e.getCause());
        } catch (TimeoutException e) {
            throw new KafkaException("no answer in " + LONGEST_WAIT.toSeconds() + " s; check that it is running");
        }
    }

    private void explained(Runnable step) {
        try {
            step.run();
        } catch (KafkaException e) {
            var cause = requireNonNullElse(e.getCause(), e).getMessage();
            throw new ClusterException("cannot write to Kafka at " + wire.cluster() + ": " + cause, e);
        }
    }
}
