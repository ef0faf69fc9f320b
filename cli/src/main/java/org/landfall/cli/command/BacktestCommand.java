package org.landfall.cli.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.study.DetectionFile;
import org.landfall.model.BadInputException;
import org.landfall.model.backtest.Backtest;
import org.landfall.model.backtest.FirstDetections;
import org.landfall.model.circulation.RadarReplay;
import org.landfall.model.fact.Kind;
import org.landfall.reports.backtest.BacktestReport;
import org.landfall.reports.backtest.BacktestTables;
import org.landfall.reports.backtest.BacktestText;
import org.landfall.reports.circulation.CirculationTable;
import org.landfall.reports.circulation.RadarText;
import org.landfall.reports.terminal.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Replays a study day by day. */
@Command(
        name = "backtest",
        description = "Replay a study with only what was known on each day, and score the nowcasts and alerts.")
public final class BacktestCommand extends BaseCommand {
    private static final int LONGEST_LAG = 365;

    @Mixin
    StudyOptions study = new StudyOptions();

    @Option(names = "--out", required = true, paramLabel = "OUT", description = "The folder to write the results into.")
    Path results = Path.of("");

    @Option(
            names = "--admissions-lag",
            paramLabel = "DAYS",
            description =
                    "When admissions, cases and prevalence without reported_at became known, after their period (default: 0).")
    int admissionsLag;

    @Option(names = "--sequences-lag", paramLabel = "DAYS", description = "The same for sequences (default: 0).")
    int sequencesLag;

    @Option(
            names = "--travel-lag",
            paramLabel = "DAYS",
            description = "The same for mobility and seats (default: always known).")
    @Nullable
    Integer travelLag;

    @Option(
            names = "--first-detections",
            paramLabel = "FILE",
            description =
                    "When the variant was first found in each location (default: the folder's first-detections.csv).")
    @Nullable
    Path detectionFile;

    @Override
    void run() throws IOException, InterruptedException {
        var lags = lags();
        var read = study.read(err());
        var detections = read.watches().isEmpty() ? new FirstDetections(List.of()) : detections();
        var facts = read.facts()
                .locations()
                .map(location -> location.delayedBy(lags))
                .toList();
        var backtests = new ArrayList<Backtest>();
        RadarReplay radar;
        try (var bar = new ProgressBar(
                err(),
                "Replaying",
                read.watches().stream()
                                .mapToInt(watch -> Backtest.days(watch, facts).length())
                                .sum()
                        + RadarReplay.weeks(facts).size())) {
            read.watches().forEach(watch -> backtests.add(Backtest.of(watch, facts, () -> bar.advance(1))));
            radar = RadarReplay.of(facts, read.facts().nomenclature(), () -> bar.advance(1));
        }
        backtests.forEach(backtest -> Summary.notes(backtest.last()).forEach(err()::println));
        if (!backtests.isEmpty()
                && backtests.stream().allMatch(backtest -> backtest.checks().isEmpty())) {
            throw new BadInputException(
                    "no watch could be computed on any of its days; check that the data was reported while it ran");
        }
        Files.createDirectories(results);
        for (var table : new BacktestTables(backtests, detections).all().entrySet()) {
            table.getValue().writeCsv(results.resolve(table.getKey() + ".csv"));
        }
        var replay = CirculationTable.replay(radar);
        replay.writeCsv(results.resolve("flags.csv"));
        var report = BacktestReport.of(backtests, detections).heading("The radar");
        RadarText.lines(radar).forEach(report::text);
        report.table(replay).writeInto(results);
        backtests.forEach(backtest -> BacktestText.lines(backtest, detections).forEach(out()::println));
        RadarText.lines(radar).forEach(out()::println);
        out().println("The results are in " + results);
    }

    private Map<Kind, Integer> lags() {
        var lags = new EnumMap<>(Map.of(
                Kind.ADMISSIONS,
                admissionsLag,
                Kind.CASES,
                admissionsLag,
                Kind.PREVALENCE,
                admissionsLag,
                Kind.SEQUENCES,
                sequencesLag));
        if (travelLag != null) {
            lags.putAll(Map.of(Kind.MOBILITY, travelLag, Kind.SEATS, travelLag));
        }
        if (lags.values().stream().anyMatch(lag -> lag < 0 || lag > LONGEST_LAG)) {
            throw new BadInputException("a lag must be from 0 to " + LONGEST_LAG + " days");
        }
        lags.entrySet().removeIf(lag -> lag.getKey().isSurveillance() && lag.getValue() == 0);
        return lags;
    }

    private FirstDetections detections() throws IOException, InterruptedException {
        var file = requireNonNullElse(detectionFile, study.folder.resolve(DetectionFile.NAME));
        if (detectionFile == null && !Files.exists(file)) {
            err().println("There is no " + file + ", so alerts get no lead times.");
            return new FirstDetections(List.of());
        }
        return study.reading.strictly(err(), tables -> DetectionFile.read(file, tables));
    }
}
