package org.landfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Api.JSON;
import static org.landfall.testing.Waits.eventually;
import static org.landfall.testing.Waits.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
    void everyQueryOfADashboardReturnsData(String board) throws IOException {
        var dashboard = dashboard(board, "demo");
        var targets = dashboard.findValues("targets").stream()
                .flatMap(JsonNode::valueStream)
                .toList();

        assertThat(targets).hasSizeGreaterThan(2);
        eventually(() -> targets.forEach(this::assertHasData));
        dashboard.at("/templating/list").forEach(this::assertHasChoices);
    }

    @Test
    void aWatchWithNoRiskHasPlacesToChooseFrom() throws IOException {
        server.send(
                "PUT",
                "/api/v1/watches/riskless",
                "{\"variant\": \"Example\", \"origins\": [\"NO\"], \"presence_thresholds\": []}",
                "Content-Type",
                "application/json");
        var variables = dashboard("surveillance", "riskless").at("/templating/list");

        eventually(() -> variables.forEach(this::assertHasChoices));
        assertThat(query("landfall_risk{watch=\"riskless\"}")).isEmpty();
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
        eventually(() -> assertThat(firing()).containsOnly("feed:old"));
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

    private static JsonNode dashboard(String board, String watch) throws IOException {
        return JSON.readTree(Files.readString(MONITORING.resolve("grafana/dashboards/" + board + ".json"))
                .replaceAll("\\$\\{?watch}?", watch)
                .replaceAll("\\$\\{?destination}?", "ES")
                .replaceAll("\\$\\{?location}?", "PT"));
    }

    private void assertHasChoices(JsonNode variable) {
        var parts = variable.path("query")
                .asText()
                .replaceAll("label_values\\((.*)\\)", "$1")
                .split(", ", -1);
        assertThat(query(parts[0]).findValuesAsText(parts[1])).isNotEmpty();
    }

    private void assertHasData(JsonNode target) {
        if (target.has("expr")) {
            assertThat(query(target.path("expr").asText()).findValues("value"))
                    .as(target.toString())
                    .isNotEmpty()
                    .noneMatch(value -> value.get(1).asText().equals("NaN"));
            return;
        }
        var root = server.json(target.path("url").asText())
                .path(target.path("root_selector").asText());
        assertThat((root.isArray() ? root.path(0) : root).fieldNames())
                .toIterable()
                .as(target.toString())
                .containsAll(target.path("columns").findValuesAsText("selector"));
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
