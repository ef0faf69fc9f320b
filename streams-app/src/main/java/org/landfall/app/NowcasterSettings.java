package org.landfall.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.StreamsConfig;
import org.landfall.app.delivery.Receiver;
import org.landfall.app.store.SharedRocksDbMemory;
import org.landfall.app.topology.NowcastTopology;
import org.landfall.schemas.topic.TopicSetup;

/**
 * How one instance runs.
 *
 * @param instanceId the same across this instance's restarts, and different from every other's
 * @param stateDir for the state stores, which can be rebuilt from Kafka
 * @param retention how long facts that no watch needs are kept after they last changed
 * @param page the address of the page, for links in alerts
 * @param autoWatches how many watches the radar may make
 */
public record NowcasterSettings(
        TopicSetup topics,
        String instanceId,
        Path stateDir,
        Duration retention,
        List<Receiver> receivers,
        String page,
        int autoWatches) {
    /** Landfall's choices for Kafka Streams. The user's settings win, except where results depend on them. */
    public Properties forStreams(String generation) {
        var cluster = topics.cluster();
        var choices = new HashMap<String, Object>();
        choices.put(StreamsConfig.STATE_DIR_CONFIG, stateOf(generation).toString());
        choices.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 50);
        choices.put(StreamsConfig.POLL_MS_CONFIG, 10);
        // A consumer has one fetch at a time with each broker, so one that waits on quiet topics holds up the busy
        // ones.
        choices.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
        // The result does not depend on the order of input, so there is no reason to wait for a slower topic.
        choices.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        choices.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 32 << 20);
        choices.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SharedRocksDbMemory.class);
        choices.put(StreamsConfig.ENSURE_EXPLICIT_INTERNAL_RESOURCE_NAMING_CONFIG, true);
        choices.put(StreamsConfig.RETRY_BACKOFF_MS_CONFIG, 20);
        // A static member that restarts gets its tasks back at once, without waiting for its old self to time out.
        choices.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, instanceId);
        choices.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 20_000);
        choices.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 30_000);
        choices.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        choices.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
        topics.replicas().ifPresent(replicas -> choices.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) replicas));

        var settings = new Properties();
        settings.putAll(cluster.clientSettings(choices));
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, NowcastTopology.applicationId(cluster));
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        return settings;
    }

    /**
     * State on disk is only good with the internal topics that it was built with. So it is kept under their id, and
     * what was built before a reset, or on another cluster, is deleted.
     */
    private Path stateOf(String generation) {
        try (var all = Files.list(Files.createDirectories(stateDir))) {
            for (var other : all.filter(folder -> !folder.endsWith(generation)).toList()) {
                Utils.delete(other.toFile());
            }
            return stateDir.resolve(generation);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
