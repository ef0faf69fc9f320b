package org.landfall.cli.command;

import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.landfall.app.admin.InternalTopics;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** For clusters on which the server may not create topics. */
@Command(
        name = "topics",
        description = "Create every topic and register the schemas, or print commands that create the topics.")
public final class TopicsCommand extends BaseCommand {
    @Option(
            names = "--print",
            description = "Only print the commands. This is the default without --bootstrap-servers.")
    boolean print;

    @Mixin
    TopicOptions options = new TopicOptions();

    @Override
    void run() {
        var named = options.cluster.named(spec());
        var setup = options.on(
                spec(),
                named.orElseGet(() -> Cluster.at("\"$BOOTSTRAP_SERVERS\"", "", options.cluster.topicPrefix)),
                false);
        var topics = Stream.concat(
                        Topic.ALL.stream().map(setup::describe), new InternalTopics(setup).describe().stream())
                .toList();
        if (print || named.isEmpty()) {
            topics.forEach(topic -> out().println(command(topic, setup.cluster())));
            return;
        }
        setup.ensure();
        new InternalTopics(setup).ensure();
        var cluster = new Wire(setup.cluster()).cluster();
        out().println("All " + topics.size() + " topics exist on " + cluster + ", and their schemas are registered");
    }

    private static String command(NewTopic topic, Cluster cluster) {
        return "kafka-topics.sh --bootstrap-server " + cluster + " --create --if-not-exists --topic " + topic.name()
                + " --partitions " + topic.numPartitions()
                + (topic.replicationFactor() > 0 ? " --replication-factor " + topic.replicationFactor() : "")
                + new TreeMap<>(topic.configs())
                        .entrySet().stream()
                                .map(setting -> " --config " + setting)
                                .collect(Collectors.joining());
    }
}
