package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.cli.server.Ports;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/** Landfall among other people's programs: Confluent's Python client, a real registry, and a broker that demands SASL over TLS. */
class InteropIT {
    private static final String PYTHON = "/usr/bin/python3";

    @TempDir
    Path folder;

    private static void needsPythonClient() throws Exception {
        Needs.that(
                Files.isExecutable(Path.of(PYTHON))
                        && Program.start(PYTHON, "-c", "import confluent_kafka.avro")
                                        .process()
                                        .waitFor()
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
        var study = Folders.invented(folder.resolve("study"));
        try (var server = new Served(folder.resolve("data"), study)) {
            assertPythonProducesAndReads(server, study);
        }
    }

    @Test
    void confluentsClientWorksThroughARealRegistry() throws Exception {
        needsPythonClient();
        var study = Folders.invented(folder.resolve("study"));
        int port = Ports.any();
        var url = "http://127.0.0.1:" + port + "/apis/ccompat/v6";
        try (var files = Files.walk(Path.of("target/apicurio"));
                var registry = Program.start(
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-XX:TieredStopAtLevel=1",
                        "-Dquarkus.http.host=127.0.0.1",
                        "-Dquarkus.http.port=" + port,
                        "-jar",
                        files.filter(file -> file.toString().endsWith("-runner.jar"))
                                .findFirst()
                                .orElseThrow());
                var local = new LocalCluster(folder.resolve("cluster"), Map.of())) {
            await().atMost(Duration.ofMinutes(2))
                    .ignoreExceptions()
                    .until(() -> Program.fetch(url + "/subjects").isArray());
            try (var server = new Served(
                    folder.resolve("data"),
                    study,
                    "--bootstrap-servers",
                    local.cluster().bootstrapServers(),
                    "--schema-registry",
                    url,
                    "--partitions",
                    2)) {
                assertPythonProducesAndReads(server, study);
            }
        }
    }

    @Test
    void itRunsOverSaslAndTlsOnTopicsThatWereMadeForIt() throws Exception {
        var store = folder.resolve("broker.p12");
        Program.start(
                        Path.of(System.getProperty("java.home"), "bin", "keytool"),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        store,
                        "-storepass",
                        "changeit")
                .output();
        var login = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
        var secure = "127.0.0.1:" + Ports.any();
        var config = Files.writeString(folder.resolve("config.yaml"), """
                bootstrap_servers: %s
                partitions: 2
                kafka: {security.protocol: SASL_SSL, sasl.mechanism: PLAIN, ssl.truststore.location: '%s', ssl.truststore.password: changeit}
                """.formatted(secure, store));
        var study = Folders.invented(folder.resolve("study"));
        try (var local = new LocalCluster(
                folder.resolve("cluster"),
                Map.of(
                        "listeners",
                        "$LISTENERS,SASL_SSL://" + secure,
                        "listener.security.protocol.map",
                        "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL",
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "listener.name.sasl_ssl.plain.sasl.jaas.config",
                        login + "user_app=\"hunter2\";",
                        "ssl.keystore.location",
                        store.toString(),
                        "ssl.keystore.password",
                        "changeit"))) {
            Function<String, Map<String, String>> environment = password -> Map.of(
                    "LANDFALL_CONFIG", config.toString(),
                    "LANDFALL_SCHEMA_REGISTRY", local.cluster().registryUrl(),
                    "LANDFALL_KAFKA_SASL_JAAS_CONFIG", login + "username=\"app\" password=\"" + password + "\";");

            assertThat(Cli.runWith(environment.apply("hunter1"), "topics").err())
                    .contains("Authentication failed")
                    .doesNotContain("hunter1");
            assertThat(Cli.runWith(environment.apply("hunter2"), "topics").exit())
                    .isZero();
            try (var server = new Served(
                            folder.resolve("data"),
                            environment.apply("hunter2"),
                            List.of("serve", study, "--data-dir", folder.resolve("data")));
                    var admin = local.cluster().admin()) {
                server.assertServes("demo", Cli.estimate(study));

                assertThat(Cli.succeed("topics", "--print")
                                .out()
                                .lines()
                                .map(line -> line.replaceAll(".*--topic (\\S+).*", "$1")))
                        .containsExactlyInAnyOrderElementsOf(
                                admin.listTopics().names().get());
                assertThat(server.output()
                                + server.get("/api/v1/status")
                                + Files.readString(server.dataDir.resolve("logs/landfall.log")))
                        .doesNotContain("hunter2");
            }
        }
    }
}
