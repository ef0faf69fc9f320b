package org.landfall.cli.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.feed.Feed;
import org.landfall.connectors.study.Study;
import org.landfall.connectors.study.StudyFiles;
import org.landfall.connectors.table.Findings;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Kind;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A study folder to read. */
final class StudyOptions {
    @Parameters(paramLabel = "DIR", description = "A study folder.")
    Path folder = Path.of("");

    @Option(
            names = "--watches",
            paramLabel = "FILE",
            description = "Watches to use in place of the folder's watches.yaml.")
    @Nullable
    Path watches;

    @Option(
            names = "--feeds",
            paramLabel = "FILE",
            description = "Feeds to read once, in place of the folder's feeds.yaml.")
    @Nullable
    Path feedFile;

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    private Findings findings = new Findings();

    StudyFiles files() {
        var claimed = Feed.filesOf(feeds());
        return new StudyFiles(List.of(folder), watches, () -> claimed);
    }

    List<Feed> feeds() {
        var file = requireNonNullElse(feedFile, StudyFiles.feedsIn(folder));
        return feedFile != null || Files.exists(file) ? Feed.readAll(file) : Feed.onDiskFor(folder);
    }

    /** What was inferred or left out in the last reading. */
    List<String> notes() {
        return findings.mentions();
    }

    Study read(PrintWriter err) throws IOException, InterruptedException {
        var study = reading.strictly(err, tables -> {
            findings = tables.findings();
            return reading.read(files(), feeds(), findings, err).study();
        });
        if (study.watches().isEmpty()
                && study.facts().subjects().stream().noneMatch(subject -> subject.kind() == Kind.SEQUENCES)) {
            throw new BadInputException(
                            "there are no watches and no sequences; add a file of sequences, and see what landfall check says of it")
                    .at(folder.toString());
        }
        return study;
    }
}
