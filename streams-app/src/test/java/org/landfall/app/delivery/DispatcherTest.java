package org.landfall.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Api.JSON;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Signal;
import org.landfall.model.alert.Trigger;
import org.landfall.model.series.Basis;
import org.landfall.reports.alert.Notice;
import org.landfall.testing.Api;
import org.landfall.testing.Inbox;
import org.subethamail.smtp.RejectException;
import org.subethamail.smtp.auth.EasyAuthenticationHandlerFactory;
import org.subethamail.smtp.auth.LoginFailedException;
import org.subethamail.smtp.server.SMTPServer;

/** Each kind of receiver on loopback, with no Kafka. */
class DispatcherTest implements Dispatcher.Outcomes {
    private static final String PAGE = "https://landfall.example.org";

    @AutoClose
    private Inbox inbox;

    private final Map<String, String> setAside = new LinkedHashMap<>();
    private final List<String> taken = new ArrayList<>();

    @BeforeEach
    void listen() throws IOException {
        inbox = new Inbox();
    }

    @Override
    public void taken(List<Notice> notices) {
        notices.forEach(notice -> taken.add(notice.id() + "#" + notice.sequence()));
    }

    @Override
    public void refused(Notice notice, String reason) {
        setAside.put(notice.id(), reason);
    }

    @Test
    void aReceiverThatTakesTwoThousandBytesGetsEveryAlertInOrder() throws Exception {
        inbox.refusals =
                body -> body.length() > 2000 ? Optional.of(new Inbox.Refusal(413, "", null)) : Optional.empty();

        to(Receiver.Type.WEBHOOK).send(alerts(66), this);

        assertThat(inbox.alerts())
                .hasSize(66)
                .isEqualTo(alerts(66).stream().map(notice -> notice.id() + "#1").toList());
    }

    @Test
    void anAlertThatIsRefusedForGoodIsSetAsideWithTheReceiversReasonAndBlocksNoOther() throws Exception {
        inbox.refusals = body -> body.contains("w:AF:")
                ? Optional.of(new Inbox.Refusal(400, "no such\nplace at /hidden-path", null))
                : Optional.empty();

        to(Receiver.Type.WEBHOOK).send(alerts(9), this);

        assertThat(inbox.alerts()).hasSize(8).isEqualTo(taken);
        assertThat(setAside)
                .containsOnlyKeys("w:AF:risk:0.5")
                .extractingByKey("w:AF:risk:0.5")
                .asString()
                .endsWith("answered 400 (no such place at /…)");
    }

    @Test
    void aBusyReceiverIsLeftAloneForAsLongAsItAsks() throws Exception {
        var tries = new CopyOnWriteArrayList<Instant>();
        inbox.refusals = body -> tries.add(Instant.now()) && tries.size() == 1
                ? Optional.of(new Inbox.Refusal(429, "", "2"))
                : Optional.empty();

        to(Receiver.Type.WEBHOOK).send(alerts(3), this);

        assertThat(tries).hasSize(2);
        assertThat(tries.get(1)).isAfterOrEqualTo(tries.get(0).plusSeconds(2));
    }

    @Test
    void slackGetsEveryAlertInMessagesOfUnderFourThousandCharacters() throws Exception {
        to(Receiver.Type.SLACK).send(alerts(100), this);

        var texts = bodies().stream().map(body -> body.path("text").asText()).toList();
        assertThat(texts).hasSizeBetween(2, 20).allMatch(text -> text.length() < 4000);
        assertThat(String.join("", texts).split("\\|Open>", -1)).hasSize(101);
    }

    @Test
    void teamsGetsCardsWhoseTextIsNeverMarkdownAndARefusalUnderStatus200IsNoticed() throws Exception {
        var tries = new AtomicInteger();
        inbox.refusals = body -> tries.incrementAndGet() == 1
                ? Optional.of(new Inbox.Refusal(200, "Microsoft Teams endpoint returned HTTP error 429", null))
                : Optional.empty();

        to(Receiver.Type.TEAMS).send(alerts(100), this);

        assertThat(inbox.messages)
                .hasSizeGreaterThan(1)
                .allMatch(message -> message.body().getBytes(UTF_8).length < 28_000);
        assertThat(bodies())
                .allSatisfy(
                        body -> assertThat(body.at("/attachments/0/contentType").asText())
                                .isEqualTo("application/vnd.microsoft.card.adaptive"));
        assertThat(bodies().stream()
                        .flatMap(body -> body.findParents("text").stream())
                        .filter(part -> part.path("text").asText().contains("[x](y)")))
                .hasSize(100)
                .allMatch(part -> part.path("type").asText().equals("TextRun"));
    }

