package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.TopicSetup;

/** One real server, with its embedded broker and registry, following a folder that each test fills anew. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ServeIT {
    private Path folder;
    private Served server;

    @BeforeAll
    void start(@TempDir Path root) throws IOException {
        folder = Files.createDirectory(root.resolve("study"));
        server = new Served(root.resolve("data"), folder).caughtUp();
    }

    @AfterAll
    void stop() {
        server.close();
    }

    @AfterEach
    void emptyTheFolder() throws IOException {
        try (var files = Files.list(folder)) {
            files.forEach(file -> assertThat(file.toFile().delete()).isTrue());
        }
        assertThat(server.caughtUp().json("/api/v1/watches").path("watches")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"alpha-uk-2020, alpha-gb", "omicron-za-2021, omicron-za"})
    void aRealStudyIsServedByteForByteAsEstimated(String study, String watch) throws IOException {
        Folders.copy(Folders.shared("data/" + study), folder);

        server.assertServes(watch, Cli.estimate(folder));
    }

    @Test
    void resultsFollowEditsEvenThoseMadeWhileItWasDown() throws IOException {
        Folders.invented(folder);
        server.assertServes("demo", Cli.estimate(folder));

        Folders.edit(folder.resolve("invented-populations.csv"), csv -> csv.replace("PT,10000000", "PT,9000000"));
        server.assertServes("demo", Cli.estimate(folder));

        int alerts = server.alertsOnTheTopic().size();
        server.kill();
        Folders.edit(folder.resolve("invented-mobility.csv"), csv -> csv.replaceAll("(?m)^PT,ES,.*\n", ""));
        server.start();
        server.assertServes("demo", Cli.estimate(folder));
        assertThat(server.alertsOnTheTopic().stream()
                        .skip(alerts)
                        .map(alert -> alert.trigger().destination() + " " + alert.state()))
                .containsExactly("ES WITHDRAWN");
    }

    @Test
    void aBrokenOrEmptiedFileChangesNothingAndIsReported() throws IOException {
        var good = Cli.estimate(Folders.invented(folder));
        server.caughtUp();

        Folders.edit(folder.resolve("invented-admissions.csv"), csv -> csv + "PT,2030-02-30,2030-02-30,1,,\n");
        server.assertServes("demo", good);
        assertThat(server.get("/api/v1/status")).contains("invented-admissions.csv:", "2030-02-30");

        Files.writeString(folder.resolve("invented-admissions.csv"), "");
        server.assertServes("demo", good);
        assertThat(server.get("/api/v1/status")).contains("no longer holds any facts");
    }

    @Test
    void aWatchIsAddedChangedAndDeletedOverTheHistoryHeld(@TempDir Path other) throws IOException {
        Folders.invented(folder);
        server.caughtUp();
        var body =
                "{\"id\": \"api\", \"variant\": \"Example\", \"origins\": [\"%s\"], \"start\": \"2030-03-20\", \"preset\": \"omicron-2021\"}";

        assertThat(server.send("PUT", "/api/v1/watches/api", body.formatted("BR"))
                        .statusCode())
                .isEqualTo(201);
        assertThat(server.caughtUp().get("/api/v1/watches/api")).contains("\"lacking\"", "no travellers from BR");

        assertThat(server.send("PUT", "/api/v1/watches/api", body.formatted("PT"))
                        .statusCode())
                .isEqualTo(200);
        server.assertServes(
                "api",
                Cli.estimate(
                        folder, "--watches", Files.writeString(other.resolve("w.yaml"), "- " + body.formatted("PT"))));
        assertThat(server.json("/api/v1/watches/api/risk?destination=es")
                        .path("risk")
                        .findValuesAsText("destination"))
                .containsOnly("ES");

        assertThat(server.send("DELETE", "/api/v1/watches/api", "").statusCode())
                .isEqualTo(204);
        assertThat(server.send("GET", "/api/v1/watches/api/risk", "").statusCode())
                .isEqualTo(404);
        assertThat(server.caughtUp().json("/api/v1/alerts?watch=api").findValuesAsText("state"))
                .containsOnly("withdrawn");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{ | not valid JSON",
                "[] | not a JSON object",
                "{\"id\": \"y\"} | differs",
                "{} | variant is missing"
            })
    void aBadWatchIsRefusedWithItsReason(String body, String reason) {
        var response = server.send("PUT", "/api/v1/watches/x", body);

        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.body()).contains(reason);
    }

    @Test
    void aSecondServerOnItsPortOrDirectoryGetsOneClearMessage(@TempDir Path other) {
        assertThat(Cli.run("serve", "--port", server.port, "--data-dir", other))
                .extracting(Cli::exit, Cli::err)
                .satisfiesExactly(
                        exit -> assertThat(exit).isEqualTo(1),
                        err -> assertThat((String) err).contains("choose another with --port"));
        assertThat(Cli.run("serve", "--port", 0, "--data-dir", server.dataDir).err())
                .contains("another Landfall is running on");
    }

    @Test
    void anExistingTopicThatWouldLoseFactsIsRefused() throws Exception {
        var cluster =
                Cluster.at(server.cluster().bootstrapServers(), server.cluster().registryUrl(), "other.");
        try (var admin = cluster.admin()) {
            admin.createTopics(List.of(
                            new NewTopic("other.admissions", 1, (short) 1),
                            new NewTopic("other.watches", 2, (short) 1)))
                    .all()
                    .get();
        }

        assertThatThrownBy(new TopicSetup(cluster, 1, Optional.empty())::ensure)
                .hasMessageContainingAll(
                        "other.admissions has cleanup.policy=delete", "other.watches has 2 partitions");
    }

    @Test
    void aFeedSendsOnlyChangesAcrossARestartAndSetsBadRowsAside(@TempDir Path other) throws IOException {
        var source = Files.writeString(
                other.resolve("source.csv"),
                "country,date,admissions\nIceland,2021-01-01,1\nIceland,2021-01-02,2\nIceland,2021-01-03,-3\n");
        int before = server.records(Topic.ADMISSIONS).size();
        Files.writeString(folder.resolve("feeds.yaml"), "- {id: desk, every: 1s, path: '" + source + "'}");

        var feed = server.caughtUp().json("/api/v1/status").path("feeds").path(0);
        assertThat(feed.path("newest_data").asText()).isEqualTo("2021-01-02");
        assertThat(server.json("/api/v1/dead-letters")
                        .at("/dead_letters/0/reason")
                        .asText())
                .contains("source.csv:4: ");

        server.stop();
        Folders.edit(source, csv -> csv.replace("01,1", "01,9"));
        server.start();
        assertThat(server.caughtUp().records(Topic.ADMISSIONS)).hasSize(before + 3);
        assertThat(server.json("/api/v1/dead-letters").path("total").asInt()).isEqualTo(1);
    }
}
