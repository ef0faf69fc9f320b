package org.landfall.cli.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.landfall.app.http.Access;
import org.landfall.cli.server.EmbeddedStack;
import org.landfall.cli.server.Ports;
import org.landfall.cli.server.Server;
import org.landfall.model.BadInputException;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Inflow;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** What {@code serve} and {@code demo} have in common. */
final class ServerOptions {
    static final int DEFAULT_PORT = 8080;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "For the page and API; 0 takes any free one (default: ${DEFAULT-VALUE}).")
    int port = DEFAULT_PORT;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on (default: ${DEFAULT-VALUE}).")
    String host = Ports.LOOPBACK;

    @Option(
            names = "--token",
            paramLabel = "SECRET",
            description = "Needed for writes; without one, they work only on loopback. Prefer LANDFALL_TOKEN.")
    @Nullable
    String token;

    @Option(names = "--protect-reads", description = "Need the token for reading too.")
    boolean protectReads;

    @Option(
            names = "--public-url",
            paramLabel = "URL",
            description = "Where people reach the page, for links in alerts.")
    @Nullable
    URI publicUrl;

    @Option(
            names = "--allowed-hosts",
            split = ",",
            paramLabel = "NAME",
            description = "Host names that requests may use, besides localhost and the public URL's.")
    List<String> allowedHosts = new ArrayList<>();

    @Option(
            names = "--broker-port",
            paramLabel = "PORT",
            description = "For the embedded broker (default: any free one, then the same again).")
    int brokerPort;

    @Option(
            names = "--registry-port",
            paramLabel = "PORT",
            description = "For the embedded registry (default: likewise).")
    int registryPort;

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
            names = "--retention-days",
            paramLabel = "DAYS",
            description = "Forget facts that no watch needs this long after they came (default: ${DEFAULT-VALUE}).")
    int retentionDays = 1095;

    @Mixin
    ReceiverOptions receivers = new ReceiverOptions();

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    Server start(CommandSpec command, Path dataDir, List<Inflow> inflows, boolean temporary) throws IOException {
        var external = cluster.named(command);
        int count = requireNonNullElse(partitions, external.isPresent() ? 6 : 2);
        if (count < 1 || retentionDays < 1) {
            throw new BadInputException("--partitions and --retention-days must be 1 or more");
        }
        return new Server(new Server.Plan(
                dataDir,
                temporary,
                new Access(host, token, protectReads, publicUrl, allowedHosts),
                port,
                receivers.all(),
                stack -> external.isPresent()
                        ? external.get()
                        : embedded(command, stack.start(brokerPort, registryPort)),
                count,
                Optional.ofNullable(replicationFactor),
                Duration.ofDays(retentionDays),
                inflows));
    }

    private Cluster embedded(CommandSpec command, EmbeddedStack.Addresses at) {
        return cluster.at(command, at.bootstrapServers(), at.registryUrl(), cluster.topicPrefix);
    }
}
