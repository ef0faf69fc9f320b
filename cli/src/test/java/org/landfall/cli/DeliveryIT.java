package org.landfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeliveryIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @TempDir
    Path folder;

    @Test
    void alertsArriveGroupedSignedRoutedAndInOrderThroughAnOutageAndARestart() throws Exception {
        var study = Folders.invented(folder.resolve("study"));
        Folders.edit(
                study.resolve("watches.yaml"),
                yaml -> yaml.replace(
                        "variant: Example",
                        "variant: <!channel>\n  aliases: [Example]\n  thresholds: [0.1, 0.5, 0.9]"));
        try (var prompt = new Inbox();
                var late = new Inbox();
                var slack = new Inbox()) {
            late.down = true;
            var receivers = Files.writeString(
                    folder.resolve("receivers.yaml"),
                    "- {id: late, url: '%s'}\n- {id: desk, type: slack, url: '%s', destinations: [Spain], watches: [demo]}"
                            .formatted(late.url(), slack.url()));
            try (var server = new Served(
                            folder.resolve("data"),
                            study,
                            "--webhook",
                            prompt.url(),
                            "--webhook-secret",
                            "s3cret",
                            "--receivers",
                            receivers)
                    .caughtUp()) {
                var first = Inbox.named(server.alertsOnTheTopic());
                await().atMost(PATIENCE).until(() -> prompt.alerts().equals(first) && !slack.messages.isEmpty());

                assertThat(first).hasSizeGreaterThan(100).allMatch(alert -> alert.endsWith("#1"));
                assertThat(prompt.messages)
                        .hasSize(2)
                        .allSatisfy(
                                message -> assertThat(message.signature()).isEqualTo("sha256=" + sign(message.body())));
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
                await().atMost(PATIENCE)
                        .until(() -> server.get("/api/v1/status").contains("late at 127.0.0.1 answered 503"));

                late.down = false;
                await().atMost(PATIENCE).until(() -> late.alerts().equals(first));
                late.down = true;
                Folders.edit(
                        study.resolve("invented-populations.csv"), csv -> csv.replace("PT,10000000", "PT,90000000"));
                server.caughtUp();
                Folders.edit(
                        study.resolve("invented-populations.csv"), csv -> csv.replace("PT,90000000", "PT,10000000"));
                var all = Inbox.named(server.caughtUp().alertsOnTheTopic());
                server.kill();
                late.down = false;
                server.start();

                await().atMost(PATIENCE)
                        .untilAsserted(() -> assertThat(late.alerts()).isEqualTo(all));
                await().atMost(PATIENCE)
                        .untilAsserted(() ->
                                assertThat(prompt.alerts().stream().distinct()).isEqualTo(all));
                assertThat(all).anyMatch(alert -> alert.endsWith("#3"));
                assertThat(server.output()
                                + server.get("/metrics")
                                + Files.readString(server.dataDir.resolve("logs/landfall.log")))
                        .doesNotContain("s3cret", "hidden-path");
            }
        }
    }

    @Test
    void aTrialMessageIsSentOrItsFailureExplained() throws IOException {
        try (var inbox = new Inbox()) {
            Cli.succeed("alerts", "test", "--webhook", inbox.url());
            assertThat(inbox.messages)
                    .singleElement()
                    .extracting(Inbox.Message::body)
                    .asString()
                    .contains("This is a test");

            inbox.down = true;
            var run = Cli.runWith(Map.of("LANDFALL_SLACK", inbox.url()), "alerts", "test");
            assertThat(run.exit()).isEqualTo(1);
            assertThat(run.err()).contains("answered 503").doesNotContain("hidden-path");
        }
    }

    private static String sign(String body) throws GeneralSecurityException {
        var mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec("s3cret".getBytes(UTF_8), "HmacSHA256"));
        return HexFormat.of().formatHex(mac.doFinal(body.getBytes(UTF_8)));
    }
}
