package org.landfall.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.study.StudyFiles;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.estimate.Estimate;
import org.landfall.schemas.text.ResultTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Computes a study's results once, with the model code that the topology calls. */
@Command(name = "estimate", description = "Compute a study's results once, with no broker.")
public final class EstimateCommand extends BaseCommand {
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

    @Option(names = "--as-of", paramLabel = "DATE", description = "Use only what was known by the end of this day.")
    @Nullable
    LocalDate asOf;

    @Override
    void run() throws IOException {
        var study = read(new StudyFiles(List.of(folder), watches));
        if (study.watches().isEmpty()) {
            throw new BadInputException("there are no watches; add a watches.yaml, or name one with --watches")
                    .at(folder.toString());
        }
        var estimates = study.estimates(asOf);
        estimates.forEach(estimate -> Summary.notes(estimate).forEach(err()::println));
        Files.createDirectories(results);
        for (var table : ResultTable.values()) {
            table.of(estimates).writeCsv(results.resolve(Words.of(table) + ".csv"));
        }
        if (estimates.stream().allMatch(estimate -> estimate.state() == Estimate.State.LACKING)) {
            throw new BadInputException("no watch could be computed; add what is lacking to " + folder);
        }
        estimates.forEach(estimate -> out().println(Summary.of(estimate)));
        out().println("The results are in " + results);
    }
}
