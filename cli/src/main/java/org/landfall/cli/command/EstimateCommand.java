package org.landfall.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.evidence.Today;
import org.landfall.reports.circulation.CirculationTable;
import org.landfall.reports.circulation.CirculationView;
import org.landfall.reports.circulation.RadarText;
import org.landfall.reports.page.HtmlReport;
import org.landfall.reports.table.ResultTable;
import org.landfall.reports.terminal.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Computes a study's results once, with the model code that the topology calls. */
@Command(name = "estimate", description = "Compute a study's results once, with no broker.")
public final class EstimateCommand extends BaseCommand {
    @Mixin
    StudyOptions study = new StudyOptions();

    @Option(names = "--out", required = true, paramLabel = "OUT", description = "The folder to write the results into.")
    Path results = Path.of("");

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description = "Answer for this day, from only what was known by the end of it.")
    @Nullable
    LocalDate asOf;

    @Override
    void run() throws IOException, InterruptedException {
        var read = study.read(err());
        var today = LocalDate.now(ZoneOffset.UTC);
        var circulation = read.circulation(asOf == null ? Today.byCalendar(today) : Today.asked(asOf));
        var estimates = asOf == null ? read.estimatesOn(today) : read.estimates(asOf);

        estimates.forEach(estimate -> Summary.notes(estimate).forEach(err()::println));
        Files.createDirectories(results);
        // With one variant against the rest, the watch on it says all that the radar would.
        boolean showsAll = circulation.lastSequenced() != null
                && (estimates.isEmpty() || circulation.radar().size() > 1);
        if (showsAll || estimates.isEmpty()) {
            circulation.notes().forEach(err()::println);
        }
        write(estimates, circulation, showsAll);
        if (estimates.isEmpty()
                ? !showsAll
                : estimates.stream().allMatch(estimate -> estimate.state() == Estimate.State.LACKING)) {
            throw new BadInputException((estimates.isEmpty()
                            ? "there are no watches, and no sequences that can be used"
                            : "no watch could be computed")
                    + "; add what is lacking to " + study.folder);
        }
        estimates.forEach(estimate -> out().println(Summary.of(estimate)));
        if (showsAll) {
            out().println(RadarText.summary(circulation.radar(), requireNonNull(circulation.lastSequenced())));
        }
        out().println("The results are in " + results);
    }

    /** The tables on one thread and the report on another, as each takes seconds for a large study. */
    private void write(List<Estimate> estimates, Circulation circulation, boolean showsAll) throws IOException {
        var report = CompletableFuture.supplyAsync(() -> {
            var html = new HtmlReport(asOf == null ? "Estimate" : "Estimate as of " + asOf);
            html.readingNotes(study.notes());
            estimates.forEach(html::watch);
            return showsAll ? html.circulation(new CirculationView(circulation, List.of())) : html;
        });
        for (var table : ResultTable.values()) {
            table.of(estimates).writeCsv(results.resolve(Words.of(table) + ".csv"));
        }
        for (var table : CirculationTable.values()) {
            table.of(circulation).writeCsv(results.resolve(Words.of(table) + ".csv"));
        }
        report.join().writeInto(results);
    }
}
