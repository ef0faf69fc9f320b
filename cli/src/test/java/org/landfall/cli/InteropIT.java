package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.patiently;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.landfall.testing.Api;
import org.landfall.testing.Folders;
import org.landfall.testing.LocalCluster;
import org.landfall.testing.Needs;
import org.landfall.testing.Program;

/** Landfall among other people's programs: Confluent's Python client, and a real registry. */
class InteropIT {
    private static final String PYTHON = "/usr/bin/python3";

    @TempDir
    Path folder;

    private static void needsPythonClient() throws Exception {
        Needs.that(
                Files.isExecutable(Path.of(PYTHON))
                        && Program.start(PYTHON, "-c", "import confluent_kafka.avro")
                                        .exit()
                                == 0,
                "Debian's python3-confluent-kafka, python3-avro and python3-requests");
    }

    private void assertPythonProducesAndReads(Served server, Path study) throws Exception {
        var cluster = server.caughtUp().cluster();
        var output = Program.start(
                        PYTHON,
                        "../examples/produce.py",
                        cluster.bootstrapServers(),
                        cluster.registryUrl(),
                        "PT",
                        "2030-05-06",
                        180)
                .output();
        var expected = Folders.copy(study, folder.resolve("expected"));
        var reportedAt = server.records(Topic.ADMISSIONS).stream()
                .max(Comparator.comparingLong(ConsumerRecord::timestamp))
                .map(record ->
                        new Wire(cluster).of(Topic.ADMISSIONS).key(record.key()).getReportedAt());
        Files.writeString(
                expected.resolve("python.csv"),
                "location,date,admissions,reported_at\nPT,2030-05-06,180," + reportedAt.orElseThrow());

        server.assertServes("demo", Cli.estimate(expected));
        assertThat(output).containsPattern("demo ES 2030-05-0[56] 1.000");
        assertThat(server.json("/api/v1/watches/demo").at("/status/data_date").asText())
                .isEqualTo("2030-05-06");
    }

    @Test
    void confluentsClientWorksThroughTheEmbeddedRegistry() throws Exception {
        needsPythonClient();
        var study = Cli.invented(folder.resolve("study"));
        try (var server = new Served(folder.resolve("data"), study)) {
            assertPythonProducesAndReads(server, study);
        }
    }

    @Test
    void confluentsClientWorksThroughARealRegistry() throws Exception {
        needsPythonClient();
        var study = Cli.invented(folder.resolve("study"));
        var api = new Api();
        var url = api.url() + "/apis/ccompat/v6";
        try (var files = Files.walk(Path.of("target/apicurio"));
                var registry = Program.start(
                        Program.ofJdk("java"),
                        "-XX:TieredStopAtLevel=1",
                        "-Dquarkus.http.host=127.0.0.1",
                        "-Dquarkus.http.port=" + api.port,
                        "-jar",
                        files.filter(file -> file.toString().endsWith("-runner.jar"))
                                .findFirst()
                                .orElseThrow())) {
            // The example's producer knows only the usual topic prefix, which no other test has on the shared broker.
            var brokers = LocalCluster.shared().bootstrapServers();
            patiently()
                    .ignoreExceptions()
                    .untilAsserted(() ->
                            assertThat(api.get("/apis/ccompat/v6/subjects")).startsWith("["));
            try (var server = new Served(
                    folder.resolve("data"),
                    study,
                    "--bootstrap-servers",
                    brokers,
                    "--schema-registry",
                    url,
                    "--partitions",
                    2)) {
                assertPythonProducesAndReads(server, study);
            }
        }
    }
}
