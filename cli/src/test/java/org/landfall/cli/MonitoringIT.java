package org.landfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.cli.server.Ports;

/** The shipped monitoring files, against a real Prometheus and Alertmanager. */
class MonitoringIT {
    private static final Path MONITORING = Path.of("../monitoring");
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @TempDir
    Path folder;

    @Test
    void theRulesPassTheirTests() throws Exception {
        assertThat(Program.start(
                                Needs.program("promtool"),
                                "test",
                                "rules",
                                MONITORING.resolve("prometheus/rules.test.yml"))
                        .output())
                .contains("SUCCESS");
    }

    @Test
    void everyDashboardQueryReturnsDataAndAlertsReachAlertmanager() throws Exception {
        var prometheusProgram = Needs.program("prometheus");
        var alertmanagerProgram = Needs.program("prometheus-alertmanager", "alertmanager");
        var prometheus = "127.0.0.1:" + Ports.any();
        var alertmanager = "127.0.0.1:" + Ports.any();
        var study = Folders.invented(folder.resolve("study"));
        Files.writeString(folder.resolve("old.csv"), "location,date,admissions\nIS,2021-01-01,1\nIS,2021-01-02,-1\n");
        Files.writeString(study.resolve("feeds.yaml"), "- {id: old, path: ../old.csv}");

        try (var manager = Program.start(
                        alertmanagerProgram,
                        "--config.file=" + MONITORING.resolve("prometheus/alertmanager.yml"),
                        "--storage.path=" + folder.resolve("manager"),
                        "--web.listen-address=" + alertmanager,
                        "--cluster.listen-address=");
                var server = new Served(folder.resolve("data"), study, "--alertmanager", "http://" + alertmanager)
                        .caughtUp();
                var scraper = Program.start(
                        prometheusProgram,
                        "--config.file=" + config(server, alertmanager),
                        "--storage.tsdb.path=" + folder.resolve("tsdb"),
                        "--web.listen-address=" + prometheus)) {
            await().atMost(PATIENCE)
                    .ignoreExceptions()
                    .until(() -> !query(prometheus, "landfall_risk").isEmpty());
            Folders.edit(study.resolve("invented-populations.csv"), csv -> csv.replace("PT,10000000", "PT,9000000"));

            for (var board : List.of("surveillance", "operations")) {
                var dashboard = Served.JSON.readTree(
                        Files.readString(MONITORING.resolve("grafana/dashboards/" + board + ".json"))
                                .replaceAll("\\$\\{?watch}?", "demo")
                                .replaceAll("\\$\\{?destination}?", "ES"));
                var targets = dashboard.findValues("targets").stream()
                        .flatMap(JsonNode::valueStream)
                        .toList();
                assertThat(targets).hasSizeGreaterThan(5);
                targets.forEach(target ->
                        await().atMost(PATIENCE).untilAsserted(() -> assertHasData(target, prometheus, server)));
                for (var variable : dashboard.at("/templating/list")) {
                    var parts = variable.path("query")
                            .asText()
                            .replaceAll("label_values\\((.*)\\)", "$1")
                            .split(", ", -1);
                    assertThat(query(prometheus, parts[0]).findValuesAsText(parts[1]))
                            .isNotEmpty();
                }
            }
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(firing(alertmanager)).contains("demo:ES:risk:0.5", "feed:old"));

            server.send("DELETE", "/api/v1/watches/demo", "");
            assertThat(server.caughtUp().get("/metrics"))
                    .doesNotContain("demo")
                    .contains("landfall_feed_stale{feed=\"old\"} 1");
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(firing(alertmanager)).containsOnly("feed:old"));
        }
    }

    private Path config(Served server, String alertmanager) throws IOException {
        Files.copy(MONITORING.resolve("prometheus/rules.yml"), folder.resolve("rules.yml"));
        return Files.writeString(
                folder.resolve("prometheus.yml"),
                Files.readString(MONITORING.resolve("prometheus/prometheus.yml"))
                        .replace("15s", "1s")
                        .replace("landfall:8080", "127.0.0.1:" + server.port)
                        .replace("alertmanager:9093", alertmanager));
    }

    private static void assertHasData(JsonNode target, String prometheus, Served server) throws IOException {
        if (target.has("expr")) {
            assertThat(query(prometheus, target.path("expr").asText()).findValues("value"))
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

    private static JsonNode query(String prometheus, String expression) throws IOException {
        return Program.fetch("http://" + prometheus + "/api/v1/query?query=" + URLEncoder.encode(expression, UTF_8))
                .at("/data/result");
    }

    private static List<String> firing(String alertmanager) throws IOException {
        return Program.fetch("http://" + alertmanager + "/api/v2/alerts").findValuesAsText("id");
    }
}
