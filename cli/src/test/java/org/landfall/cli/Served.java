package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.patiently;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.awaitility.core.ConditionTimeoutException;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.reports.table.ResultTable;
import org.landfall.schemas.record.AlertRecords;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.landfall.testing.Api;
import org.landfall.testing.Folders;
import org.landfall.testing.Kafka;
import org.landfall.testing.Program;

/** A real {@code landfall serve} process, started by the script that users run. */
final class Served extends Api implements AutoCloseable {
    final Path dataDir;
    private final ProcessBuilder command;
    private final Path output;
    private Program program;

    Served(Path dataDir, Object... args) throws IOException, InterruptedException {
        this(
                dataDir,
                Map.of(),
                Stream.concat(Stream.of("serve", "--data-dir", dataDir), Stream.of(args))
                        .toList());
    }

    Served(Path dataDir, Map<String, String> environment, List<?> args) throws IOException, InterruptedException {
        this.dataDir = dataDir;
        this.output = Files.createTempFile(Path.of("target"), "serve", ".txt");
        this.command = command(args);
        environment.forEach((name, value) -> command.environment()
                .merge(name, value, (ours, theirs) -> name.equals("JAVA_OPTS") ? ours + " " + theirs : theirs));
        command.environment().put("LANDFALL_PORT", Integer.toString(port));
        recordClassesOnce();
        start();
    }

    /** As the launcher does, since the tests start a server dozens of times. The lock is for tests that run side by side. */
    private static synchronized void recordClassesOnce() throws IOException, InterruptedException {
        var archive = new File("target/classes.jsa");
        try (var file = FileChannel.open(
                        Path.of("target/classes.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                var unused = file.lock()) {
            if (archive.lastModified() < new File("target/landfall.jar").lastModified()) {
                Files.deleteIfExists(archive.toPath());
                var draft = Path.of("target/classes.draft");
                var training = command(List.of("demo", "--port", 0, "--days", 1, "--exit"));
                training.environment().merge("JAVA_OPTS", " -XX:ArchiveClassesAtExit=" + draft, String::concat);
                Program.start(training).output();
                Files.move(draft, archive.toPath());
            }
        }
    }

    static ProcessBuilder command(List<?> args) {
        var command = new ProcessBuilder(Stream.concat(
                        Stream.of("bash", "src/main/sh/landfall"), args.stream().map(Object::toString))
                .toList());
        command.environment().put("LANDFALL_JAR", "target/landfall.jar");
        command.environment().put("JAVA_OPTS", "-Xmx1g -XX:TieredStopAtLevel=1");
        return command;
    }

    void start() throws IOException {
        program = Program.start(command, output);
    }

    String output() throws IOException {
        return Files.readString(output);
    }

    String log() throws IOException {
        return Files.readString(dataDir.resolve("logs/landfall.log"));
    }

    Served caughtUp() {
        try {
            patiently()
                    .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                    .failFast(() -> assertThat(program.process().isAlive())
                            .as(program::troubles)
                            .isTrue())
                    .untilAsserted(this::assertCaughtUp);
        } catch (ConditionTimeoutException e) {
            throw new AssertionError(e.getMessage() + "\nIts log: " + keepLog(), e);
        }
        return this;
    }

    /** Copies the log out of the data directory, which goes with the test, and says where to. */
    private String keepLog() {
        try {
            return Files.writeString(Path.of(output + ".log"), log())
                    .toAbsolutePath()
                    .toString();
        } catch (IOException e) {
            return "cannot be read (" + e + ")";
        }
    }

    int deadLetters() {
        return json("/api/v1/dead-letters").path("total").asInt();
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
            assertGives("/api/v1/watches/" + watch + "/" + name, Files.readString(estimated.resolve(name)));
        }
    }

    /** Every committed record of a topic. */
    List<ConsumerRecord<byte[], byte[]>> records(Topic<?, ?> topic) {
        var cluster = cluster();
        return new Kafka.At(cluster.bootstrapServers(), cluster.registryUrl()).records(cluster.nameOf(topic));
    }

    List<Alert> alertsOnTheTopic() {
        var codec = new Wire(cluster()).of(Topic.ALERTS);
        return records(Topic.ALERTS).stream()
                .map(record -> AlertRecords.read(codec.value(record.value()).orElseThrow()))
                .toList();
    }

    /** Each alert on the topic, as an {@link Inbox} names it. */
    List<String> alertNames() {
        return alertsOnTheTopic().stream()
                .map(alert -> alert.trigger().id() + "#" + alert.sequence())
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
        program.close();
    }

    void stop() throws InterruptedException {
        program.stop();
    }

    @Override
    public void close() {
        kill();
    }
}
