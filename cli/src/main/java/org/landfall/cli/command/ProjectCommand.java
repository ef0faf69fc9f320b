package org.landfall.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.projection.ScenarioFile;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.projection.Fit;
import org.landfall.model.projection.Scenario;
import org.landfall.model.projection.Schedule;
import org.landfall.model.projection.Takeover;
import org.landfall.model.projection.abc.Particle;
import org.landfall.model.projection.abc.Posterior;
import org.landfall.model.projection.abc.SequentialAbc;
import org.landfall.model.projection.abc.Workers;
import org.landfall.model.series.Days;
import org.landfall.reports.projection.TakeoverReport;
import org.landfall.reports.projection.TakeoverTables;
import org.landfall.reports.projection.TakeoverText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Calibrates the two-strain model to a place's deaths, and projects it under each scenario. */
@Command(
        name = "project",
        description = "Project when the variant will dominate in one place, and what relaxing measures would do.")
public final class ProjectCommand extends BaseCommand {
    /** Fewer equally weighted runs than this leave the ends of a 90% interval to a handful of them. */
    private static final int FEW_RUNS = 100;

    @Mixin
    RegionOptions place = new RegionOptions();

    @Option(names = "--out", required = true, paramLabel = "OUT", description = "The folder to write the results into.")
    Path results = Path.of("");

    @Option(
            names = "--scenarios",
            paramLabel = "FILE",
            description = "A YAML list of scenarios to add to the paper's three.")
    @Nullable
    Path scenarioFile;

    @Mixin
    CalibrationOptions calibration = new CalibrationOptions();

    private final Set<String> notes = new LinkedHashSet<>();

    @Override
    void run() throws IOException, InterruptedException {
        var sampler = calibration.sampler();
        var priors = calibration.priors();
        var region = place.read(err(), this::note);
        var scenarios = scenarios(region.schedule());
        var fits = priors.stream()
                .map(each -> new Fit(region, each, calibration.shareWeight(), this::note))
                .toList();
        Files.createDirectories(results);
        err().println("Fitting " + region.location() + " over "
                + region.schedule().fitted() + ", in "
                + Words.count(region.demography().groups().size(), "age group", "age groups")
                + ", within " + Words.count(sampler.budget(), "simulation", "simulations") + ".");
        var takeovers = new ArrayList<Takeover>();
        try (var workers = new Workers(calibration.threads)) {
            for (var fit : fits) {
                var takeover = Takeover.of(fit, calibrate(fit, sampler, workers), scenarios, workers);
                TakeoverText.lines(takeover).forEach(out()::println);
                takeovers.add(takeover);
            }
        }
        for (var table : new TakeoverTables(takeovers).all().entrySet()) {
            table.getValue().writeCsv(results.resolve(table.getKey() + ".csv"));
        }
        TakeoverReport.of(takeovers, notes).writeInto(results);
        out().println("The results are in " + results);
    }

    private Posterior calibrate(Fit fit, SequentialAbc sampler, Workers workers) {
        Posterior posterior;
        try (var bar = new ProgressBar(err(), "Sampling", sampler.samples())) {
            posterior = sampler.fit(fit, workers, round -> {
                if (round.isLast()) {
                    bar.show(round.accepted(), TakeoverText.progress(round));
                } else if (round.isComplete()) {
                    err().println("Round " + round.number() + ": " + TakeoverText.progress(round));
                }
            });
        }
        if (!posterior.isComplete()) {
            throw new BadInputException(TakeoverText.shortfall(posterior, sampler.tolerance()))
                    .at(fit.region().location());
        } else if (Particle.effectiveCount(posterior.particles()) < FEW_RUNS) {
            note("The accepted runs are worth fewer than " + FEW_RUNS
                    + " of equal weight, so the intervals are rough; raise --samples.");
        }
        return posterior;
    }

    private List<Scenario> scenarios(Schedule schedule) {
        var scenarios = new ArrayList<>(Scenario.PUBLISHED);
        if (scenarioFile != null) {
            scenarios.addAll(ScenarioFile.read(scenarioFile));
        }
        var ahead = new Days(schedule.fitUntil() + 1, schedule.end());
        for (var scenario : scenarios) {
            if (scenario.from() != null && !ahead.contains(Days.day(scenario.from()))) {
                throw new BadInputException(scenario.id() + " begins on " + scenario.from() + ", but scenarios cover "
                                + ahead + "; change its from, --fit-until or --end")
                        .at(String.valueOf(scenarioFile));
            }
        }
        return scenarios;
    }

    private void note(String text) {
        if (notes.add(text)) {
            err().println(text);
        }
    }
}
