package org.landfall.schemas.topic;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.schemas.wire.RegistryClient;

/**
 * Where Landfall's topics are, and how to reach them.
 *
 * @param kafka settings for every Kafka client, which win over Landfall's own choices
 * @param registry settings for the registry client, its URL among them
 * @param serdeClass a serde to use in place of Landfall's own, such as Confluent's {@code SpecificAvroSerde}
 */
public record Cluster(
        String bootstrapServers,
        String prefix,
        Map<String, String> kafka,
        Map<String, String> registry,
        @Nullable String serdeClass) {
    public static final String DEFAULT_PREFIX = "landfall.";

    public Cluster {
        checkPrefix(prefix);
        kafka = Map.copyOf(kafka);
        registry = Map.copyOf(registry);
    }

    public static void checkPrefix(String prefix) {
        if (!prefix.matches("[A-Za-z0-9._-]{0,100}")) {
            throw new BadInputException(BadInputException.quoted(prefix)
                    + " cannot start a topic's name; use up to 100 letters, digits, dots, dashes and underscores");
        }
    }

    /** A cluster that needs no settings beyond its addresses. */
    public static Cluster at(String bootstrapServers, String registryUrl, String prefix) {
        return new Cluster(bootstrapServers, prefix, Map.of(), Map.of(RegistryClient.URL, registryUrl), null);
    }

    public String nameOf(Topic<?, ?> topic) {
        return prefix + topic.name();
    }

    /** Fit to show: without any password in it. */
    public String registryUrl() {
        return RegistryClient.withoutCredentials(registry.getOrDefault(RegistryClient.URL, ""));
    }

    /** The settings for one client, given Landfall's choices for it. */
    public Map<String, Object> clientSettings(Map<String, ?> choices) {
        var settings = new HashMap<String, Object>(choices);
        settings.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
        settings.putAll(kafka);
        settings.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers);
        return settings;
    }

    public Admin admin() {
        return Admin.create(clientSettings(Map.of(
                CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG,
                15_000,
                CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG,
                10_000)));
    }

    /** A consumer of committed records, for the caller to assign partitions to. */
    public KafkaConsumer<byte[], byte[]> reader(Map<String, ?> choices) {
        return reader(choices, null);
    }

    /** The same, with a group in which the caller can commit its place. */
    public KafkaConsumer<byte[], byte[]> reader(Map<String, ?> choices, @Nullable String group) {
        var settings = clientSettings(choices);
        settings.compute(ConsumerConfig.GROUP_ID_CONFIG, (name, given) -> group);
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        settings.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Leaves out the settings, which may hold secrets. */
    @Override
    public String toString() {
        return bootstrapServers;
    }
}
