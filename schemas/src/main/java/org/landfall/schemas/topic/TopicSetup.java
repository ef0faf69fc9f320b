package org.landfall.schemas.topic;

import static java.util.Objects.requireNonNull;
import static org.landfall.schemas.topic.ClusterException.await;

import dev.failsafe.Failsafe;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.schemas.fault.Retries;

/**
 * Creates the catalogue's topics where they are missing, and checks those that exist.
 *
 * @param partitions for each new topic that may have several
 * @param replicas for each new topic; empty for the brokers' default
 */
public record TopicSetup(Cluster cluster, int partitions, Optional<Short> replicas, TopicOverrides overrides) {
    public TopicSetup(Cluster cluster, int partitions, Optional<Short> replicas) {
        this(cluster, partitions, replicas, TopicOverrides.NONE);
    }

    public void ensure() {
        try (var admin = cluster.admin()) {
            var existing = await(admin.listTopics().names(), cluster);
            var present = Topic.ALL.stream()
                    .collect(Collectors.partitioningBy(topic -> existing.contains(cluster.nameOf(topic))));
            check(admin, present.getOrDefault(true, List.of()));
            create(
                    admin,
                    present.getOrDefault(false, List.of()).stream()
                            .map(this::describe)
                            .toList());
        }
    }

    /** For a command that only writes to a system that a server has set up. */
    public static void requireExisting(Cluster cluster) {
        try (var admin = cluster.admin()) {
            if (!await(admin.listTopics().names(), cluster)
                    .containsAll(Topic.INPUTS.stream().map(cluster::nameOf).toList())) {
                throw new ClusterException(
                        "Kafka at " + cluster + " has no Landfall topics with the prefix "
                                + BadInputException.quoted(cluster.prefix())
                                + "; check --topic-prefix, or start landfall serve there first",
                        null);
            }
        }
    }

    /** What the cluster knows of a topic, if it exists. */
    public static Optional<TopicDescription> find(String name, Cluster cluster) {
        try (var admin = cluster.admin()) {
            return await(admin.listTopics().names(), cluster).contains(name)
                    ? Optional.ofNullable(
                            await(admin.describeTopics(List.of(name)).allTopicNames(), cluster)
                                    .get(name))
                    : Optional.empty();
        }
    }

    public NewTopic describe(Topic<?, ?> topic) {
        int count = topic.keeping().needsOnePartition() ? 1 : partitions;
        return new NewTopic(cluster.nameOf(topic), Optional.of(count), replicas)
                .configs(overrides.applyTo(topic.name(), topic.keeping().settings()));
    }

    public void createMissing(List<NewTopic> topics) {
        try (var admin = cluster.admin()) {
            var existing = await(admin.listTopics().names(), cluster);
            create(
                    admin,
                    topics.stream()
                            .filter(topic -> !existing.contains(topic.name()))
                            .toList());
        }
    }

    /** Returns once they can be seen. */
    private void create(Admin admin, List<NewTopic> topics) {
        var results = admin.createTopics(topics).values();
        for (var topic : topics) {
            try {
                await(requireNonNull(results.get(topic.name())), cluster);
            } catch (ClusterException e) {
                // Another instance, starting at the same moment, may have got there first.
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw new ClusterException(
                            "cannot create " + topic.name() + ": " + e.getMessage() + "; " + cure(admin, topic, e),
                            e.getCause());
                }
            }
        }
        var names = topics.stream().map(NewTopic::name).toList();
        var untilSeen = Retries.<Boolean>patiently()
                .handleResult(false)
                .abortOn(failure -> true)
                .withMaxDuration(Duration.ofSeconds(20));
        Failsafe.with(untilSeen.build())
                .get(() -> await(admin.listTopics().names(), cluster).containsAll(names));
    }

    /** A managed cluster's policy often does not say what it objects to, so each setting is tried by itself, creating nothing. */
    private String cure(Admin admin, NewTopic topic, ClusterException refusal) {
        if (refusal.getCause() instanceof InvalidReplicationFactorException) {
            return "change --replication-factor";
        } else if (!(refusal.getCause() instanceof PolicyViolationException
                        || refusal.getCause() instanceof InvalidConfigurationException)
                || refusal.getCause() instanceof AuthorizationException) {
            return "if Landfall may not create topics, have an administrator run landfall topics";
        } else if (!wouldTake(admin, topic, Map.of())) {
            return "it wants other --partitions or another --replication-factor, or a setting that you can add with --topic-config NAME=VALUE";
        }
        var refused = new TreeMap<>(topic.configs())
                .entrySet().stream()
                        .filter(setting -> !wouldTake(admin, topic, Map.ofEntries(setting)))
                        .map(Object::toString)
                        .toList();
        return "it does not allow "
                + (refused.isEmpty() ? "these together: " + new TreeMap<>(topic.configs()) : Words.list(refused))
                + ", so give another value with --topic-config NAME=VALUE, or none to leave it to the cluster";
    }

    private boolean wouldTake(Admin admin, NewTopic topic, Map<String, String> settings) {
        var trial = new NewTopic(topic.name(), Optional.of(topic.numPartitions()), replicas).configs(settings);
        try {
            await(
                    admin.createTopics(List.of(trial), new CreateTopicsOptions().validateOnly(true))
                            .all(),
                    cluster);
            return true;
        } catch (ClusterException e) {
            return false;
        }
    }

    private void check(Admin admin, List<Topic<?, ?>> topics) {
        var layouts = await(
                admin.describeTopics(topics.stream().map(cluster::nameOf).toList())
                        .allTopicNames(),
                cluster);
        var configs = await(
                admin.describeConfigs(topics.stream().map(this::resource).toList())
                        .all(),
                cluster);
        var faults = new ArrayList<String>();
        for (var topic : topics) {
            var name = cluster.nameOf(topic);
            int count = requireNonNull(layouts.get(name)).partitions().size();
            if (topic.keeping().needsOnePartition() && count != 1) {
                faults.add("topic " + name + " has " + count
                        + " partitions, but its records need one order; recreate it with 1");
            }
            var policy = requireNonNull(configs.get(resource(topic)))
                    .get(TopicConfig.CLEANUP_POLICY_CONFIG)
                    .value();
            if (topic.keeping().settings().containsValue(TopicConfig.CLEANUP_POLICY_COMPACT)
                    && !policy.equals(TopicConfig.CLEANUP_POLICY_COMPACT)) {
                faults.add("topic " + name + " has cleanup.policy=" + policy
                        + ", which would lose records; set it to compact");
            }
        }
        if (!faults.isEmpty()) {
            throw new ClusterException(String.join("\n", faults), null);
        }
    }

    private ConfigResource resource(Topic<?, ?> topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, cluster.nameOf(topic));
    }
}
