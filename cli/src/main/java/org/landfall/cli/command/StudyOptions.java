package org.landfall.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.study.Study;
import org.landfall.connectors.study.StudyFiles;
import org.landfall.model.BadInputException;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A study folder to read, and a folder for the results. */
final class StudyOptions {
    @Parameters(paramLabel = "DIR", description = "A study folder.")
    Path folder = Path.of("");

    @Option(names = "--out", required = true, paramLabel = "OUT", description = "The folder to write the results into.")
    Path results = Path.of("");

    @Option(
            names = "--watches",
            paramLabel = "FILE",
            description = "Watches to use in place of the folder's watches.yaml.")
    @Nullable
    Path watches;

    Study read(BaseCommand command) throws IOException {
        var study = command.read(new StudyFiles(List.of(folder), watches));
        if (study.watches().isEmpty()) {
            throw new BadInputException("there are no watches; add a watches.yaml, or name one with --watches")
                    .at(folder.toString());
        }
        return study;
    }
}
