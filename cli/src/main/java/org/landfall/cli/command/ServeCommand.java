package org.landfall.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.cli.server.DataDirectory;
import org.landfall.cli.server.Server;
import org.landfall.connectors.feed.FeedRunner;
import org.landfall.connectors.folder.FolderFollower;
import org.landfall.connectors.study.RadarFile;
import org.landfall.connectors.study.StudyFiles;
import org.landfall.model.BadInputException;
import org.landfall.reports.circulation.RadarText;
import org.landfall.reports.terminal.Summary;
import org.landfall.schemas.client.Inflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the nowcaster until it is stopped. */
@Command(
        name = "serve",
        description = "Run the nowcaster and follow a study folder, on an embedded broker or a cluster.")
public final class ServeCommand extends BaseCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "A study folder to publish. When its files change, the results follow.")
    @Nullable
    Path folder;

    @Option(
            names = "--watches",
            paramLabel = "FILE",
            description = "Watches to follow in place of the folder's watches.yaml.")
    @Nullable
    Path watches;

    @Option(names = "--feeds", paramLabel = "FILE", description = "Feeds to poll in place of the folder's feeds.yaml.")
    @Nullable
    Path feedFile;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Holds all state, and the log (default: ${DEFAULT-VALUE}).")
    Path dataDir = Path.of("landfall-data");

    @Mixin
    ServerOptions options = new ServerOptions();

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Override
    void run() throws IOException, InterruptedException {
        if (feedFile != null && !Files.exists(feedFile)) {
            throw new BadInputException("there is no such file; check --feeds").at(feedFile.toString());
        }
        var feeds = Optional.ofNullable(feedFile)
                .or(() -> Optional.ofNullable(folder).map(StudyFiles::feedsIn))
                .map(file -> new FeedRunner(file, err()::println));
        var files = new StudyFiles(
                Stream.ofNullable(folder).toList(),
                watches,
                () -> feeds.map(FeedRunner::files).orElse(Set.of()));
        var follower = folder == null && watches == null
                ? Optional.<FolderFollower>empty()
                : Optional.of(new FolderFollower(files, reading.options(), reading.skipBadRows, err()::println));
        if (options.autoWatches == null && folder != null) {
            options.autoWatches = RadarFile.autoWatchesIn(folder);
        }
        err().println("Starting. The log is " + DataDirectory.logFile(dataDir));
        try (var server = options.start(
                spec(),
                dataDir,
                Stream.<Inflow>concat(follower.stream(), feeds.stream()).toList(),
                false)) {
            var toShow = new Semaphore(follower.isPresent() ? 0 : 1);
            follower.ifPresent(some -> server.follow(some, toShow::release));
            feeds.ifPresent(server::poll);
            out().println("Landfall is at " + server.url());
            while (server.isRunning()) {
                if (toShow.tryAcquire(200, TimeUnit.MILLISECONDS) && server.awaitCaughtUp()) {
                    show(server);
                }
            }
        }
    }

    private void show(Server server) {
        var estimates = server.results().estimates();
        for (var estimate : estimates) {
            out().println(Summary.of(estimate));
            Summary.notes(estimate).forEach(err()::println);
        }
        var circulation = server.results().circulation();
        if (estimates.isEmpty() && circulation.lastSequenced() != null) {
            out().println(RadarText.summary(circulation.radar(), circulation.lastSequenced()));
        }
        out().println(
                        estimates.isEmpty() && circulation.lastSequenced() == null
                                ? "There are no watches or sequences yet. Add them with landfall load FILE"
                                : "Up to date at " + server.url() + " (Ctrl-C stops it)");
    }
}
