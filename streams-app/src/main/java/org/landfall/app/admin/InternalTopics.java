package org.landfall.app.admin;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.TopicConfig;
import org.landfall.app.store.Store;
import org.landfall.app.topology.NowcastTopology;
import org.landfall.app.topology.Stage;
import org.landfall.schemas.topic.ClusterException;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.TopicSetup;

/** The topics that Kafka Streams needs for itself, as it would make them. */
public record InternalTopics(TopicSetup setup) {
    public List<NewTopic> describe() {
        var cluster = setup.cluster();
        // Kafka Streams deletes a repartition topic's records itself, once it has committed them.
        var passing = Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG,
                TopicConfig.CLEANUP_POLICY_DELETE,
                TopicConfig.RETENTION_MS_CONFIG,
                "-1",
                TopicConfig.SEGMENT_BYTES_CONFIG,
                Integer.toString(Topic.Keeping.SMALLEST_SEGMENT));
        return Stream.concat(
                        Stream.of(Stage.values()).map(stage -> topic(stage.topic(cluster), passing)),
                        NowcastTopology.STORES.stream()
                                .map(store -> topic(changelog(store), Topic.Keeping.LATEST.settings())))
                .toList();
    }

    /**
     * Creates those that are missing, and returns the first repartition topic. State is laid out by its partitions, so
     * once it exists they are kept to, whatever the settings say.
     */
    public TopicDescription ensure() {
        var cluster = setup.cluster();
        var first = Stage.LOCATIONS.topic(cluster);
        int partitions = TopicSetup.find(first, cluster)
                .map(topic -> topic.partitions().size())
                .orElse(setup.partitions());
        setup.createMissing(new InternalTopics(new TopicSetup(cluster, partitions, setup.replicas(), setup.overrides()))
                .describe());
        return TopicSetup.find(first, cluster)
                .orElseThrow(() ->
                        new ClusterException("topic " + first + " was created, but cannot be seen; try again", null));
    }

    String changelog(Store<?> store) {
        return NowcastTopology.applicationId(setup.cluster()) + "-" + store.name() + "-changelog";
    }

    private NewTopic topic(String name, Map<String, String> settings) {
        return new NewTopic(name, Optional.of(setup.partitions()), setup.replicas())
                .configs(setup.overrides()
                        .applyTo(name.substring(setup.cluster().prefix().length()), settings));
    }
}
