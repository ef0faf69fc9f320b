package org.landfall.cli.command;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.landfall.app.http.Access;
import org.landfall.cli.server.DataDirectory;
import org.landfall.cli.server.Ports;
import org.landfall.cli.server.Server;
import org.landfall.model.BadInputException;
import org.landfall.schemas.topic.Cluster;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Names a running system: by its cluster, or by a server, which is then asked for its cluster. */
final class TargetOptions {
    private static final Duration TIME_OUT = Duration.ofSeconds(10);

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The server on this machine with this port (default: 8080).")
    @Nullable
    Integer port;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "The server that is running on this data directory.")
    @Nullable
    Path dataDir;

    @Option(names = "--url", paramLabel = "URL", description = "The server at this address.")
    @Nullable
    URI url;

    @Option(
            names = "--token",
            paramLabel = "SECRET",
            description = "The server's token, if it protects reading. Prefer LANDFALL_TOKEN.")
    @Nullable
    String token;

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    Cluster find(CommandSpec command) throws IOException, InterruptedException {
        var named = cluster.named(command);
        if (named.isPresent()) {
            return named.get();
        }
        var kafka = status(server()).path("kafka");
        return cluster.at(
                command,
                kafka.path("bootstrap_servers").asText(),
                kafka.path("schema_registry").asText(),
                kafka.path("topic_prefix").asText());
    }

    private String server() throws IOException {
        if (url != null) {
            if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("https?")) {
                throw new BadInputException("--url must be an address such as http://127.0.0.1:8080");
            }
            return url.toString().replaceAll("/+$", "");
        }
        return port == null && dataDir != null
                ? DataDirectory.urlOfServerOn(dataDir)
                : Server.url(Ports.LOOPBACK, Ports.checked(requireNonNullElse(port, ServerOptions.DEFAULT_PORT)));
    }

    private JsonNode status(String server) throws IOException, InterruptedException {
        var request =
                HttpRequest.newBuilder(URI.create(server + "/api/v1/status")).timeout(TIME_OUT);
        Optional.ofNullable(token)
                .ifPresent(secret -> request.header("Authorization", "Bearer " + Access.checkedToken(secret)));
        JsonNode status;
        try {
            status = new ObjectMapper()
                    .readTree(HttpClient.newHttpClient()
                            .send(request.build(), HttpResponse.BodyHandlers.ofString())
                            .body());
        } catch (IOException e) {
            throw new IOException(
                    "no Landfall server answers at " + server
                            + "; start one with landfall serve, or name it with --port, --data-dir, --url or --bootstrap-servers",
                    e);
        }
        if (!status.has("kafka")) {
            throw new IOException(
                    server + " gave no status: " + status.path("error").asText("is it a Landfall server?"));
        }
        return status;
    }
}
