package org.landfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.eventually;
import static org.landfall.testing.Waits.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.landfall.testing.Api;
import org.landfall.testing.Folders;
import org.landfall.testing.Needs;
import org.landfall.testing.Program;

/** The shipped monitoring files, against a real Prometheus and Alertmanager. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class MonitoringIT {
    private static final Path MONITORING = Path.of("../monitoring");

    private final Api prometheus = new Api();
    private final Api alertmanager = new Api();

    @AutoClose
    private Program manager;

    @AutoClose
    private Program scraper;

    @AutoClose
    private Served server;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        var prometheusProgram = Needs.program("prometheus");
        manager = Program.start(
                Needs.program("prometheus-alertmanager", "alertmanager"),
                "--config.file=" + MONITORING.resolve("prometheus/alertmanager.yml"),
                "--storage.path=" + folder.resolve("manager"),
                "--web.listen-address=" + alertmanager.address(),
                "--cluster.listen-address=");
        var study = Cli.invented(folder.resolve("study"));
        Files.writeString(folder.resolve("old.csv"), "location,date,admissions\nIS,2021-01-01,1\nIS,2021-01-02,-1\n");
        Files.writeString(study.resolve("feeds.yaml"), "- {id: old, path: ../old.csv}");
        server = new Served(folder.resolve("data"), study, "--alertmanager", alertmanager.url());
        scraper = Program.start(
                prometheusProgram,
                "--config.file=" + config(folder),
                "--storage.tsdb.path=" + folder.resolve("tsdb"),
                "--web.listen-address=" + prometheus.address());
        server.caughtUp();
        patiently()
                .ignoreExceptions()
                .untilAsserted(() ->
                        assertThat(query("landfall_risk")).as(scraper::troubles).isNotEmpty());
        // Rates have no value until something has changed between two scrapes.
        Folders.edit(study.resolve("invented-populations.csv"), csv -> csv.replace("PT,10000000", "PT,9000000"));
    }

    @Test
    void theRulesPassTheirTests() throws Exception {
        var run = Program.start(
                Needs.program("promtool"), "test", "rules", MONITORING.resolve("prometheus/rules.test.yml"));

        assertThat(run.output()).contains("SUCCESS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"surveillance", "operations", "variants"})
    void everyPanelHasDataAsItsDashboardOpens(
            String board) { // The first place may have sequences and no route from the origin, and so no risk.
        eventually(() -> assertThat(open(board, Map.of("watch", "demo", "destination", "ES"))
                        .emptyPanels())
                .isEmpty());
    }

    @Test
    void theDashboardsAreWhatGrafanasSchemaAllows() throws Exception {
        Needs.that(
                Files.exists(Path.of("../tools/node_modules/@grafana/schema")),
                "@grafana/schema: npm install --prefix tools");
        var boards = Stream.of("surveillance", "operations", "variants").map(MonitoringIT::file);

        assertThat(Program.start(
                                Stream.concat(Stream.of(Needs.program("node"), "../tools/check-dashboards.mjs"), boards)
                                        .toArray())
                        .output())
                .contains("3 dashboards, 0 faults");
    }

    /** The invented study lies in the future, and these sequences end last week. */
    @Test
    void aLiveWatchWithNoRiskFillsEveryOtherPanel(@TempDir Path folder) throws IOException {
        var week = LocalDate.now(ZoneOffset.UTC).minusDays(14);
        Files.writeString(
                folder.resolve("live.csv"),
                "location,variant,start_date,end_date,variant_count,total_count\nKE,Live," + week + ","
                        + week.plusDays(6) + ",20,90\n");
        Files.writeString(
                folder.resolve("watches.yaml"),
                "- {id: live, variant: Live, origins: [KE], end: " + week.plusDays(28) + ", presence_thresholds: []}");
        server.load(folder);

        eventually(() -> assertThat(open("surveillance", Map.of("watch", "live", "destination", "UG"))
                        .emptyPanels())
                .containsExactlyInAnyOrder("Papers' risk over 50%", "The papers' risk in $destination", "Alerts"));
    }

    @Test
    void alertsOfWatchesAndFeedsReachAlertmanager() {
        eventually(() -> assertThat(firing()).as(manager::troubles).contains("demo:ES:risk:0.5", "feed:old"));
    }

    /** Last, since the others need the watch. */
    @Test
    @Order(Integer.MAX_VALUE)
    void aDeletedWatchLeavesTheMetricsAndAlertmanager() {
        eventually(() -> assertThat(firing()).contains("demo:ES:risk:0.5"));
        server.send("DELETE", "/api/v1/watches/demo", "");

        assertThat(server.caughtUp().get("/metrics"))
                .doesNotContain("demo")
                .contains("landfall_feed_stale{feed=\"old\"} 1");
        eventually(() -> assertThat(firing()).contains("feed:old").noneMatch(id -> id.startsWith("demo:")));
    }

    private Path config(Path folder) throws IOException {
        Files.copy(MONITORING.resolve("prometheus/rules.yml"), folder.resolve("rules.yml"));
        return Files.writeString(
                folder.resolve("prometheus.yml"),
                Files.readString(MONITORING.resolve("prometheus/prometheus.yml"))
                        .replace("15s", "1s")
                        .replace("landfall:8080", server.address())
                        .replace("alertmanager:9093", alertmanager.address()));
    }

    private static Path file(String board) {
        return MONITORING.resolve("grafana/dashboards/" + board + ".json");
    }

    private Grafana open(String board, Map<String, String> chosen) throws IOException {
        return new Grafana(file(board), prometheus, server, chosen);
    }

    private JsonNode query(String expression) {
        return prometheus
                .json("/api/v1/query?query=" + URLEncoder.encode(expression, UTF_8))
                .at("/data/result");
    }

    private List<String> firing() {
        return alertmanager.json("/api/v2/alerts").findValuesAsText("id");
    }
}
