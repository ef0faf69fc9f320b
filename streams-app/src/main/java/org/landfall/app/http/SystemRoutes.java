package org.landfall.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;
import org.landfall.app.delivery.Undelivered;
import org.landfall.reports.alert.Notice;
import org.landfall.schemas.fault.Health;

/** The status, health, alerts and dead letters. */
record SystemRoutes(Backend backend) {
    void addTo(RoutesConfig routes) {
        routes.get(
                "/metrics",
                http -> http.contentType("text/plain; version=0.0.4; charset=utf-8")
                        .result(backend.metrics().getBytes(UTF_8)));
        routes.get("/api/v1/status", this::status);
        routes.get("/api/v1/alerts", this::alerts);
        routes.get("/api/v1/dead-letters", this::deadLetters);
        routes.get("/api/v1/undelivered", this::undelivered);
        routes.post("/api/v1/undelivered/resend", this::resend);
        routes.get("/health/live", http -> health(http, backend.isLive()));
        routes.get("/health/ready", http -> health(http, backend.isReady()));
    }

    private void status(Context http) {
        var waitingFor = backend.waitingFor();
        var status = Json.object()
                .put("caught_up", waitingFor.isEmpty())
                .put("waiting_for", waitingFor.orElse(null))
                .put("state", backend.state());
        status.put("watches", backend.results().watches().size())
                .put("dead_letters", backend.results().deadLetterCount());
        backend.problems().forEach(status.putArray("problems")::add);
        backend.notes().forEach(status.putArray("notes")::add);
        status.putArray("feeds")
                .addAll(backend.results().feeds().stream()
                        .map(feed -> feed.toJson(Instant.now()))
                        .toList());
        status.putObject("kafka")
                .put("bootstrap_servers", backend.cluster().bootstrapServers())
                .put("schema_registry", backend.cluster().registryUrl())
                .put("topic_prefix", backend.cluster().prefix());
        Json.send(http, status);
    }

    private void alerts(Context http) {
        var watch = http.queryParam("watch");
        var notices = backend.results().notices().stream()
                .filter(notice ->
                        watch == null || watch.equals(notice.staleWatch().orElse(notice.watch())));
        Json.send(http, Json.list("alerts", notices.map(Notice::json)));
    }

    private void deadLetters(Context http) {
        var letters = backend.results().deadLetters().stream()
                .map(letter -> Json.object()
                        .put("topic", letter.topic())
                        .put("partition", letter.partition())
                        .put("offset", letter.offset())
                        .put("received_at", letter.receivedAt().toString())
                        .put("reason", letter.reason())
                        .put("key_base64", letter.key())
                        .put("value_base64", letter.value())
                        .put("truncated", letter.truncated()));
        Json.send(
                http,
                Json.list("dead_letters", letters)
                        .put("total", backend.results().deadLetterCount()));
    }

    private void undelivered(Context http) {
        Json.send(
                http,
                Json.list(
                        "undelivered",
                        backend.results().undelivered().entrySet().stream()
                                .map(entry -> Json.object()
                                        .put("receiver", entry.getKey().getReceiver())
                                        .put("id", entry.getKey().getAlert())
                                        .put("sequence", entry.getValue().getSequence())
                                        .put("text", entry.getValue().getText())
                                        .put("reason", entry.getValue().getReason())
                                        .put(
                                                "refused_at",
                                                entry.getValue().getRefusedAt().toString()))));
    }

    private void resend(Context http) {
        var count = new AtomicInteger();
        backend.change(publisher ->
                count.set(Undelivered.resend(backend.results().undelivered(), http.queryParam("receiver"), publisher)));
        Json.send(http.status(HttpStatus.ACCEPTED), Json.object().put("queued", count.get()));
    }

    private void health(Context http, boolean up) {
        http.status(up ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE);
        var body = Json.object().put("status", up ? "up" : "down").put("state", backend.state());
        backend.health().troubles().stream().map(Health.Trouble::part).forEach(body.putArray("failing")::add);
        Json.send(http, body);
    }
}
