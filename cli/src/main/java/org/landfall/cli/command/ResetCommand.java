package org.landfall.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import org.landfall.app.admin.Reset;
import org.landfall.cli.server.EmbeddedStack;
import org.landfall.model.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Starts the topology afresh. */
@Command(
        name = "reset",
        description =
                "Discard state and results, so that the next start rebuilds them from the inputs. Stop every instance first.")
public final class ResetCommand extends BaseCommand {
    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "That of the embedded broker, if no cluster is named (default: ${DEFAULT-VALUE}).")
    Path dataDir = Path.of("landfall-data");

    @Mixin
    TopicOptions options = new TopicOptions();

    @Override
    void run() throws IOException, InterruptedException {
        var named = options.cluster.named(spec());
        int alerts;
        if (named.isPresent()) {
            err().println("Waiting for stopped instances to leave their group, which can take 20 s...");
            alerts = new Reset(options.on(spec(), named.get(), false)).run(false);
        } else {
            try (var stack = EmbeddedStack.reopen(dataDir)) {
                alerts = new Reset(options.onEmbedded(spec(), stack.start(0, 0))).run(true);
            }
        }
        out().println("Reset. The next start rebuilds the results from the inputs. "
                + Words.count(alerts, "alert keeps its", "alerts keep their") + " state, and will not be sent again.");
    }
}
