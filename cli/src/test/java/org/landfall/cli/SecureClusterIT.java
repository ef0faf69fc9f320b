package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.resultOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.schemas.topic.Cluster;
import org.landfall.testing.Api;
import org.landfall.testing.LocalCluster;
import org.landfall.testing.Program;

/** A server on a broker that demands SASL over TLS, with topics that were made for it beforehand. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SecureClusterIT {
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    @AutoClose
    private Served server;

    @AutoClose
    private LocalCluster local;

    private Path config;
    private Path study;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        var store = Program.newKeyStore(folder);
        var secure = "127.0.0.1:" + Api.freePort();
        config = Files.writeString(folder.resolve("config.yaml"), """
                bootstrap_servers: %s
                partitions: 2
                kafka: {security.protocol: SASL_SSL, sasl.mechanism: PLAIN, ssl.truststore.location: '%s', ssl.truststore.password: changeit}
                """.formatted(secure, store));
        study = Cli.invented(folder.resolve("study"));
        local = new LocalCluster(
                folder.resolve("cluster"),
                Map.of(
                        "listeners",
                        "$LISTENERS,SASL_SSL://" + secure,
                        "listener.security.protocol.map",
                        "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL",
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "listener.name.sasl_ssl.plain.sasl.jaas.config",
                        LOGIN + "user_app=\"hunter2\";",
                        "ssl.keystore.location",
                        store.toString(),
                        "ssl.keystore.password",
                        "changeit"));
        var topics = Cli.runWith(environment("hunter2"), "topics");
        assertThat(topics.exit()).as(topics.err()).isZero();
        var data = folder.resolve("data");
        server = new Served(data, environment("hunter2"), List.of("serve", study, "--data-dir", data));
        server.caughtUp();
    }

    private Map<String, String> environment(String password) {
        return Map.of(
                "LANDFALL_CONFIG", config.toString(),
                "LANDFALL_SCHEMA_REGISTRY", local.registryUrl(),
                "LANDFALL_KAFKA_SASL_JAAS_CONFIG", LOGIN + "username=\"app\" password=\"" + password + "\";");
    }

    @Test
    void itServesWhatEstimateGives() throws IOException {
        server.assertServes("demo", Cli.estimate(study));
    }

    @Test
    void aWrongPasswordIsExplainedWithoutBeingShown() {
        assertThat(Cli.runWith(environment("hunter1"), "topics").err())
                .contains("Authentication failed")
                .doesNotContain("hunter1");
    }

    @Test
    void itNeedsJustTheTopicsThatArePrintedForAnAdministrator() {
        var printed =
                Cli.succeed("topics", "--print").out().lines().map(line -> line.replaceAll(".*--topic (\\S+).*", "$1"));
        try (var admin =
                Cluster.at(local.bootstrapServers(), local.registryUrl(), "").admin()) {
            assertThat(printed)
                    .containsExactlyInAnyOrderElementsOf(
                            resultOf("the topics", admin.listTopics().names()));
        }
    }

    @Test
    void thePasswordIsShownNowhere() throws IOException {
        assertThat(server.output() + server.get("/api/v1/status") + server.log())
                .doesNotContain("hunter2");
    }
}
