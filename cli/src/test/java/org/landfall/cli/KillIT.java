package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.eventually;

import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.model.alert.Alert;
import org.landfall.testing.Inbox;

/** One process that holds the broker too, killed without warning. {@code -Dkills=100} and {@code -Dseed} try more moments. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class KillIT {
    @AutoClose
    private Served server;

    @AutoClose
    private Inbox inbox;

    private final Random random = new Random(Long.getLong("seed", 1));
    private ChangingStudy study;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        study = new ChangingStudy(folder.resolve("study"), random);
        inbox = new Inbox();
        server = new Served(folder.resolve("data"), study.folder, "--webhook", inbox.url());
    }

    /** First, so that it meets the server's very first start. Its time-out leaves room for many more kills. */
    @Test
    @Order(1)
    @Timeout(value = 90, unit = TimeUnit.MINUTES)
    void killsAtRandomMomentsLoseAndDoubleNothing() throws Exception {
        int kills = Integer.getInteger("kills", 3);
        for (int kill = 0; kill < kills; kill++) {
            // Every third kill falls in a start, from the very first on, and the rest while a change is at work.
            boolean isInStart = kill % 3 == 0;
            if (!isInStart) {
                study.assertServedBy(server);
            }
            study.change();
            Thread.sleep(isInStart ? 500 + random.nextInt(8000) : 300 + random.nextInt(1500));
            server.kill();
            server.start();
        }
        study.assertServedBy(server);
        study.change();
        study.assertServedBy(server);

        var alerts = server.alertsOnTheTopic();
        assertThat(alerts)
                .anyMatch(alert -> alert.state() != Alert.State.WITHDRAWN && alert.sequence() >= 3, "raised again");
        var names = server.alertNames();
        eventually(() -> assertThat(inbox.alerts()).containsAll(names.subList(names.size() / 2, names.size())));
        System.out.printf(
                "%d kills; %d alerts, of which %d are withdrawals%n",
                kills,
                alerts.size(),
                alerts.stream()
                        .filter(alert -> alert.state() == Alert.State.WITHDRAWN)
                        .count());
    }

    @Test
    void aLostStateDirectoryIsRebuilt() throws Exception {
        server.caughtUp().stop();
        Utils.delete(server.dataDir.resolve("state").toFile());
        study.change();
        server.start();

        study.assertServedBy(server);
    }

    @Test
    void aResetOfTheEmbeddedBrokerRepeatsNoAlert() throws Exception {
        server.caughtUp().stop();
        var reset = Cli.succeed("reset", "--data-dir", server.dataDir);
        server.start();

        assertThat(reset.out()).contains("will not be sent again");
        study.assertServedBy(server);
    }
}
