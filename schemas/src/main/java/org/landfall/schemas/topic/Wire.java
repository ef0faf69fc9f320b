package org.landfall.schemas.topic;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.schemas.fault.Health;
import org.landfall.schemas.wire.RegistryClient;
import org.landfall.schemas.wire.RegistryOutages;
import org.landfall.schemas.wire.RegistrySerde;
import org.slf4j.LoggerFactory;

/** Turns the catalogue's keys and values into bytes and back, for one cluster. Thread-safe. */
public final class Wire {
    private final Cluster cluster;
    private final Health health = new Health();
    private final Map<Topic<?, ?>, Codec<?, ?>> codecs = new HashMap<>();

    /** Registers every schema, so that outside producers find them and our own writes need the registry no more. */
    public Wire(Cluster cluster) {
        this.cluster = cluster;
        var registry = new RegistryClient(cluster.registry());
        Topic.ALL.forEach(topic -> codecs.put(topic, codec(topic, registry)));
    }

    /**
     * One topic's full name and serdes.
     *
     * @param <K> the Avro class of its keys
     * @param <V> the Avro class of its values
     */
    public record Codec<K extends SpecificRecord, V extends SpecificRecord>(
            Topic<K, V> topic, String name, Serde<K> keys, Serde<V> values, Health health) {
        public K key(byte @Nullable [] bytes) {
            return key(bytes, new RecordHeaders());
        }

        /** The headers may name the schema. */
        public K key(byte @Nullable [] bytes, Headers headers) {
            if (bytes == null) {
                throw new SerializationException(
                        "the record has no key; give it a " + topic.key().getSimpleName());
            }
            return topic.key().cast(keys.deserializer().deserialize(name, headers, bytes));
        }

        /** Empty for a tombstone. */
        public Optional<V> value(byte @Nullable [] bytes) {
            return value(bytes, new RecordHeaders());
        }

        /** The headers may name the schema. */
        public Optional<V> value(byte @Nullable [] bytes, Headers headers) {
            return Optional.ofNullable(bytes)
                    .map(some -> topic.value().cast(values.deserializer().deserialize(name, headers, some)));
        }

        /** Empty, with a line in the log, for a record that somebody else wrote wrongly. */
        public Optional<Map.Entry<K, Optional<V>>> tryToRead(ConsumerRecord<byte[], byte[]> record) {
            try {
                return Optional.of(RegistryOutages.through(
                        health,
                        () -> Map.entry(key(record.key(), record.headers()), value(record.value(), record.headers()))));
            } catch (SerializationException | ClassCastException e) {
                LoggerFactory.getLogger(Wire.class)
                        .warn("Skipped {}-{} at {}: {}", name, record.partition(), record.offset(), e.getMessage());
                return Optional.empty();
            }
        }

        /** The key and value must be of the topic's classes. A null value makes a tombstone. */
        public ProducerRecord<byte[], byte[]> record(SpecificRecord key, @Nullable SpecificRecord value) {
            return new ProducerRecord<>(
                    name,
                    keys.serializer().serialize(name, topic.key().cast(key)),
                    value == null
                            ? null
                            : values.serializer().serialize(name, topic.value().cast(value)));
        }
    }

    public Cluster cluster() {
        return cluster;
    }

    /** Of everything that works through this wire. */
    public Health health() {
        return health;
    }

    @SuppressWarnings("unchecked") // The constructor files each codec under its own topic.
    public <K extends SpecificRecord, V extends SpecificRecord> Codec<K, V> of(Topic<K, V> topic) {
        return (Codec<K, V>) requireNonNull(codecs.get(topic));
    }

    /** The last value of some keys on a topic. Records that cannot be read are passed over. */
    public <K extends SpecificRecord, V extends SpecificRecord> Map<K, V> readLatest(
            Topic<K, V> topic, Predicate<K> wanted) {
        var codec = of(topic);

        var latest = new LinkedHashMap<K, V>();
        try (var admin = cluster.admin();
                var consumer = cluster.reader(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20))) {
            // The end includes open transactions, so that one which is just being committed is waited for.
            var partitions = consumer.partitionsFor(codec.name()).stream()
                    .collect(Collectors.toMap(
                            info -> new TopicPartition(info.topic(), info.partition()), info -> OffsetSpec.latest()));
            var ends = ClusterException.await(admin.listOffsets(partitions).all(), cluster);
            consumer.assign(partitions.keySet());
            while (ends.entrySet().stream()
                    .anyMatch(end ->
                            consumer.position(end.getKey()) < end.getValue().offset())) {
                for (var record : consumer.poll(Duration.ofMillis(100))) {
                    codec.tryToRead(record)
                            .filter(read -> wanted.test(read.getKey()))
                            .ifPresent(read -> latest.compute(
                                    read.getKey(),
                                    (key, before) -> read.getValue().orElse(null)));
                }
            }
        }
        return latest;
    }

    private <K extends SpecificRecord, V extends SpecificRecord> Codec<K, V> codec(
            Topic<K, V> topic, RegistryClient registry) {
        var name = cluster.nameOf(topic);
        return new Codec<>(
                topic,
                name,
                serde(registry, name, topic.key(), true),
                serde(registry, name, topic.value(), false),
                health);
    }

    private <T extends SpecificRecord> Serde<T> serde(
            RegistryClient registry, String topic, Class<T> type, boolean isKey) {
        var own = new RegistrySerde<>(registry, topic + (isKey ? "-key" : "-value"), type);
        own.register();
        return cluster.serdeClass() == null ? own : named(cluster.serdeClass(), isKey);
    }

    @SuppressWarnings("unchecked") // Codec checks the class of everything that it reads.
    private <T> Serde<T> named(String className, boolean isKey) {
        var settings = new HashMap<>(Map.of("specific.avro.reader", "true", "avro.remove.java.properties", "true"));
        settings.putAll(cluster.registry());
        try {
            var serde = (Serde<T>) Class.forName(className)
                    .asSubclass(Serde.class)
                    .getConstructor()
                    .newInstance();
            serde.configure(settings, isKey);
            return serde;
        } catch (ReflectiveOperationException | ClassCastException e) {
            throw new BadInputException(BadInputException.quoted(className) + " is not a serde that can be created ("
                    + e + "); check the name, and add its jars to LANDFALL_CLASSPATH");
        }
    }
}
