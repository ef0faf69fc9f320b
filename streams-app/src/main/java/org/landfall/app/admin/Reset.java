package org.landfall.app.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.landfall.schemas.topic.ClusterException.await;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.landfall.app.store.AlertStore;
import org.landfall.app.store.Store;
import org.landfall.app.topology.KeyPartitioner;
import org.landfall.app.topology.NowcastTopology;
import org.landfall.avro.internal.StoredTrouble;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.record.AlertRecords;
import org.landfall.schemas.topic.ClusterException;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.TopicSetup;
import org.landfall.schemas.topic.Wire;

/**
 * Throws away the topology's state and results, so that the next start rebuilds them from the inputs. The state of each
 * alert is put back from the alerts topics, so only those that come out differently are sent. If it is cut short, run it again.
 */
public record Reset(TopicSetup setup) {
    /** A stopped instance stays in its group until its session runs out. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    /**
     * Returns how many alerts were carried over.
     *
     * @param knownToBeStopped whether it is certain that no instance is running, so that there is no need to wait
     */
    public int run(boolean knownToBeStopped) throws InterruptedException {
        var cluster = setup.cluster();
        TopicSetup.requireExisting(cluster);
        var wire = new Wire(cluster);
        var internal = new InternalTopics(setup);
        try (var admin = cluster.admin()) {
            forgetProgress(admin, knownToBeStopped);
            var names = internal.describe().stream().map(NewTopic::name).toList();
            await(
                    admin.deleteTopics(await(admin.listTopics().names(), cluster).stream()
                                    .filter(names::contains)
                                    .toList())
                            .all(),
                    cluster);
            while (!Collections.disjoint(await(admin.listTopics().names(), cluster), names)) {
                Thread.sleep(100);
            }
        }
        int partitions = internal.ensure().partitions().size();
        var alerts = AlertRecords.TOPICS.stream()
                .flatMap(topic -> wire.readLatest(topic, key -> true).values().stream())
                .map(AlertRecords::read)
                .toList();
        try (var publisher = new Publisher(wire, "reset")) {
            for (var alert : alerts) {

                int partition = KeyPartitioner.partitionOf(alert.trigger().watch(), partitions);
                publisher.send(restored(
                        internal, Store.ALERTS, partition, alert.trigger().id(), AlertStore.stored(alert)));
            }
            for (var fault : wire.readLatest(Topic.WATCH_FAULTS, key -> true).values()) {
                var trouble =
                        new StoredTrouble(0, fault.getSequence(), fault.getStale() ? fault.getText() : null, null);
                publisher.send(restored(
                        internal,
                        Store.TROUBLES,
                        KeyPartitioner.partitionOf(fault.getWatch(), partitions),
                        fault.getWatch(),
                        trouble));
            }
            for (var topic : List.<Topic<?, ?>>of(
                    Topic.RISK, Topic.SHARES, Topic.PRESENCE, Topic.WATCH_STATUS, Topic.VARIANTS, Topic.PROGRESS)) {
                wire.readLatest(topic, key -> true).keySet().forEach(key -> publisher.send(topic, key, null));
            }
            publisher.commit();
        }
        return alerts.size();
    }

    /** An entry for a store's changelog, from which the next start fills the store. */
    private static <V> ProducerRecord<byte[], byte[]> restored(
            InternalTopics internal, Store<V> store, int partition, String key, V value) {
        var name = internal.changelog(store);
        return new ProducerRecord<>(
                name,
                partition,
                key.getBytes(UTF_8),
                store.values().serializer().serialize(name, value));
    }

    private void forgetProgress(Admin admin, boolean knownToBeStopped) throws InterruptedException {
        var cluster = setup.cluster();
        var group = NowcastTopology.applicationId(cluster);
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        try {
            while (!await(
                            requireNonNull(admin.describeConsumerGroups(List.of(group))
                                    .describedGroups()
                                    .get(group)),
                            cluster)
                    .members()
                    .isEmpty()) {
                if (knownToBeStopped) {
                    await(
                            admin.removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions())
                                    .all(),
                            cluster);
                } else if (System.nanoTime() > deadline) {
                    throw new ClusterException(
                            "Landfall is still running on " + cluster
                                    + ", so nothing was reset; stop every instance first",
                            null);
                }
                Thread.sleep(500);
            }
            await(admin.deleteConsumerGroups(List.of(group)).all(), cluster);
        } catch (ClusterException e) {
            if (!(e.getCause() instanceof GroupIdNotFoundException)) {
                throw e;
            }
        }
    }
}
