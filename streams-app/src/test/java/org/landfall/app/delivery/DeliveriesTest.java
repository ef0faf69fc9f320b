package org.landfall.app.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.eventually;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.app.RunningApp;
import org.landfall.app.SmallStudy;
import org.landfall.model.watch.Watch;
import org.landfall.testing.Api;
import org.landfall.testing.Inbox;
import org.landfall.testing.LocalCluster;

/** One app with five receivers, of which one is down and one refuses an alert. The tests that change its alerts come last. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DeliveriesTest {
    @AutoClose
    private RunningApp app;

    @AutoClose
    private Inbox prompt;

    @AutoClose
    private Inbox late;

    @AutoClose
    private Inbox slack;

    @AutoClose
    private Inbox picky;

    @AutoClose
    private Inbox manager;

    private List<String> first;

    @BeforeAll
    void start(@TempDir Path state) throws IOException {
        prompt = new Inbox();
        late = new Inbox();
        slack = new Inbox();
        picky = new Inbox();
        manager = new Inbox();
        picky.refusals = body -> body.contains("demo:ES:risk:0.5")
                ? Optional.of(new Inbox.Refusal(422, "not Spain", null))
                : Optional.empty();
        late.down = true;
        app = new RunningApp(
                LocalCluster.shared(),
                state,
                null,
                Receiver.of(Receiver.Type.WEBHOOK, URI.create(prompt.url()), "s3cret"),
                new Receiver("late", Receiver.Type.WEBHOOK, URI.create(late.url()), null, Set.of(), Set.of(), true),
                new Receiver(
                        "desk", Receiver.Type.SLACK, URI.create(slack.url()), null, Set.of("demo"), Set.of("ES"), true),
                new Receiver("picky", Receiver.Type.WEBHOOK, URI.create(picky.url()), null, Set.of(), Set.of(), true),
                new Receiver(
                        "manager",
                        Receiver.Type.ALERTMANAGER,
                        URI.create(manager.url()),
                        null,
                        Set.of("demo"),
                        Set.of("FR"),
                        true));
        var watch = SmallStudy.watch("""
                {"id": "demo", "variant": "<!channel>", "aliases": ["V"], "origins": ["PT"], "thresholds": [0.1, 0.5, 0.9]}""");
        app.publish(List.of(watch), SmallStudy.facts());
        first = app.alertsOnTheTopic();
        assertThat(first).hasSize(120).allMatch(alert -> alert.endsWith("#1"));
        eventually(() -> assertThat(prompt.alerts()).isEqualTo(first));
    }

    @Test
    @Order(1)
    void alertsRaisedTogetherArriveAHundredToAMessage() {
        assertThat(prompt.messages).hasSize(2);
    }

    @Test
    @Order(1)
    void everyMessageIsSigned() {
        assertThat(prompt.messages).allMatch(message -> message.isSignedWith("s3cret"));
    }

    @Test
    @Order(1)
    void slackGetsOnlyItsDestinationsInWordsThatMentionNobody() {
        eventually(() -> assertThat(slack.messages).isNotEmpty());

        assertThat(slack.messages)
                .singleElement()
                .extracting(Inbox.Message::body)
                .asString()
                .contains(
                        "3 alerts",
                        "&lt;!channel&gt; has reached Spain passed 50%",
                        "95% interval",
                        "mostly from Portugal",
                        "/?watch=demo&amp;place=ES")
                .doesNotContain("France");
    }

    @Test
    @Order(2)
    void aReceiverThatWasDownIsReportedAndThenGetsEverything() {
        eventually(() -> assertThat(app.get("/api/v1/status")).contains("late at 127.0.0.1 answered 503"));
        late.down = false;

        eventually(() -> assertThat(late.alerts()).isEqualTo(first));
    }

    @Test
    @Order(2)
    void aRefusedAlertShowsWithItsReasonAndCanBeSentAgain() {
        eventually(() ->
                assertThat(app.get("/api/v1/undelivered")).contains("demo:ES:risk:0.5", "answered 422 (not Spain)"));
        eventually(() -> assertThat(picky.alerts()).hasSize(119));
        assertThat(app.get("/api/v1/status")).contains("1 alert was set aside", "landfall alerts resend");
        assertThat(app.get("/metrics")).contains("landfall_alerts_undelivered{receiver=\"picky\"} 1");

        picky.refusals = body -> Optional.empty();
        assertThat(app.send("POST", "/api/v1/undelivered/resend?receiver=picky", "")
                        .body())
                .contains("\"queued\":1");

        eventually(() ->
                assertThat(app.json("/api/v1/undelivered").path("undelivered")).isEmpty());
        assertThat(picky.messages.get(picky.messages.size() - 1).body()).contains("demo:ES:risk:0.5");
        eventually(() -> assertThat(picky.alerts()).containsExactlyInAnyOrderElementsOf(first));
    }

    @Test
    @Order(4)
    void alertmanagerWasToldOfTheEndOfWhatWasRaisedBeforeTheRestart() {
        eventually(() -> assertThat(Api.JSON.readTree(
                        manager.messages.get(manager.messages.size() - 1).body()))
                .hasSize(3)
                .allMatch(alert -> alert.at("/labels/state").asText().equals("crossed")
                        && alert.get("endsAt").equals(alert.get("startsAt"))));
    }

    @Test
    @Order(3)
    void withdrawalsFollowTheAlertsThatTheyEnd() {
        eventually(() -> assertThat(manager.messages).isNotEmpty());
        app.close();
        app.start();
        app.publish(List.of(), List.of(SmallStudy.population(1e9)));
        var all = app.alertsOnTheTopic();

        assertThat(all).hasSize(240);
        eventually(() -> assertThat(prompt.alerts()).isEqualTo(all));
    }

    @Test
    @Order(4)
    void alertsOnPresenceArriveToo() {
        app.publish(List.of(Watch.of("short", "V")), List.of());

        eventually(() -> assertThat(prompt.alerts()).contains("short:PT:presence:0.5#1", "short:PT:confirmed:1#1"));
        assertThat(prompt.messages)
                .extracting(Inbox.Message::body)
                .anyMatch(body -> body.contains("V is confirmed in Portugal, by its own sequences"));
    }
}
