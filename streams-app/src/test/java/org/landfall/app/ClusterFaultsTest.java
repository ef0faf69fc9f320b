package org.landfall.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.eventually;
import static org.landfall.testing.Waits.resultOf;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.app.delivery.Receiver;
import org.landfall.avro.CasesValue;
import org.landfall.avro.PeriodKey;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.wire.AvroBinary;
import org.landfall.schemas.wire.RegistryClient;
import org.landfall.testing.Inbox;
import org.landfall.testing.Kafka;
import org.landfall.testing.LocalCluster;

/** One app on a real broker, which stays up through what the broker and the registry do to it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ClusterFaultsTest {
    @AutoClose
    private RunningApp app;

    @AutoClose
    private Inbox inbox;

    private HttpServer gate;
    private Kafka kafka;
    private volatile boolean isRefusing;

    @BeforeAll
    void start(@TempDir Path state) throws IOException {
        var shared = LocalCluster.shared();
        gate = gateTo(shared.registryUrl());
        kafka = new Kafka.At(
                shared.bootstrapServers(),
                "http://127.0.0.1:" + gate.getAddress().getPort());
        inbox = new Inbox();
        app = new RunningApp(kafka, state, null, Receiver.of(Receiver.Type.WEBHOOK, URI.create(inbox.url()), null));
        app.publish(
                List.of(
                        SmallStudy.watch(
                                "{\"id\": \"w\", \"variant\": \"V\", \"origins\": [\"PT\"], \"parameters\": {\"modelled_travel\": false}}")),
                SmallStudy.facts());
    }

    @AfterAll
    void stop() {
        gate.stop(0);
    }

    @Test
    void anAbandonedLoadDoesNotKeepTheServerFromCatchingUp() {
        var random = new Random(1);
        try (var publisher = new Publisher(app.wire, "abandoned")) {
            for (int record = 0; record < 30_000; record++) {
                var noise = new byte[1000];
                random.nextBytes(noise);
                publisher.send(new ProducerRecord<>(app.wire.cluster().nameOf(Topic.SEATS), 0, new byte[1], noise));
            }
        }

        assertThat(app.caughtUp().json("/api/v1/dead-letters").toString()).doesNotContain("seats");
    }

    @Test
    void aRegistryThatKeepsRefusingShowsInTheStatusTheHealthAndTheMetrics() {
        var avro = new AvroBinary<>(CasesValue.class);
        var newer = avro.portableSchema().replaceFirst("]}$", ",{\"name\":\"age\",\"type\":\"int\",\"default\":0}]}");
        int id = new RegistryClient(app.wire.cluster().registry())
                .idOf(app.wire.cluster().nameOf(Topic.CASES) + "-value", newer);
        var value = avro.encode(
                new CasesValue(5.0, false),
                ByteBuffer.allocate(5).put((byte) 0).putInt(id).array());
        var key = app.wire
                .of(Topic.CASES)
                .record(new PeriodKey("AQ", SmallStudy.START, SmallStudy.START, null, 0L), null);

        isRefusing = true;
        try {
            kafka.send(List.of(new ProducerRecord<>(key.topic(), key.key(), Arrays.copyOf(value, value.length + 1))));
            eventually(() ->
                    assertThat(app.send("GET", "/health/live", "").statusCode()).isEqualTo(503));
            assertThat(app.get("/api/v1/status"))
                    .contains("schema-registry has been failing", "answered 401", "basic.auth.user.info");
            assertThat(app.get("/metrics")).contains("landfall_part_failing{part=\"schema-registry\"} 1");
        } finally {
            isRefusing = false;
        }
        assertThat(app.caughtUp().get("/health/live")).contains("up").doesNotContain("schema-registry");
    }

    @Test
    void resultsThatTheirTopicRefusesAreSetAsideUntilARestartWithMoreRoom() throws IOException {
        limitStatusRecordsTo(12_000);
        var random = new Random(1);
        var aliases = Stream.generate(() -> new UUID(random.nextLong(), random.nextLong()).toString())
                .limit(700);

        app.publish(
                List.of(Watch.of("wordy", "V")
                        .with(Parameter.MODELLED_TRAVEL, false)
                        .withAliases(aliases.toList())),
                List.of());

        assertThat(app.get("/api/v1/dead-letters")).contains("watch-status as too large", "max.message.bytes");
        assertThat(app.json("/api/v1/watches/wordy").at("/status/stale").asBoolean())
                .isTrue();
        assertThat(app.json("/api/v1/watches/w").at("/status/stale").asBoolean(true))
                .isFalse();
        assertThat(app.send("GET", "/api/v1/watches/wordy/risk.csv", "")
                        .headers()
                        .firstValue("Landfall-Stale"))
                .contains("true");
        assertThat(app.get("/metrics")).contains("landfall_watch_stale{watch=\"wordy\"} 1");
        eventually(() -> assertThat(inbox.alerts()).contains("stale:wordy#1"));
        assertThat(app.get("/api/v1/alerts?watch=wordy")).contains("stale:wordy");

        limitStatusRecordsTo(1_000_000);
        app.close();
        app.start();

        eventually(() -> assertThat(inbox.alerts()).contains("stale:wordy#2"));
        assertThat(app.caughtUp()
                        .json("/api/v1/watches/wordy")
                        .at("/status/stale")
                        .asBoolean(true))
                .isFalse();
    }

    @Test
    void watchesCanBeChangedInQuickSuccession() {
        for (int change = 0; change < Integer.getInteger("changes", 3); change++) {
            var put = app.send("PUT", "/api/v1/watches/brief", "{\"variant\": \"None\"}");
            var delete = app.send("DELETE", "/api/v1/watches/brief", "");
            assertThat(List.of(put.statusCode(), delete.statusCode()))
                    .as(put.body() + delete.body())
                    .containsExactly(201, 204);
        }
    }

    private void limitStatusRecordsTo(int bytes) {
        try (var admin = app.wire.cluster().admin()) {
            var topic = new ConfigResource(
                    ConfigResource.Type.TOPIC, app.wire.cluster().nameOf(Topic.WATCH_STATUS));
            var limit = new AlterConfigOp(
                    new ConfigEntry("max.message.bytes", Integer.toString(bytes)), AlterConfigOp.OpType.SET);
            resultOf(
                    "the new limit",
                    admin.incrementalAlterConfigs(Map.of(topic, List.of(limit))).all());
        }
    }

    /** Passes requests on to the registry, or refuses them as one does whose password has changed. */
    private HttpServer gateTo(String registry) throws IOException {
        var server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        var client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        server.createContext("/", exchange -> {
            var request = HttpRequest.newBuilder(URI.create(registry + exchange.getRequestURI()))
                    .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                    .method(
                            exchange.getRequestMethod(),
                            HttpRequest.BodyPublishers.ofByteArray(
                                    exchange.getRequestBody().readAllBytes()));
            var answer = resultOf(
                    "the registry's answer",
                    client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
            var body = isRefusing ? "{\"error_code\": 401}".getBytes(UTF_8) : answer.body();
            exchange.sendResponseHeaders(isRefusing ? 401 : answer.statusCode(), body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        return server;
    }
}
