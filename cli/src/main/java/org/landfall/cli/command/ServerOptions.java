package org.landfall.cli.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landfall.app.http.Access;
import org.landfall.cli.server.Ports;
import org.landfall.cli.server.Server;
import org.landfall.model.BadInputException;
import org.landfall.schemas.client.Inflow;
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
            names = "--instance-id",
            paramLabel = "NAME",
            description = "Unique among instances, and the same after a restart (default: kept in the data directory).")
    @Nullable
    String instanceId;

    @Option(names = "--log-to-console", description = "Write the log to standard error as well as to its file.")
    boolean logToConsole;

    @Option(
            names = "--retention-days",
            paramLabel = "DAYS",
            description = "Forget facts that no watch needs this long after they came (default: ${DEFAULT-VALUE}).")
    int retentionDays = 1095;

    @Option(
            names = "--auto-watch",
            paramLabel = "N",
            description =
                    "Watch the variants that the radar flags, up to this many at a time (default: auto_watch in the folder's radar.yaml, or none).")
    @Nullable
    Integer autoWatches;

    @Mixin
    ReceiverOptions receivers = new ReceiverOptions();

    @Mixin
    TopicOptions topics = new TopicOptions();

    Server start(CommandSpec command, Path dataDir, List<Inflow> inflows, boolean temporary) throws IOException {
        var external = topics.cluster.named(command).map(cluster -> topics.on(command, cluster, false));
        if (retentionDays < 1) {
            throw new BadInputException("--retention-days must be 1 or more");
        }
        if (autoWatches != null && autoWatches < 0) {
            throw new BadInputException("--auto-watch must be 0 or more");
        }
        return new Server(new Server.Plan(
                dataDir,
                temporary,
                new Access(host, token, protectReads, publicUrl, allowedHosts),
                port,
                receivers.all(),
                stack -> external.isPresent()
                        ? external.get()
                        : topics.onEmbedded(command, stack.start(brokerPort, registryPort)),
                instanceId,
                logToConsole,
                Duration.ofDays(retentionDays),
                requireNonNullElse(autoWatches, 0),
                inflows));
    }
}
