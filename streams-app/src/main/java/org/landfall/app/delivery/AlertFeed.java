package org.landfall.app.delivery;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.landfall.reports.alert.Notice;
import org.landfall.schemas.client.Worker;
import org.landfall.schemas.record.AlertRecords;
import org.landfall.schemas.record.CirculationRecords;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/** Alerts of every kind from their topics, from one receiver's place in them. That place is a consumer group's offsets. Not thread-safe. */
final class AlertFeed implements AutoCloseable {
    private final Wire wire;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<String, Function<ConsumerRecord<byte[], byte[]>, Optional<Notice>>> readers = new HashMap<>();

    AlertFeed(Wire wire, String receiver) {
        this.wire = wire;
        add(Topic.ALERTS, alert -> Notice.of(AlertRecords.read(alert)));
        add(Topic.PRESENCE_ALERTS, alert -> Notice.of(AlertRecords.read(alert)));
        add(Topic.RADAR_ALERTS, flag -> Notice.of(CirculationRecords.read(flag)));
        add(Topic.FEED_ALERTS, Notice::of);
        add(Topic.WATCH_FAULTS, Notice::of);
        consumer = wire.cluster().reader(Map.of(), wire.cluster().prefix() + "deliver-" + receiver);
        consumer.assign(readers.keySet().stream()
                .map(topic -> new TopicPartition(topic, 0))
                .toList());
    }

    /** Whether the receiver has never been sent anything. */
    boolean isNew() {
        return consumer.committed(consumer.assignment()).values().stream().allMatch(Objects::isNull);
    }

    /** All that lies before its place, as far as the topics still have it. */
    List<Notice> history() {
        var place = positions();
        consumer.seekToBeginning(consumer.assignment());
        var notices = readUpTo(
                place, record -> record.offset() < place.getOrDefault(new TopicPartition(record.topic(), 0), 0L));
        place.forEach(consumer::seek);
        return notices;
    }

    /** Waits up to a second for news. Alerts that were raised together are committed together, so they come together. */
    List<Notice> next() {
        var notices = notices(consumer.poll(Duration.ofSeconds(1)), record -> true);
        if (!notices.isEmpty()) {
            notices.addAll(toTheEnd());
        }
        return notices;
    }

    List<Notice> toTheEnd() {
        return readUpTo(consumer.endOffsets(consumer.assignment()), record -> true);
    }

    /** Moves the receiver's place past all that has been read. */
    void commit() {
        consumer.commitSync(positions().entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, place -> new OffsetAndMetadata(place.getValue()))));
    }

    @Override
    public void close() {
        Worker.closeAfterInterrupt(consumer);
    }

    private Map<TopicPartition, Long> positions() {
        return consumer.assignment().stream().collect(Collectors.toMap(partition -> partition, consumer::position));
    }

    private List<Notice> readUpTo(Map<TopicPartition, Long> ends, Predicate<ConsumerRecord<byte[], byte[]>> wanted) {
        var notices = new ArrayList<Notice>();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            notices.addAll(notices(consumer.poll(Duration.ofMillis(100)), wanted));
        }
        return notices;
    }

    private List<Notice> notices(
            Iterable<ConsumerRecord<byte[], byte[]>> records, Predicate<ConsumerRecord<byte[], byte[]>> wanted) {
        return StreamSupport.stream(records.spliterator(), false)
                .filter(wanted)
                .flatMap(record -> requireNonNull(readers.get(record.topic())).apply(record).stream())
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private <V extends SpecificRecord> void add(Topic<?, V> topic, Function<V, Notice> notice) {
        readers.put(
                wire.cluster().nameOf(topic),
                record -> wire.of(topic)
                        .tryToRead(record)
                        .flatMap(Map.Entry::getValue)
                        .map(notice));
    }
}
