package org.landfall.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.landfall.cli.demo.Outbreak;
import org.landfall.cli.demo.OutbreakFolder;
import org.landfall.cli.server.Server;
import org.landfall.model.Words;
import org.landfall.reports.circulation.RadarText;
import org.landfall.reports.terminal.Summary;
import org.landfall.schemas.topic.ClusterException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Replays an invented outbreak through the whole system. */
@Command(name = "demo", description = "Replay an invented outbreak day by day, and watch the alerts fire.")
public final class DemoCommand extends BaseCommand {
    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Another seed gives another outbreak (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(
            names = "--day-millis",
            paramLabel = "MS",
            description = "The least time that each day takes (default: ${DEFAULT-VALUE}).")
    long dayMillis = 700;

    @Option(names = "--days", paramLabel = "N", description = "Replay only the first N days.")
    int days = Integer.MAX_VALUE;

    @Option(names = "--exit", description = "Stop after the replay, rather than go on serving.")
    boolean exit;

    @Option(names = "--write", paramLabel = "DIR", description = "Only write the outbreak as a study folder.")
    @Nullable
    Path folder;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Holds all state (default: a temporary folder, removed at the end).")
    @Nullable
    Path dataDir;

    @Mixin
    ServerOptions options = new ServerOptions();

    @Override
    void run() throws IOException, InterruptedException {
        var outbreak = new Outbreak(seed);
        if (folder != null) {
            OutbreakFolder.write(outbreak, folder);
            out().println("Wrote an invented study to " + folder);
            return;
        }
        err().println("Starting a Kafka broker and a schema registry in this process...");
        var directory = dataDir == null ? Files.createTempDirectory("landfall-demo-") : dataDir;
        try (var server = options.start(spec(), directory, List.of(), dataDir == null)) {
            out().println("Landfall is at " + server.url());
            out().println("Replaying an INVENTED outbreak. The country codes are real; every figure is made up.\n");
            replay(outbreak, server);
            server.results().estimates().forEach(estimate -> out().println(Summary.of(estimate)));
            if (!exit && server.isRunning()) {
                out().println("The replay is over. Still serving at " + server.url() + " (Ctrl-C stops it)");
                while (server.isRunning()) {
                    Thread.sleep(200);
                }
            }
        }
    }

    private void replay(Outbreak outbreak, Server server) throws InterruptedException {
        var shown = new HashSet<>(server.results().alerts());
        var flagged = new HashSet<>(server.results().flags().values());
        try (var publisher = server.publisher("demo")) {
            publisher.put(Outbreak.WATCH);
            for (var day : outbreak.byDayKnown().entrySet().stream()
                    .limit(Math.max(0, days))
                    .toList()) {
                long started = System.nanoTime();
                day.getValue().forEach(publisher::put);
                publisher.commit();
                if (!server.awaitCaughtUp()) {
                    return;
                }
                out().printf(
                                Locale.ROOT,
                                "%s  %s%n",
                                day.getKey(),
                                Words.count(day.getValue().size(), "report", "reports"));
                server.results().alerts().stream()
                        .filter(shown::add)
                        .forEach(alert -> out().println("    " + Summary.of(alert)));
                server.results().flags().values().stream()
                        .filter(flagged::add)
                        .forEach(flag -> out().println("    RADAR     " + RadarText.sentence(flag)));
                Thread.sleep(Math.max(
                        0,
                        dayMillis
                                - Duration.ofNanos(System.nanoTime() - started).toMillis()));
            }
        } catch (ClusterException e) {
            if (server.isRunning()) {
                throw e;
            }
        }
    }
}
