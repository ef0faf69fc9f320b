package org.landfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.landfall.testing.Api.JSON;
import static org.landfall.testing.Waits.eventually;
import static org.landfall.testing.Waits.resultOf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.landfall.app.delivery.Receiver;
import org.landfall.schemas.topic.Topic;
import org.landfall.testing.Folders;
import org.landfall.testing.Inbox;
import org.landfall.testing.Needs;
import org.landfall.testing.Program;

/**
 * A server on the data directory that release 0.1.0 wrote, with no study folder. Later releases may add routes, fields,
 * metrics and trailing columns, and may change shares, forecasts and wording, so none of that fails here.
 *
 * <p>The tests that change the directory come last.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ReleaseIT {
    private static final Path RELEASE = Path.of("src/test/resources/released/0.1.0");
    private static final Path ANSWERS = RELEASE.resolve("answers");
    private static final List<String> WATCHES = List.of("demo", "later");

    /** The release's webhook, and the name that it stored that webhook's place in the alerts under. */
    private static final URI WEBHOOK = URI.create("http://127.0.0.1:18003/hook");

    private static final String WEBHOOK_NAME = "webhook-cdc7f48a";

    @AutoClose
    private Served server;

    @AutoClose
    private Inbox inbox;

    private Path study;

    @BeforeAll
    void open(@TempDir Path folder) throws Exception {
        Program.start(Needs.program("tar"), "-xzf", RELEASE.resolve("data.tar.gz"), "-C", folder)
                .output();
        makeTheDeadLetterRecent(folder.resolve("data"));
        study = Folders.copy(RELEASE.resolve("study"), folder.resolve("study"));
        inbox = new Inbox();
        // With the webhook's name as its id, a receiver on any free port takes over that webhook's queue.
        var receivers = Files.writeString(
                folder.resolve("receivers.yaml"), "- {id: %s, url: '%s'}".formatted(WEBHOOK_NAME, inbox.url()));
        server = new Served(folder.resolve("data"), "--receivers", receivers);
        server.caughtUp();
    }

    /**
     * The broker deletes dead letters after 30 days, and this one only gets older. It takes their age from the topic's
     * time index, whose one entry starts with a time in milliseconds.
     */
    private static void makeTheDeadLetterRecent(Path data) throws IOException {
        var index = data.resolve("kafka/landfall.dead-letters-0/00000000000000000000.timeindex");
        Files.write(
                index,
                ByteBuffer.wrap(Files.readAllBytes(index))
                        .putLong(System.currentTimeMillis())
                        .array());
    }

    @ParameterizedTest
    @FieldSource("WATCHES")
    void aWatchIsTheSame(String id) throws IOException {
        var watch = server.json("/api/v1/watches/" + id);

        assertKeeps(releasedWatch(id), watch, "status");
        assertKeeps(releasedWatch(id).path("status"), watch.path("status"), "notes");
    }

    @Test
    void aStoredWatchGainsPresenceUnaskedButNoAlertsOnIt() throws IOException {
        assertServedAsEstimated(releasedWatch("demo"));
        assertThat(server.json("/api/v1/watches/demo/presence").path("presence"))
                .isNotEmpty();
        assertThat(server.records(Topic.PRESENCE_ALERTS)).isEmpty();
    }

    @Test
    void thereAreNoOtherWatches() {
        assertThat(server.json("/api/v1/watches").path("watches"))
                .map(watch -> watch.path("id").asText())
                .isEqualTo(WATCHES);
    }

    @ParameterizedTest
    @FieldSource("WATCHES")
    void observedRisksAreTheSame(String watch) throws IOException {
        var released = observedRisks(releasedTable(watch + "-risk"));
        var now = observedRisks(server.get("/api/v1/watches/" + watch + "/risk.csv"));

        assertThat(released)
                .isNotEmpty()
                .allSatisfy(
                        (cell, value) -> assertThat(now.get(cell)).as(cell).isCloseTo(value, withinPercentage(1e-7)));
    }

    @Test
    void alertsKeepTheirIdsAndFields() throws IOException {
        var released = byId(answer("alerts.json").path("alerts"));
        var now = byId(server.json("/api/v1/alerts").path("alerts"));
        now.values().removeIf(alert -> !alert.path("measure").asText().equals("risk"));

        assertThat(now.keySet()).hasSize(100).isEqualTo(released.keySet());
        released.forEach((id, alert) -> assertKeeps(alert, now.get(id), "text", "crossing", "latest"));
    }

    @Test
    void theDeadLetterIsStillThere() throws IOException {
        var letters = server.json("/api/v1/dead-letters");

        assertThat(letters.path("total").asInt()).isOne();
        assertKeeps(answer("dead-letters.json").at("/dead_letters/0"), letters.at("/dead_letters/0"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"risk", "crossings", "shares", "growth", "detected"})
    void releasedColumnsComeFirstInTheSameOrder(String table) throws IOException {
        var released = header(releasedTable("demo-" + table));
        var route = "/api/v1/watches/demo/" + table;

        assertThat(header(server.get(route + ".csv"))).startsWith(released);
        assertThat(server.json(route).path(table).path(0).fieldNames())
                .toIterable()
                .contains(released);
    }

    @Test
    void everyReleasedRouteIsStillDescribedAndAnswers() throws IOException {
        var described = server.json("/api/v1/openapi.json").path("paths");

        assertThat(answer("openapi.json").path("paths").properties())
                .isNotEmpty()
                .allSatisfy(route -> {
                    route.getValue()
                            .fieldNames()
                            .forEachRemaining(method -> assertThat(
                                            described.path(route.getKey()).has(method))
                                    .as(method)
                                    .isTrue());
                    assertThat(server.statusLine(route.getKey().replace("{id}", "demo"), "localhost"))
                            .contains("200");
                });
    }

    @Test
    void everyReleasedMetricIsStillThere() throws IOException {
        var released = Files.readAllLines(ANSWERS.resolve("metrics.txt"));

        eventually(() -> assertThat(server.get("/metrics")
                        .lines()
                        .map(line -> line.replaceFirst("[{ ].*", ""))
                        .distinct())
                .containsAll(released));
    }

    @Test
    void theSameWebhookAddressStillFindsItsQueue() {
        assertThat(Receiver.of(Receiver.Type.WEBHOOK, WEBHOOK, null).name()).isEqualTo(WEBHOOK_NAME);
    }

    @Test
    void queuedAlertsAreDeliveredOnce() {
        eventually(this::assertEachQueuedAlertCameOnce);
    }

    /** A receiver whose stored place was overlooked would get the same alerts, but its place would be in a second group. */
    @Test
    void deliveryGoesOnFromTheStoredPlace() {
        awaitDelivery();
        try (var admin = server.cluster().admin()) {
            assertThat(resultOf("the groups", admin.listGroups().all()))
                    .map(GroupListing::groupId)
                    .filteredOn(group -> group.contains(WEBHOOK_NAME))
                    .containsExactly("landfall.deliver-" + WEBHOOK_NAME);
        }
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void aNewFactChangesBothWatchesAsEstimateSaysAndRepeatsNoAlert() throws IOException {
        server.load(Files.writeString(
                study.resolve("more.csv"),
                "origin,destination,start_date,end_date,travellers\nPT,AQ,2030-03-04,2030-04-28,900000\n"));

        for (var watch : WATCHES) {
            assertServedAsEstimated(releasedWatch(watch));
            // They have now been computed by this release, from the stored facts.
            observedRisksAreTheSame(watch);
        }
        assertThat(server.alertNames()).contains("demo:AQ:risk:0.5#1", "later:AQ:risk:0.9#1");
        assertThat(server.alertsOnTheTopic())
                .map(alert -> alert.trigger().id() + " " + alert.state())
                .doesNotHaveDuplicates();
    }

    @Test
    @Order(Order.DEFAULT + 2)
    void aNewWatchIsComputedFromTheStoredFactsAndCanBeDeleted() throws IOException {
        var watch = releasedWatch("demo").put("id", "new").put("start", "2030-03-20");

        assertThat(server.send("PUT", "/api/v1/watches/new", watch.toString()).statusCode())
                .isEqualTo(201);
        assertServedAsEstimated(watch);
        assertThat(server.send("DELETE", "/api/v1/watches/new", "").statusCode())
                .isEqualTo(204);
    }

    @Test
    @Order(Order.DEFAULT + 3)
    void aRestartDeliversNoQueuedAlertAgain() throws Exception {
        awaitDelivery();
        server.stop();
        server.start();
        // Alerts arrive in order, so once this watch's have come, any repeat would have come too.
        server.caughtUp()
                .send(
                        "PUT",
                        "/api/v1/watches/last",
                        releasedWatch("later").put("id", "last").toString());
        eventually(() -> assertThat(inbox.alerts()).contains("last:ES:risk:0.5#1"));

        assertEachQueuedAlertCameOnce();
    }

    /** Waits until the receiver has every alert, and the server has stored a place after the last of them. */
    private void awaitDelivery() {
        var all = server.caughtUp().alertNames();
        var last = server.records(Topic.ALERTS).get(all.size() - 1);
        eventually(() -> assertThat(inbox.alerts()).containsAll(all));
        try (var admin = server.cluster().admin()) {
            eventually(() -> assertThat(resultOf(
                            "the receiver's place",
                            admin.listConsumerGroupOffsets("landfall.deliver-" + WEBHOOK_NAME)
                                    .partitionsToOffsetAndMetadata()))
                    .hasEntrySatisfying(
                            new TopicPartition(last.topic(), 0),
                            place -> assertThat(place.offset()).isGreaterThan(last.offset())));
        }
    }

    private void assertEachQueuedAlertCameOnce() throws IOException {
        var queued = answer("alerts.json")
                .path("alerts")
                .valueStream()
                .map(alert -> alert.path("id").asText() + "#" + alert.path("sequence"))
                .toList();

        assertThat(inbox.alerts()).filteredOn(queued::contains).hasSize(100).doesNotHaveDuplicates();
    }

    private void assertServedAsEstimated(ObjectNode watch) throws IOException {
        var file = Files.writeString(study.resolveSibling("watch.yaml"), "- " + watch);
        server.assertServes(watch.path("id").asText(), Cli.estimate(study, "--watches", file));
    }

    /** Every released field is still there. Each has the same value too, except for those named. */
    private static void assertKeeps(JsonNode released, JsonNode now, String... mayChange) {
        assertThat(released.properties()).isNotEmpty().allSatisfy(field -> {
            assertThat(now.has(field.getKey()))
                    .as(field.getKey() + " in " + now)
                    .isTrue();
            if (!List.of(mayChange).contains(field.getKey())) {
                assertThat(now.get(field.getKey())).as(field.getKey()).isEqualTo(field.getValue());
            }
        });
    }

    /** The figures of the observed days, each under its destination, date and column. */
    private static Map<String, Double> observedRisks(String csv) {
        var figures = new HashMap<String, Double>();
        for (var row : CsvReader.builder().ofNamedCsvRecord(csv)) {
            if (row.getField("basis").equals("observed")) {
                for (var column : List.of("daily_introductions", "cumulative_introductions", "probability")) {
                    figures.put(
                            row.getField("destination") + " " + row.getField("date") + " " + column,
                            Folders.number(row, column));
                }
            }
        }
        return figures;
    }

    private static String[] header(String csv) {
        return csv.lines().findFirst().orElseThrow().split(",", -1);
    }

    private static Map<String, JsonNode> byId(JsonNode list) {
        return list.valueStream()
                .collect(Collectors.toMap(item -> item.path("id").asText(), item -> item));
    }

    private static ObjectNode releasedWatch(String id) throws IOException {
        return (ObjectNode) byId(answer("watches.json").path("watches")).get(id);
    }

    private static JsonNode answer(String name) throws IOException {
        return JSON.readTree(ANSWERS.resolve(name).toFile());
    }

    private static String releasedTable(String name) throws IOException {
        try (var in = new GZIPInputStream(Files.newInputStream(ANSWERS.resolve(name + ".csv.gz")))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
