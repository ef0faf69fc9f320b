package org.landfall.cli.command;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.landfall.cli.server.EmbeddedStack;
import org.landfall.model.BadInputException;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.TopicOverrides;
import org.landfall.schemas.topic.TopicSetup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** A cluster, and the shape of the topics to make on it. */
final class TopicOptions {
    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "For new topics (default: 2 embedded, 6 on a cluster).")
    @Nullable
    Integer partitions;

    @Option(names = "--replication-factor", paramLabel = "N", description = "For new topics (default: the brokers').")
    @Nullable
    Short replicationFactor;

    @Option(
            names = "--topic-config",
            paramLabel = "[TOPIC:]NAME=VALUE",
            description =
                    "A setting for new topics, in place of Landfall's. No value leaves it to the cluster. Repeatable.")
    Map<String, String> settings = new HashMap<>();

    TopicSetup on(CommandSpec command, Cluster where, boolean isEmbedded) {
        int count = requireNonNullElse(partitions, isEmbedded ? 2 : 6);
        if (count < 1 || (replicationFactor != null && replicationFactor < 1)) {
            throw new BadInputException("--partitions and --replication-factor must be 1 or more");
        }
        return new TopicSetup(
                where,
                count,
                Optional.ofNullable(replicationFactor),
                new TopicOverrides(Defaults.of(command).family(command, "topic-config", settings)));
    }

    TopicSetup onEmbedded(CommandSpec command, EmbeddedStack.Addresses at) {
        return on(command, cluster.at(command, at.bootstrapServers(), at.registryUrl(), cluster.topicPrefix), true);
    }
}
