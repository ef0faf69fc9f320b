package org.landfall.app.view;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.landfall.schemas.client.Worker;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps {@link Results} up to date from the topics, on a thread of its own from construction until closed. */
public final class ResultsReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ResultsReader.class);

    private final Wire wire;
    private final Results results = new Results();
    private final Map<String, Results.Intake> intakes = new HashMap<>();
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private final Consumer<Duration> delays;
    private final long startedAt = System.currentTimeMillis();
    private final AtomicLong changes = new AtomicLong();
    private final Worker worker;

    /** The second argument is told how long after their input new risk curves became visible. */
    public ResultsReader(Wire wire, Consumer<Duration> delays) {
        this.delays = delays;
        this.wire = wire;
        results.intakes().forEach(intake -> intakes.put(wire.cluster().nameOf(intake.topic()), intake));
        this.worker = new Worker("read-results", wire.health(), this::follow);
    }

    public Results results() {
        return results;
    }

    /** A number that grows whenever anything in the view changes. */
    public long changes() {
        return changes.get();
    }

    Set<String> topics() {
        return intakes.keySet();
    }

    /** A partition on which the view does not reach these offsets within the time given. Empty if it reaches them all. */
    synchronized Optional<TopicPartition> shortOf(Map<TopicPartition, Long> ends, Duration patience)
            throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        for (var end : ends.entrySet()) {
            while (positions.getOrDefault(end.getKey(), 0L) < end.getValue()) {
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    return Optional.of(end.getKey());
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        }
        return Optional.empty();
    }

    @Override
    public void close() {
        worker.close();
    }

    private void follow() throws InterruptedException {
        var consumer = wire.cluster().reader(Map.of());
        try {
            while (true) {
                assign(consumer);
                var records = consumer.poll(Duration.ofSeconds(1));
                records.forEach(this::apply);
                changes.addAndGet(records.count());
                StreamSupport.stream(
                                records.records(wire.cluster().nameOf(Topic.RISK))
                                        .spliterator(),
                                false)
                        .mapToLong(ConsumerRecord::timestamp)
                        .filter(inputAt -> inputAt >= startedAt)
                        .min()
                        .ifPresent(inputAt -> delays.accept(Duration.ofMillis(System.currentTimeMillis() - inputAt)));
                moved(consumer.assignment().stream()
                        .collect(Collectors.toMap(partition -> partition, consumer::position)));
            }
        } finally {
            Worker.closeAfterInterrupt(consumer);
        }
    }

    /** Asked each time round, from cached metadata, so that partitions added later are read too. */
    private void assign(KafkaConsumer<byte[], byte[]> consumer) {
        var partitions = topics().stream()
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .collect(Collectors.toSet());
        if (!consumer.assignment().containsAll(partitions)) {
            consumer.assign(partitions);
            // A loop that is started again goes on from where it was.
            reached().forEach(consumer::seek);
        }
    }

    private void apply(ConsumerRecord<byte[], byte[]> record) {
        try {
            requireNonNull(intakes.get(record.topic())).take().accept(wire, record);
        } catch (InterruptException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.warn("Skipped {}-{} at {}: {}", record.topic(), record.partition(), record.offset(), e.toString());
        }
    }

    private synchronized Map<TopicPartition, Long> reached() {
        return Map.copyOf(positions);
    }

    private synchronized void moved(Map<TopicPartition, Long> now) {
        positions.putAll(now);
        notifyAll();
    }
}
