package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.testing.Folders;
import org.landfall.testing.Inbox;

/** Receivers as a user names them to a real server. What they are sent is tested beside the code that delivers it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DeliveryIT {
    @AutoClose
    private Served server;

    @AutoClose
    private Inbox prompt;

    @AutoClose
    private Inbox late;

    @AutoClose
    private Inbox slack;

    private Path study;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        prompt = new Inbox();
        late = new Inbox();
        slack = new Inbox();
        late.down = true;
        study = Cli.invented(folder.resolve("study"));
        Folders.edit(study.resolve("watches.yaml"), yaml -> yaml + "  thresholds: [0.1, 0.5, 0.9]\n");
        var receivers = Files.writeString(
                folder.resolve("receivers.yaml"),
                "- {id: late, url: '%s'}\n- {id: desk, type: slack, url: '%s', destinations: [Spain], watches: [demo]}"
                        .formatted(late.url(), slack.url()));
        server = new Served(
                folder.resolve("data"),
                study,
                "--webhook",
                prompt.url(),
                "--webhook-secret",
                "s3cret",
                "--receivers",
                receivers);
        server.caughtUp();
        awaitTheRefusal();
    }

    private void awaitTheRefusal() {
        eventually(() -> assertThat(server.get("/api/v1/status")).contains("late at 127.0.0.1 answered 503"));
    }

    @Test
    void theSecretThatWasGivenSignsTheWebhook() {
        eventually(() -> assertThat(prompt.messages).isNotEmpty().allMatch(message -> message.isSignedWith("s3cret")));
    }

    @Test
    void aReceiverInTheFileGetsWhatItAskedFor() {
        eventually(() -> assertThat(slack.messages).isNotEmpty());

        assertThat(slack.messages.get(0).body())
                .contains("3 alerts", server.url() + "/?watch=demo&amp;place=ES")
                .doesNotContain("France");
    }

    @Test
    void alertsThatWaitedThroughAKillArriveOnceAndInOrder() throws Exception {
        late.down = false;
        eventually(() -> assertThat(late.alerts()).isEqualTo(server.alertNames()));
        late.down = true;
        var populations = study.resolve("invented-populations.csv");
        Folders.edit(populations, csv -> csv.replace("PT,10000000", "PT,90000000"));
        server.caughtUp();
        Folders.edit(populations, csv -> csv.replace("PT,90000000", "PT,10000000"));
        var all = server.caughtUp().alertNames();
        awaitTheRefusal();
        server.kill();
        late.down = false;
        server.start();

        eventually(() -> assertThat(late.alerts()).isEqualTo(all));
        eventually(() -> assertThat(prompt.alerts().stream().distinct()).isEqualTo(all));
        assertThat(all).anyMatch(alert -> alert.endsWith("#3"));
    }

    @Test
    void resendFindsTheServerAndSaysHowManyAlertsThereWere() {
        assertThat(Cli.succeed("alerts", "resend", "--port", server.port).out())
                .contains("0 alerts will be sent again");
    }

    @AfterEach
    void noSecretHasBeenShown() throws IOException {
        assertThat(server.output() + server.caughtUp().get("/metrics") + server.log())
                .doesNotContain("s3cret", "hidden-path");
    }
}
