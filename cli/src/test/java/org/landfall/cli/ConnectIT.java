package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Topic;

/** The built plugin zip, in a real Connect worker that has none of Landfall's classes of its own. */
class ConnectIT {
    @TempDir
    Path folder;

    @Test
    void thePluginFeedsAServerAndARestartSendsNothingTwice() throws Exception {
        var study = Folders.invented(folder.resolve("study"));
        var source = Files.move(study.resolve("invented-admissions.csv"), folder.resolve("admissions.csv"));
        var feeds =
                Files.writeString(folder.resolve("feeds.yaml"), "- {id: admissions, path: admissions.csv, every: 1s}");
        int rows = Folders.rows(source).size();
        unpack(Path.of("../connectors/target/landfall-connect.zip"), folder.resolve("plugins"));

        try (var server = new Served(folder.resolve("data"), study).caughtUp()) {
            var worker = startWorker(server.cluster(), feeds);
            try {
                awaitFacts(server, worker, rows);
                server.assertServes("demo", Cli.estimate(study, "--feeds", feeds));
                assertThat(validate(
                                worker,
                                Files.writeString(folder.resolve("bad.yaml"), "- {id: x, format: who, path: y}")))
                        .contains("bad.yaml:1: format");

                worker.process().destroy();
                worker.process().waitFor();
                Folders.edit(source, csv -> csv + "PT,2030-05-06,2030-05-06,150,,\n");
                worker = startWorker(server.cluster(), feeds);
                awaitFacts(server, worker, rows + 1);

                assertThat(server.records(Topic.ADMISSIONS)).hasSize(rows + 1);
            } finally {
                worker.close();
            }
        }
    }

    private static void awaitFacts(Served server, Program worker, int facts) {
        await().atMost(Duration.ofMinutes(2))
                .failFast(() -> assertThat(worker.process().isAlive())
                        .as(worker::troubles)
                        .isTrue())
                .untilAsserted(() -> assertThat(server.json("/api/v1/status")
                                .at("/feeds/0/facts")
                                .asInt())
                        .as(() -> server.get("/api/v1/status") + worker.troubles())
                        .isEqualTo(facts));
    }

    /** The worker picks its own port, since one picked for it could be taken by the time that it listens. */
    private static String address(Program worker) throws IOException {
        var listening =
                Pattern.compile("REST server listening at (http://\\S+/)").matcher(Files.readString(worker.log()));
        assertThat(listening.find()).isTrue();
        return listening.group(1);
    }

    private static String validate(Program worker, Path feeds) throws Exception {
        var body = Served.JSON.writeValueAsString(
                Map.of("name", "x", "connector.class", "FeedSourceConnector", "feeds.file", feeds.toString()));
        var request = HttpRequest.newBuilder(
                        URI.create(address(worker) + "connector-plugins/FeedSourceConnector/config/validate"))
                .header("Content-Type", "application/json")
                .PUT(HttpRequest.BodyPublishers.ofString(body));
        return HttpClient.newHttpClient()
                .send(request.build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }

    private Program startWorker(Cluster cluster, Path feeds) throws IOException {
        var worker = Files.writeString(folder.resolve("worker.properties"), """
                bootstrap.servers=%s
                listeners=http://127.0.0.1:0
                plugin.path=%s
                plugin.discovery=service_load
                offset.storage.file.filename=%s
                key.converter=org.apache.kafka.connect.json.JsonConverter
                value.converter=org.apache.kafka.connect.json.JsonConverter
                """.formatted(
                        cluster.bootstrapServers(), folder.resolve("plugins"), folder.resolve("offsets")));
        var connector = Files.writeString(
                folder.resolve("connector.json"),
                Files.readString(Path.of("../examples/connector.json"))
                        .replace("/feeds/feeds.yaml", feeds.toString())
                        .replace("http://schema-registry:8081", cluster.registryUrl()));
        var classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar")
                        && !entry.matches(".*/(landfall|avro|fastcsv|fastexcel|hipparchus)[^/]*"))
                .collect(Collectors.joining(File.pathSeparator));
        var logging = Files.writeString(folder.resolve("logback.xml"), """
                <configuration>
                  <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
                    <encoder><pattern>%level %d %logger{0}: %msg%n</pattern></encoder>
                  </appender>
                  <root level="INFO"><appender-ref ref="out"/></root>
                </configuration>
                """);
        return Program.start(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-Dlogback.configurationFile=" + logging,
                "-cp",
                classPath,
                "org.apache.kafka.connect.cli.ConnectStandalone",
                worker,
                connector);
    }

    static void unpack(Path archive, Path into) throws IOException {
        try (var zip = new ZipFile(archive.toFile())) {
            for (var entry : zip.stream().filter(each -> !each.isDirectory()).toList()) {
                var file = into.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip.getInputStream(entry), file);
            }
        }
    }
}
