package org.landfall.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.landfall.cli.Cli;
import org.landfall.testing.Inbox;

class AlertsCommandTest {
    @AutoClose
    private Inbox inbox;

    @BeforeEach
    void listen() throws IOException {
        inbox = new Inbox();
    }

    @Test
    void aTrialMessageIsSent() {
        Cli.succeed("alerts", "test", "--webhook", inbox.url());

        assertThat(inbox.messages)
                .singleElement()
                .extracting(Inbox.Message::body)
                .asString()
                .contains("This is a test");
    }

    @Test
    void mailWithoutAServerOrWithABadAddressIsRefusedWithTheCure() {
        assertThat(Cli.run("alerts", "test", "--email", "desk@example.org").err())
                .contains("--smtp");
        assertThat(Cli.run(
                                "alerts",
                                "test",
                                "--email",
                                "desk",
                                "--smtp",
                                "smtp://127.0.0.1:9",
                                "--email-from",
                                "a@example.org")
                        .err())
                .contains("name@example.org");
    }

    @Test
    void aListOfUrlsIsNotSplitAtACommaInsideOne() {
        Cli.succeed("alerts", "test", "--webhook", inbox.url() + "?tags=a,b," + inbox.url());

        assertThat(inbox.messages).hasSize(2);
    }

    @Test
    void teamsCanBeNamedByAFlag() {
        Cli.succeed("alerts", "test", "--teams", inbox.url());

        assertThat(inbox.messages)
                .singleElement()
                .extracting(Inbox.Message::body)
                .asString()
                .contains("AdaptiveCard", "This is a test");
    }

    @Test
    void aRefusalIsExplainedWithoutTheAddress() {
        inbox.down = true;
        var run = Cli.runWith(Map.of("LANDFALL_SLACK", inbox.url()), "alerts", "test");

        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.err()).contains("answered 503").doesNotContain("hidden-path");
    }
}