    @Test
    void alertmanagerIsToldOfTheEndOfJustWhatWasRaised() throws Exception {
        var alertmanager = to(Receiver.Type.ALERTMANAGER);

        alertmanager.send(List.of(alert("ES", Alert.State.EXPECTED, 1), alert("FR", Alert.State.CROSSED, 1)), this);
        alertmanager.send(List.of(alert("IT", Alert.State.EXPECTED, 1), alert("IT", Alert.State.WITHDRAWN, 2)), this);
        alertmanager.send(List.of(alert("ES", Alert.State.CROSSED, 2), alert("FR", Alert.State.WITHDRAWN, 2)), this);

        assertThat(bodies().stream().flatMap(JsonNode::valueStream))
                .map(alert -> alert.at("/labels/destination").asText() + " "
                        + alert.at("/labels/state").asText()
                        + (alert.get("endsAt").equals(alert.get("startsAt")) ? " ends" : ""))
                .containsExactly("ES expected", "FR crossed", "ES expected ends", "ES crossed", "FR crossed ends");
    }

    @Test
    void mailGoesThroughAServerThatWantsAPasswordLimitsTheSizeAndRefusesOneAlert() throws Exception {
        var mails = new CopyOnWriteArrayList<byte[]>();
        var server = SMTPServer.port(Api.freePort())
                .bindAddress(InetAddress.getLoopbackAddress())
                .hostName("localhost")
                .requireAuth()
                .authenticationHandlerFactory(new EasyAuthenticationHandlerFactory((user, password, context) -> {
                    if (!password.equals("p@ss:word")) {
                        throw new LoginFailedException();
                    }
                }))
                .messageHandler((context, from, to, data) -> {
                    if (data.length > 3000) {
                        throw new RejectException(552, "too big");
                    } else if (new String(data, UTF_8).contains("Afghanistan")) {
                        throw new RejectException(554, "looks like spam");
                    }
                    mails.add(data);
                })
                .build();
        server.start();
        try {
            var mailbox = new Mailbox("landfall@example.org", "desk@example.org");
            var wrong = Channel.to(
                            Receiver.of(Mailbox.server("smtp://ann:nonsense@127.0.0.1:" + server.getPort()), mailbox),
                            PAGE)
                    .send(alerts(1), Map.of());
            new Dispatcher(Channel.to(
                            Receiver.of(
                                    Mailbox.server("smtp://ann:p%40ss:word@127.0.0.1:" + server.getPort()), mailbox),
                            PAGE))
                    .send(alerts(20), this);

            assertThat(wrong.kind()).isEqualTo(Reply.Kind.UNAVAILABLE);
            assertThat(wrong.reason()).contains("535").doesNotContain("nonsense");
        } finally {
            server.stop();
        }

        assertThat(taken).hasSize(19);
        assertThat(setAside.values()).singleElement().asString().contains("554 looks like spam");
        var last = new MimeMessage(
                Session.getInstance(new Properties()), new ByteArrayInputStream(mails.get(mails.size() - 1)));
        assertThat(last.getSubject()).startsWith("Landfall: ");
        assertThat(last.getHeader("To")).containsExactly("desk@example.org");
        assertThat(last.getContent().toString()).contains("Ω [x](y) has reached", PAGE + "/?watch=w&place=");
    }

    private Dispatcher to(Receiver.Type type) {
        return new Dispatcher(Channel.to(Receiver.of(type, URI.create(inbox.url()), null), PAGE));
    }

    private List<JsonNode> bodies() throws IOException {
        var bodies = new ArrayList<JsonNode>();
        for (var message : inbox.messages) {
            bodies.add(JSON.readTree(message.body()));
        }
        return bodies;
    }

    private static List<Notice> alerts(int count) {
        return Stream.of(Locale.getISOCountries())
                .limit(count)
                .map(place -> alert(place, Alert.State.CROSSED, 1))
                .toList();
    }

    private static Notice alert(String place, Alert.State state, int sequence) {
        var point = new Signal.Point(LocalDate.of(2030, 1, 1), Basis.NOWCAST, 0.5, 0.4, 0.6);
        return Notice.of(new Alert(
                new Trigger("w", place, Trigger.Measure.RISK, 0.5),
                state,
                sequence,
                "Ω [x](y)",
                false,
                point,
                point,
                "PT"));
    }
}
