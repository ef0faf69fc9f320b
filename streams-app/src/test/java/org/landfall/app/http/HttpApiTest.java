package org.landfall.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.app.Facts;
import org.landfall.app.RunningApp;
import org.landfall.app.SmallStudy;
import org.landfall.model.Words;
import org.landfall.model.watch.Preset;
import org.landfall.model.watch.Watch;
import org.landfall.reports.table.ResultTable;
import org.landfall.schemas.watch.WatchJson;
import org.landfall.testing.LocalCluster;

/** The routes, and who may use them, on an app that needs a token for writes. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HttpApiTest {
    private static final String DEMO = "/api/v1/watches/demo";
    private static final String BAN = "?from=PT&since=2021-01-01&cut=0.5";

    @AutoClose
    private RunningApp server;

    @BeforeAll
    void start(@TempDir Path state) throws IOException {
        server = new RunningApp(LocalCluster.shared(), state, "t0ken");
        server.publish(List.of(watch("demo", "PT")), SmallStudy.facts());
    }

    private static Watch watch(String id, String origin) {
        return Watch.of(id, "V", List.of(origin), SmallStudy.START, Preset.OMICRON_2021);
    }

    private HttpResponse<String> write(String method, String path, String body) {
        return server.send(method, path, body, "Authorization", "Bearer t0ken");
    }

    private int put(Watch watch) {
        return write(
                        "PUT",
                        "/api/v1/watches/" + watch.id(),
                        WatchJson.write(watch).toString())
                .statusCode();
    }

    @Test
    void aTravelMeasureIsAppraisedWithNoTokenAndChangesNothing() {
        var before = server.caughtUp().get(DEMO + "/risk.csv") + server.get("/api/v1/alerts?watch=demo");

        var answer = server.json(DEMO + "/delay" + BAN);

        assertThat(answer.path("delay").findValues("days_gained")).anyMatch(days -> days.asInt() > 0);
        assertThat(answer.at("/sources/0/origin").asText()).isEqualTo("PT");
        assertThat(server.caughtUp().get(DEMO + "/risk.csv") + server.get("/api/v1/alerts?watch=demo"))
                .isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        from=PT&cut=0.5 | since is missing
        from=PT&since=soon&cut=0.5 | a date as
        from=PT&since=2021-01-01&cut=half | a plain number
        from=PT&since=2021-01-01&cut=0.5&too=ES | is not a parameter
        from=AQ&since=2021-01-01&cut=0.5 | No route
        """)
    void aBadQuestionAboutAMeasureIsRefusedWithItsCure(String query, String message) {
        var response = server.send("GET", DEMO + "/delay?" + query, "");

        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.body()).contains(message);
    }

    @Test
    void aNewWatchSaysWhatItLacks() {
        assertThat(put(watch("new", "BR"))).isEqualTo(201);

        assertThat(server.caughtUp().get("/api/v1/watches/new")).contains("\"lacking\"", "no travellers from Brazil");
    }

    @Test
    void aWatchNeedsOnlyItsVariantAndThenAlertsOnPresence() throws IOException {
        assertThat(write("PUT", "/api/v1/watches/short", "{\"variant\": \"V\"}").statusCode())
                .isEqualTo(201);

        server.assertServes(Facts.estimate(Watch.of("short", "V"), SmallStudy.facts()));
        assertThat(server.json("/api/v1/watches/short").at("/status/start").asText())
                .isEqualTo("2021-01-02");
        assertThat(server.json("/api/v1/alerts?watch=short").findValuesAsText("id"))
                .contains("short:PT:confirmed:1", "short:ES:presence:0.5")
                .noneMatch(id -> id.contains("risk"));
        assertThat(server.get("/metrics"))
                .contains(
                        "landfall_presence{destination=\"PT\",watch=\"short\"} 1.0",
                        "landfall_confirmed{destination=\"ES\",watch=\"short\"} 0.0");
    }

    @Test
    void aChangedWatchIsComputedOverTheHistoryHeld() throws IOException {
        put(watch("changed", "BR"));
        server.caughtUp();

        assertThat(put(watch("changed", "PT"))).isEqualTo(200);
        server.assertServes(Facts.estimate(watch("changed", "PT"), SmallStudy.facts()));
    }

    @Test
    void aDeletedWatchIsGoneAndItsAlertsAreWithdrawn() {
        put(watch("gone", "PT"));
        server.caughtUp();

        assertThat(write("DELETE", "/api/v1/watches/gone", "").statusCode()).isEqualTo(204);
        assertThat(server.send("GET", "/api/v1/watches/gone/risk", "").statusCode())
                .isEqualTo(404);
        assertThat(server.caughtUp().json("/api/v1/alerts?watch=gone").findValuesAsText("state"))
                .containsOnly("withdrawn");
    }

    @ParameterizedTest
    @CsvSource({"es", "ESP", "Spain"})
    void aTableIsNarrowedToOneDestination(String place) {
        assertThat(server.json(DEMO + "/risk?destination=" + place).path("risk").findValuesAsText("destination"))
                .containsOnly("ES");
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
        var response = write("PUT", "/api/v1/watches/x", body);

        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(response.body()).contains(reason);
    }

    @Test
    void aWriteWithTheWrongTokenIsRefused() {
        assertThat(server.send("DELETE", DEMO, "", "Authorization", "Bearer wrong")
                        .statusCode())
                .isEqualTo(401);
    }

    @Test
    void aWriteFromAnotherSiteIsRefused() {
        var response =
                server.send("DELETE", DEMO, "", "Authorization", "Bearer t0ken", "Origin", "http://elsewhere.test");

        assertThat(response.statusCode()).isEqualTo(403);
    }

    @Test
    void aLargeBodyIsRefused() {
        assertThat(write("PUT", "/api/v1/watches/x", " ".repeat(70_000)).statusCode())
                .isEqualTo(413);
    }

    @ParameterizedTest
    @CsvSource({"elsewhere.test, 403", "localhost:1, 200"})
    void onlyExpectedHostNamesAreAnswered(String host, String status) throws IOException {
        assertThat(server.statusLine("/api/v1/status", host)).contains(status);
    }

    @Test
    void everyRouteThatTheDescriptionListsAnswers() {
        var paths = server.json("/api/v1/openapi.json")
                .path("paths")
                .propertyStream()
                .filter(path -> path.getValue().has("get"))
                .map(Map.Entry::getKey)
                .filter(path -> !path.endsWith("events"))
                .toList();

        assertThat(paths)
                .containsAll(Stream.of(ResultTable.values())
                        .map(table -> "/api/v1/watches/{id}/" + Words.of(table) + ".csv")
                        .toList());
        paths.forEach(path -> assertThat(server.get(path.replace("{id}", "demo") + (path.contains("delay") ? BAN : "")))
                .isNotEmpty());
    }
}
