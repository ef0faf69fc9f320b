package org.landfall.app.admin;

import static java.util.Objects.requireNonNull;
import static org.landfall.schemas.topic.ClusterException.await;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.landfall.app.topology.NowcastTopology;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.ClusterException;
import org.landfall.schemas.topic.Topic;

/**
 * Instances are static members of their group, so one that restarts is handed its old partitions with no rebalance. After an
 * upgrade that adds an input topic, nobody would ever read that topic.
 */
public final class EarlierMembers {
    private EarlierMembers() {}

    /** Empties the group if its assignment leaves out an input topic. Members that are alive join again by themselves. */
    public static void removeIfOutdated(Cluster cluster) {
        var id = NowcastTopology.applicationId(cluster);
        try (var admin = cluster.admin()) {
            var group = await(
                    requireNonNull(admin.describeConsumerGroups(List.of(id))
                            .describedGroups()
                            .get(id)),
                    cluster);
            var assigned = group.members().stream()
                    .flatMap(member -> member.assignment().topicPartitions().stream())
                    .map(TopicPartition::topic)
                    .collect(Collectors.toSet());
            if (!assigned.isEmpty()
                    && !Topic.INPUTS.stream().map(cluster::nameOf).allMatch(assigned::contains)) {
                await(
                        admin.removeMembersFromConsumerGroup(id, new RemoveMembersFromConsumerGroupOptions())
                                .all(),
                        cluster);
            }
        } catch (ClusterException e) {
            if (!(e.getCause() instanceof GroupIdNotFoundException)) {
                throw e;
            }
        }
    }
}
