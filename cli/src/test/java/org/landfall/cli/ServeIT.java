package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.schemas.topic.Topic;
import org.landfall.testing.Folders;

/** One real server, with its embedded broker and registry, following a folder that each test fills anew. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ServeIT {
    private Path folder;

    @AutoClose
    private Served server;

    @BeforeAll
    void start(@TempDir Path root) throws Exception {
        folder = Files.createDirectory(root.resolve("study"));
        server = new Served(root.resolve("data"), folder);
        server.caughtUp();
    }

    @AfterEach
    void emptyTheFolder() throws Exception {
        try (var files = Files.list(folder)) {
            files.forEach(file -> assertThat(file.toFile().delete()).isTrue());
        }
        assertThat(server.caughtUp().json("/api/v1/watches").path("watches")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"alpha-uk-2020, alpha-gb", "omicron-za-2021, omicron-za"})
    void aRealStudyIsServedByteForByteAsEstimated(String study, String watch) throws Exception {
        Folders.copy(Folders.shared("data/" + study), folder);

        server.assertServes(watch, Cli.estimate(folder));
    }

    @Test
    void resultsFollowAnEdit() throws Exception {
        Cli.invented(folder);
        server.assertServes("demo", Cli.estimate(folder));

        Folders.edit(folder.resolve("invented-populations.csv"), csv -> csv.replace("PT,10000000", "PT,9000000"));
        server.assertServes("demo", Cli.estimate(folder));
    }

    @Test
    void anEditMadeWhileItWasDownIsFollowedToo() throws Exception {
        Cli.invented(folder);
        int alerts = server.caughtUp().alertsOnTheTopic().size();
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
    void aBrokenFileChangesNothingAndIsReported() throws Exception {
        var good = Cli.estimate(Cli.invented(folder));
        server.caughtUp();

        Folders.edit(folder.resolve("invented-admissions.csv"), csv -> csv + "PT,2030-02-30,2030-02-30,1,,\n");
        server.assertServes("demo", good);
        assertThat(server.get("/api/v1/status")).contains("invented-admissions.csv:", "2030-02-30");
    }

    @Test
    void anEmptiedFileChangesNothingAndIsReportedAfterARestartToo() throws Exception {
        var good = Cli.estimate(Cli.invented(folder));
        server.caughtUp();

        Files.writeString(folder.resolve("invented-admissions.csv"), "");
        server.assertServes("demo", good);
        assertThat(server.get("/api/v1/status")).contains("no longer holds any facts");

        server.stop();
        server.start();
        server.assertServes("demo", good);
        assertThat(server.get("/api/v1/status")).contains("no longer holds any facts");
    }

    @Test
    void whatWasInferredShowsInTheStatusAndTheWatch() throws Exception {
        Folders.copy(Path.of("src/test/resources/cases/wrong-year-admission"), folder);
        server.assertServes("w", Cli.estimate(folder));

        assertThat(server.json("/api/v1/status").path("notes").toString()).contains("admissions.csv:35");
        assertThat(server.get("/api/v1/watches/w")).contains("data-far-ahead");
    }

    @Test
    void aSecondServerOnItsPortGetsOneClearMessage(@TempDir Path other) {
        assertThat(Cli.run("serve", "--port", server.port, "--data-dir", other))
                .extracting(Cli::exit, Cli::err)
                .satisfiesExactly(
                        exit -> assertThat(exit).isEqualTo(1),
                        err -> assertThat((String) err).contains("choose another with --port"));
    }

    @Test
    void aSecondServerOnItsDirectoryGetsOneClearMessage() {
        assertThat(Cli.run("serve", "--port", 0, "--data-dir", server.dataDir).err())
                .contains("another Landfall is running on");
    }

    /** Has the server poll a file of two good rows and a bad one, and returns the file. Its facts outlive the test, so no study has their place or days. */
    private Path feed(String id, String country, Path into) throws IOException {
        var source = Files.writeString(
                into.resolve("source.csv"),
                "country,date,admissions\n%s,2015-01-01,1\n%<s,2015-01-02,2\n%<s,2015-01-03,-3\n".formatted(country));
        Files.writeString(folder.resolve("feeds.yaml"), "- {id: " + id + ", every: 1s, path: '" + source + "'}");
        server.caughtUp();
        return source;
    }

    @Test
    void aFeedSetsBadRowsAside(@TempDir Path other) throws IOException {
        feed("desk", "Tuvalu", other);

        assertThat(server.json("/api/v1/status").at("/feeds/0/newest_data").asText())
                .isEqualTo("2015-01-02");
        assertThat(server.json("/api/v1/dead-letters")
                        .at("/dead_letters/0/reason")
                        .asText())
                .contains("source.csv:4: ");
    }

    @Test
    void aFeedSendsOnlyChangesAcrossARestart(@TempDir Path other) throws Exception {
        int records = server.records(Topic.ADMISSIONS).size();
        int letters = server.deadLetters();
        var source = feed("ward", "Nauru", other);

        server.stop();
        Folders.edit(source, csv -> csv.replace("01,1", "01,9"));
        server.start();

        assertThat(server.caughtUp().records(Topic.ADMISSIONS)).hasSize(records + 3);
        assertThat(server.deadLetters()).isEqualTo(letters + 1);
    }
}
