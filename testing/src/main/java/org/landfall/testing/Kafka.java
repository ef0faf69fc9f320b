package org.landfall.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A running broker and schema registry. */
public interface Kafka {
    String bootstrapServers();

    String registryUrl();

    /** A topic prefix that no other test has, so that tests can share a broker. */
    static String newPrefix() {
        return "t" + UUID.randomUUID().toString().substring(0, 8) + ".";
    }

    /** The arguments of a command, and then those that name this broker and registry. */
    default Object[] with(Object... args) {
        return Stream.concat(
                        Stream.of(args),
                        Stream.of("--bootstrap-servers", bootstrapServers(), "--schema-registry", registryUrl()))
                .toArray();
    }

    /** Sends records as an outside producer would. */
    default void send(List<ProducerRecord<byte[], byte[]>> records) {
        try (var producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", bootstrapServers()),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
            records.stream().map(producer::send).toList().forEach(sent -> Waits.resultOf("a record to be sent", sent));
        }
    }

    /** Every committed record of a topic. */
    default List<ConsumerRecord<byte[], byte[]>> records(String topic) {
        var records = new ArrayList<ConsumerRecord<byte[], byte[]>>();
        var settings = Map.<String, Object>of(
                "bootstrap.servers",
                bootstrapServers(),
                "isolation.level",
                "read_committed",
                "auto.offset.reset",
                "earliest",
                "fetch.max.wait.ms",
                20,
                "max.poll.records",
                Integer.MAX_VALUE);
        try (var consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList());
            var ends = consumer.endOffsets(consumer.assignment());
            Waits.patiently()
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(1))
                    .untilAsserted(() -> {
                        consumer.poll(Duration.ofMillis(50)).forEach(records::add);
                        ends.forEach((partition, end) -> assertThat(consumer.position(partition))
                                .as("the place reached in " + partition)
                                .isGreaterThanOrEqualTo(end));
                    });
        }
        return records;
    }

    /** One that something else runs. */
    record At(@Override String bootstrapServers, @Override String registryUrl) implements Kafka {}
}
