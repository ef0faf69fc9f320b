package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One process that holds the broker too, killed without warning. {@code -Dkills=20} and {@code -Dseed} try more moments. */
class KillIT {
    @TempDir
    Path folder;

    @Test
    void killsAtRandomMomentsAndALostStateDirectoryLoseAndDoubleNothing() throws Exception {
        int kills = Integer.getInteger("kills", 3);
        var random = new Random(Long.getLong("seed", 1));
        var study = new GrowingStudy(folder.resolve("study"));
        study.grow(5);
        try (var server = new Served(folder.resolve("data"), study.folder)) {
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

            server.stop();
            Utils.delete(server.dataDir.resolve("state").toFile());
            study.grow(60);
            server.start();
            study.assertServedBy(server);

            server.stop();
            assertThat(Cli.succeed("reset", "--data-dir", server.dataDir).out()).contains("will not be sent again");
            server.start();
            study.assertServedBy(server);
        }
    }
}
