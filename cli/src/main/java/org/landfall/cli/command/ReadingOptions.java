package org.landfall.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.feed.Feed;
import org.landfall.connectors.study.DocumentReader;
import org.landfall.connectors.study.Study;
import org.landfall.connectors.study.StudyFiles;
import org.landfall.connectors.study.StudyReader;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.ReadOptions;
import org.landfall.connectors.table.TableReader;
import org.landfall.schemas.place.Places;
import picocli.CommandLine.Option;

/** How files are read, for every command that reads them. */
final class ReadingOptions {
    /** Less than this is read before a bar could be seen. */
    private static final long WORTH_A_BAR = 20L << 20;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            description = "How to read 03/04/2021 (default: as the file's other dates show).")
    ReadOptions.@Nullable DateOrder dateOrder;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The mark before decimals (default: as the file's other numbers show).")
    ReadOptions.@Nullable Decimal decimal;

    @Option(
            names = "--weeks",
            paramLabel = "iso|mmwr",
            description = "How weeks are numbered where a column's name does not say (default: iso).")
    ReadOptions.Weeks weeks = ReadOptions.Weeks.ISO;

    @Option(
            names = "--country",
            paramLabel = "CODE",
            description = "Read places as this country's states or regions, by name or code.")
    @Nullable
    String country;

    @Option(names = "--skip-bad-rows", description = "Go on without the rows that cannot be used.")
    boolean skipBadRows;

    ReadOptions options() {
        return new ReadOptions(dateOrder, decimal, weeks, country == null ? null : Places.single(country));
    }

    /** What was read, with the tables that it came from. */
    record Read(Study study, List<DocumentReader.Understood> tables) {}

    /** Reads files, and each feed once. Bad rows are left in the findings. */
    Read read(StudyFiles files, List<Feed> feeds, Findings findings, PrintWriter err)
            throws IOException, InterruptedException {
        long size = files.tables().stream()
                .mapToLong(file -> file.toFile().length())
                .sum();
        try (var bar = new ProgressBar(err, "Reading", size)) {
            var reader = new StudyReader(
                    new TableReader(options(), findings), size < WORTH_A_BAR ? bytes -> {} : bar::advance);
            var tables = new ArrayList<DocumentReader.Understood>();
            for (var feed : feeds) {
                err.println("Reading feed " + feed.id() + " from " + feed.address());
                tables.addAll(feed.readOnce(findings, reader.facts()));
            }
            var study = reader.read(files);
            tables.addAll(reader.understood());
            return new Read(study, tables);
        }
    }

    /** Does some reading, then refuses its bad rows or skips them, and passes on what is worth a mention. */
    <T> T strictly(PrintWriter err, Job<T> job) throws IOException, InterruptedException {
        var findings = new Findings();
        try {
            var result = job.run(new TableReader(options(), findings));
            findings.settleBadRows(skipBadRows);
            return result;
        } finally {
            findings.mentions().forEach(err::println);
        }
    }

    /** Files and folders, each read by its entry in the feeds.yaml beside it, if it has one. Nothing is fetched from the web. */
    Study study(List<Path> paths, PrintWriter err) throws IOException, InterruptedException {
        var feeds = paths.stream()
                .flatMap(path -> Feed.onDiskFor(path).stream())
                .collect(Collectors.toMap(Feed::definition, feed -> feed, (one, same) -> one, LinkedHashMap::new));
        var claimed = Feed.filesOf(List.copyOf(feeds.values()));
        return strictly(
                err,
                tables -> read(
                                new StudyFiles(paths, null, () -> claimed),
                                List.copyOf(feeds.values()),
                                tables.findings(),
                                err)
                        .study);
    }

    @FunctionalInterface
    interface Job<T> {
        T run(TableReader tables) throws IOException, InterruptedException;
    }
}
