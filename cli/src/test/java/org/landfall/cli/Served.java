package org.landfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.landfall.cli.server.Ports;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.reports.table.ResultTable;
import org.landfall.schemas.record.AlertRecords;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/** A real {@code landfall serve} process, started by the script that users run. */
final class Served implements AutoCloseable {
    static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    final int port = Ports.any();
    final Path dataDir;
    private final ProcessBuilder command;
    private final Path output;
    private Process process;

    Served(Path dataDir, Object... args) throws IOException {
        this(
                dataDir,
                Map.of(),
                Stream.concat(Stream.of("serve", "--data-dir", dataDir), Stream.of(args))
                        .toList());
    }

    Served(Path dataDir, Map<String, String> environment, List<?> args) throws IOException {
        this.dataDir = dataDir;
        this.output = Files.createTempFile(Path.of("target"), "serve", ".txt");
        this.command = command(args).redirectOutput(ProcessBuilder.Redirect.appendTo(output.toFile()));
        environment.forEach((name, value) -> command.environment()
                .merge(name, value, (ours, theirs) -> name.equals("JAVA_OPTS") ? ours + " " + theirs : theirs));
        command.environment().put("LANDFALL_PORT", Integer.toString(port));
        recordClassesOnce();
        start();
    }

    /** As the launcher does, since the tests start a server dozens of times. */
    private static synchronized void recordClassesOnce() throws IOException {
        var archive = new File("target/classes.jsa");
        if (archive.lastModified() < new File("target/landfall.jar").lastModified()) {
            Files.deleteIfExists(archive.toPath());
            var training = command(List.of("demo", "--port", 0, "--days", 1, "--exit"));
            training.environment().merge("JAVA_OPTS", " -XX:ArchiveClassesAtExit=" + archive, String::concat);
            Program.start(training).process().onExit().join();
        }
    }

    static ProcessBuilder command(List<?> args) {
        var command = new ProcessBuilder(Stream.concat(
                        Stream.of("bash", "src/main/sh/landfall"), args.stream().map(Object::toString))
                .toList());
        command.environment().put("LANDFALL_JAR", "target/landfall.jar");
        command.environment().put("JAVA_OPTS", "-Xmx1g -XX:TieredStopAtLevel=1");
        return command.redirectErrorStream(true);
    }

    void start() throws IOException {
        process = command.start();
    }

    String output() throws IOException {
        return Files.readString(output);
    }

    String url() {
        return "http://127.0.0.1:" + port;
    }

    Served caughtUp() {
        await().atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofMillis(100))
                .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                .failFast(() -> assertThat(process.isAlive()).as(output()).isTrue())
                .untilAsserted(() -> assertThat(
                                json("/api/v1/status").path("caught_up").asBoolean())
                        .withFailMessage(() -> "not caught up: " + get("/api/v1/status") + "; /health/live gives "
                                + send("GET", "/health/live", "").statusCode())
                        .isTrue());
        return this;
    }

    HttpResponse<String> send(String method, String path, String body, String... headers) {
        var request = HttpRequest.newBuilder(URI.create(url() + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .timeout(Duration.ofMinutes(1));
        for (int i = 0; i < headers.length; i += 2) {
            request.header(headers[i], headers[i + 1]);
        }
        try {
            return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    String get(String path) {
        var response = send("GET", path, "");
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    /** By hand, since Java's client will not send another Host header. */
    String statusLine(String path, String host) throws IOException {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream().write(("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
        }
    }

    JsonNode json(String path) {
        try {
            return JSON.readTree(get(path));
        } catch (JsonProcessingException e) {
            throw new AssertionError(e);
        }
    }

    Cluster cluster() {
        var kafka = json("/api/v1/status").path("kafka");
        return Cluster.at(
                kafka.path("bootstrap_servers").asText(),
                kafka.path("schema_registry").asText(),
                kafka.path("topic_prefix").asText());
    }

    void load(Object... paths) {
        Cli.succeed(Stream.concat(Stream.of("load", "--port", port), Stream.of(paths))
                .toArray());
    }

    /** Once caught up, it serves the very bytes that estimate wrote for its one watch. */
    void assertServes(String watch, Path estimated) throws IOException {
        caughtUp();
        for (var table : ResultTable.values()) {
            var name = Words.of(table) + ".csv";
            var served = get("/api/v1/watches/" + watch + "/" + name);
            var expected = Files.readString(estimated.resolve(name));
            int at = Arrays.mismatch(served.toCharArray(), expected.toCharArray());
            assertThat(at)
                    .withFailMessage(() -> name + " differs after " + served.substring(Math.max(0, at - 200), at))
                    .isNegative();
        }
    }

    /** Every committed record of a topic. */
    List<ConsumerRecord<byte[], byte[]>> records(Topic<?, ?> topic) {
        var cluster = cluster();
        var records = new ArrayList<ConsumerRecord<byte[], byte[]>>();
        try (var consumer = cluster.reader(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20))) {
            consumer.assign(consumer.partitionsFor(cluster.nameOf(topic)).stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList());
            var ends = consumer.endOffsets(consumer.assignment());
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
            }
        }
        return records;
    }

    List<Alert> alertsOnTheTopic() {
        var codec = new Wire(cluster()).of(Topic.ALERTS);
        return records(Topic.ALERTS).stream()
                .map(record -> AlertRecords.read(codec.value(record.value()).orElseThrow()))
                .toList();
    }

    /** Each crossing that estimate found has one alert on the topic, and there are no others. */
    void assertAlertedOnceFor(Path estimated) throws IOException {
        var expected = Folders.rows(estimated.resolve("crossings.csv")).stream()
                .map(row -> row.getField("destination")
                        + (row.getField("basis").equals("forecast") ? " EXPECTED 1" : " CROSSED 1"))
                .toList();
        assertThat(alertsOnTheTopic())
                .map(alert -> alert.trigger().destination() + " " + alert.state() + " " + alert.sequence())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    void stop() {
        process.destroy();
        process.onExit().orTimeout(1, TimeUnit.MINUTES).join();
    }

    @Override
    public void close() {
        kill();
    }
}
