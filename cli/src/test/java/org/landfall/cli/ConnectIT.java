package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Api.JSON;
import static org.landfall.testing.Waits.patiently;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Topic;
import org.landfall.testing.Api;
import org.landfall.testing.Folders;
import org.landfall.testing.Program;

/** The built plugin zip, in a real Connect worker that has none of Landfall's classes of its own. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ConnectIT {
    @AutoClose
    private Program worker;

    @AutoClose
    private Served server;

    private Path folder;
    private Path study;
    private Path source;
    private Path feeds;

    @BeforeAll
    void start(@TempDir Path temporary) throws Exception {
        folder = temporary;
        study = Cli.invented(folder.resolve("study"));
        source = Files.move(study.resolve("invented-admissions.csv"), folder.resolve("admissions.csv"));
        feeds = Files.writeString(folder.resolve("feeds.yaml"), "- {id: admissions, path: admissions.csv, every: 1s}");
        server = new Served(folder.resolve("data"), study);
        unpack(Path.of("../connectors/target/landfall-connect.zip"), folder.resolve("plugins"));
        worker = startWorker(server.caughtUp().cluster());
        awaitEveryRow();
    }

    @Test
    void thePluginFeedsAServer() throws IOException {
        server.assertServes("demo", Cli.estimate(study, "--feeds", feeds));
    }

    @Test
    void validationNamesTheLineOfABadFeed() throws IOException {
        var bad = Files.writeString(folder.resolve("bad.yaml"), "- {id: x, format: odd, path: y}");
        var body = JSON.writeValueAsString(
                Map.of("name", "x", "connector.class", "FeedSourceConnector", "feeds.file", bad.toString()));
        var answer = workersApi()
                .send(
                        "PUT",
                        "/connector-plugins/FeedSourceConnector/config/validate",
                        body,
                        "Content-Type",
                        "application/json");

        assertThat(answer.body()).contains("bad.yaml:1: format");
    }

    @Test
    void aRestartSendsNothingTwice() throws Exception {
        worker.stop();
        Folders.edit(source, csv -> csv + "PT,2030-05-06,2030-05-06,150,,\n");
        worker = startWorker(server.cluster());
        awaitEveryRow();

        assertThat(server.records(Topic.ADMISSIONS)).hasSameSizeAs(Folders.rows(source));
    }

    private void awaitEveryRow() throws IOException {
        int rows = Folders.rows(source).size();
        patiently()
                .failFast(() -> assertThat(worker.process().isAlive())
                        .as(worker::troubles)
                        .isTrue())
                .untilAsserted(() -> assertThat(server.json("/api/v1/status")
                                .at("/feeds/0/facts")
                                .asInt())
                        .as(() -> server.get("/api/v1/status") + worker.troubles())
                        .isEqualTo(rows));
    }

    /** The worker picks its own port, since one picked for it could be taken by the time that it listens. */
    private Api workersApi() throws IOException {
        var listening =
                Pattern.compile("REST server listening at http://\\S+:(\\d+)/").matcher(Files.readString(worker.log()));
        assertThat(listening.find()).as(worker::troubles).isTrue();
        return new Api(Integer.parseInt(listening.group(1)));
    }

    private Program startWorker(Cluster cluster) throws IOException {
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
                Program.ofJdk("java"),
                "-XX:TieredStopAtLevel=1",
                "-Dlogback.configurationFile=" + logging,
                "-cp",
                classPath,
                "org.apache.kafka.connect.cli.ConnectStandalone",
                worker,
                connector);
    }

    private static void unpack(Path archive, Path into) throws Exception {
        try (var zip = new ZipFile(archive.toFile())) {
            for (var entry : zip.stream().filter(each -> !each.isDirectory()).toList()) {
                var file = into.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip.getInputStream(entry), file);
            }
        }
    }
}
