package org.landfall.app.delivery;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.landfall.app.metrics.Meters;
import org.landfall.app.view.Results;
import org.landfall.model.alert.Alert;
import org.landfall.reports.alert.Notice;
import org.landfall.schemas.client.Worker;
import org.landfall.schemas.record.AlertRecords;
import org.landfall.schemas.record.CirculationRecords;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries alerts to one receiver. Its place in the topics is a consumer group's offset, committed only once the receiver
 * has taken all before it. It tries a message for as long as it takes, so nothing is skipped or overtaken.
 */
final class Courier {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
    private static final int MOST_IN_A_MESSAGE = 100;
    private static final Duration LONGEST_BACKOFF = Duration.ofSeconds(30);
    private static final Duration BETWEEN_REMINDERS = Duration.ofMinutes(1);

    private final Receiver receiver;
    private final Sender sender;
    private final Wire wire;
    private final Results results;
    private final Meters meters;
    private volatile Optional<String> trouble = Optional.empty();

    Courier(Receiver receiver, String page, Wire wire, Results results, Meters meters) {
        this.receiver = receiver;
        this.sender = new Sender(receiver, page);
        this.wire = wire;
        this.results = results;
        this.meters = meters;
        meters.watchReceiver(receiver.name(), () -> trouble.isPresent());
    }

    String name() {
        return receiver.name();
    }

    Optional<String> problem() {
        return trouble.map(what -> "alerts are waiting, since " + what);
    }

    /** Runs until interrupted. */
    void run() throws InterruptedException {
        var consumer = wire.cluster().reader(Map.of(), wire.cluster().prefix() + "deliver-" + receiver.name());
        try {
            deliverFrom(consumer);
        } finally {
            trouble = Optional.empty();
            Worker.closeAfterInterrupt(consumer);
        }
    }

    private void deliverFrom(KafkaConsumer<byte[], byte[]> consumer) throws InterruptedException {
        var partitions = Stream.of(
                        Topic.ALERTS, Topic.PRESENCE_ALERTS, Topic.RADAR_ALERTS, Topic.FEED_ALERTS, Topic.WATCH_FAULTS)
                .map(topic -> new TopicPartition(wire.cluster().nameOf(topic), 0))
                .collect(Collectors.toSet());
        consumer.assign(partitions);
        if (consumer.committed(partitions).values().stream().allMatch(Objects::isNull)) {
            // A new receiver is told how things stand, not how they came to.
            deliver(standing(readToEnd(consumer)));
            commit(consumer);
        }
        long remindAt = System.nanoTime();
        long renewAt = remindAt;
        while (true) {
            var notices = notices(consumer.poll(Duration.ofSeconds(1)));
            // Kafka forgets an offset that has not been committed for a week, so it is renewed when nothing happens.
            if (!notices.isEmpty() || System.nanoTime() - renewAt >= 0) {
                notices.addAll(readToEnd(consumer));
                deliver(notices);
                commit(consumer);
                renewAt = System.nanoTime() + Duration.ofHours(1).toNanos();
            } else if (receiver.type() == Receiver.Type.ALERTMANAGER && System.nanoTime() - remindAt >= 0) {
                // Alertmanager keeps no alerts across its own restart.
                send(standing(results.notices()));
                remindAt = System.nanoTime() + BETWEEN_REMINDERS.toNanos();
            }
        }
    }

    /** Alerts that were raised together are committed together, so this is what groups them. */
    private List<Notice> readToEnd(KafkaConsumer<byte[], byte[]> consumer) {
        var notices = new ArrayList<Notice>();
        var ends = consumer.endOffsets(consumer.assignment());
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            notices.addAll(notices(consumer.poll(Duration.ofMillis(100))));
        }
        return notices;
    }

    private List<Notice> notices(Iterable<ConsumerRecord<byte[], byte[]>> records) {
        var notices = new ArrayList<Notice>();
        for (var record : records) {
            read(Topic.ALERTS, record).map(AlertRecords::read).map(Notice::of).ifPresent(notices::add);
            read(Topic.PRESENCE_ALERTS, record)
                    .map(AlertRecords::read)
                    .map(Notice::of)
                    .ifPresent(notices::add);
            read(Topic.RADAR_ALERTS, record)
                    .map(CirculationRecords::read)
                    .map(Notice::of)
                    .ifPresent(notices::add);
            read(Topic.FEED_ALERTS, record).map(Notice::of).ifPresent(notices::add);
            read(Topic.WATCH_FAULTS, record).map(Notice::of).ifPresent(notices::add);
        }
        return notices;
    }

    /** Empty for a record of another topic. */
    private <V extends SpecificRecord> Optional<V> read(Topic<?, V> topic, ConsumerRecord<byte[], byte[]> record) {
        return record.topic().equals(wire.cluster().nameOf(topic))
                ? wire.of(topic).tryToRead(record).flatMap(Map.Entry::getValue)
                : Optional.empty();
    }

    private void deliver(List<Notice> notices) throws InterruptedException {
        meters.recordDelivered(receiver.name(), send(notices));
    }

    /** Returns how many were for this receiver. */
    private int send(List<Notice> notices) throws InterruptedException {
        var wanted = notices.stream().filter(receiver::wants).toList();
        for (int from = 0; from < wanted.size(); from += MOST_IN_A_MESSAGE) {
            var message = wanted.subList(from, Math.min(wanted.size(), from + MOST_IN_A_MESSAGE));
            trouble = sender.send(message);
            for (long wait = 500; trouble.isPresent(); wait = Math.min(2 * wait, LONGEST_BACKOFF.toMillis())) {
                LOG.warn("{}; trying again in {} ms", trouble.orElse(""), wait);
                Thread.sleep(wait);
                trouble = sender.send(message);
            }
        }
        return wanted.size();
    }

    private static void commit(KafkaConsumer<byte[], byte[]> consumer) {
        consumer.commitSync(consumer.assignment().stream()
                .collect(Collectors.toMap(
                        partition -> partition, partition -> new OffsetAndMetadata(consumer.position(partition)))));
    }

    private static List<Notice> standing(List<Notice> history) {
        var latest = new LinkedHashMap<String, Notice>();
        history.forEach(notice -> latest.put(notice.id(), notice));
        return latest.values().stream()
                .filter(notice -> notice.state() != Alert.State.WITHDRAWN)
                .toList();
    }
}
