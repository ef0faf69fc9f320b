package org.landfall.cli.command;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.wire.RegistryClient;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** How to reach Kafka and the schema registry. */
final class ClusterOptions {
    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            description = "Kafka brokers to use. Needs --schema-registry.")
    @Nullable
    String bootstrapServers;

    @Option(names = "--schema-registry", paramLabel = "URL", description = "A registry with Confluent's API.")
    @Nullable
    String schemaRegistry;

    @Option(
            names = "--topic-prefix",
            paramLabel = "TEXT",
            description = "Starts every topic's name (default: ${DEFAULT-VALUE}).")
    String topicPrefix = Cluster.DEFAULT_PREFIX;

    @Option(
            names = "--kafka",
            paramLabel = "NAME=VALUE",
            description = "A setting for Kafka's clients or Kafka Streams. Repeatable.")
    Map<String, String> kafka = new HashMap<>();

    @Option(
            names = "--registry",
            paramLabel = "NAME=VALUE",
            description = "A setting for the registry client. Repeatable.")
    Map<String, String> registry = new HashMap<>();

    @Option(
            names = "--serde-class",
            paramLabel = "CLASS",
            description = "An Avro serde to use in place of Landfall's own.")
    @Nullable
    String serdeClass;

    /** The cluster that the options name, if they name one. */
    Optional<Cluster> named(CommandSpec command) {
        if ((bootstrapServers == null) != (schemaRegistry == null)) {
            throw new BadInputException("--bootstrap-servers and --schema-registry go together; give both, or neither");
        }
        return bootstrapServers == null || schemaRegistry == null
                ? Optional.empty()
                : Optional.of(at(command, bootstrapServers, schemaRegistry, topicPrefix));
    }

    /** A cluster at addresses that were found some other way. */
    Cluster at(CommandSpec command, String servers, String registryUrl, String prefix) {
        var settings = Defaults.of(command);
        var forRegistry = settings.family(command, "registry", registry);
        forRegistry.put(RegistryClient.URL, registryUrl);
        return new Cluster(servers, prefix, settings.family(command, "kafka", kafka), forRegistry, serdeClass);
    }
}
