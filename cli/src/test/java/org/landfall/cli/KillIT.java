package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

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

/** One process that holds the broker too, killed without warning. {@code -Dkills=20} and {@code -Dseed} try more moments. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class KillIT {
    @AutoClose
    private Served server;

    private GrowingStudy study;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        study = new GrowingStudy(folder.resolve("study"));
        study.grow(5);
        server = new Served(folder.resolve("data"), study.folder);
    }

    /** First, so that it meets the server's very first start. Its time-out leaves room for many more kills. */
    @Test
    @Order(1)
    @Timeout(value = 15, unit = TimeUnit.MINUTES)
    void killsAtRandomMomentsLoseAndDoubleNothing() throws Exception {
        int kills = Integer.getInteger("kills", 3);
        var random = new Random(Long.getLong("seed", 1));
        for (int kill = 0; kill < kills; kill++) {
            // Every other kill falls in the start, from the very first on, and the rest while new input is at work.
            if (kill % 2 == 1) {
                server.caughtUp();
            }
            study.grow(Math.max(1, 50 / kills));
            Thread.sleep(kill % 2 == 1 ? 300 + random.nextInt(1500) : 500 + random.nextInt(8000));
            server.kill();
            server.start();
        }
        study.assertServedBy(server);
    }

    @Test
    void aLostStateDirectoryIsRebuilt() throws Exception {
        server.caughtUp().stop();
        Utils.delete(server.dataDir.resolve("state").toFile());
        study.grow(60);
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
