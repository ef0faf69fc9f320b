package org.landfall.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.detection.Channel;
import org.landfall.model.detection.Outcome;
import org.landfall.model.detection.Plan;
import org.landfall.model.detection.Setting;
import org.landfall.model.detection.Settings;
import org.landfall.model.detection.Strategy;
import org.landfall.reports.detection.PlanReport;
import org.landfall.reports.detection.PlanTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Compares ways of finding a new variant. */
@Command(
        name = "detect",
        description = {
            "Compare how soon border, hospital and community testing would find a new variant.",
            "It runs the whole grid of Patel et al. 2023, or only the channels and values that you name."
        })
public final class DetectCommand extends BaseCommand {
    @Option(names = "--out", required = true, paramLabel = "OUT", description = "The folder to write the results into.")
    Path results = Path.of("");

    @Option(
            names = "--travellers",
            split = ",",
            paramLabel = "N",
            description = "Travellers a day from the origin (default: 100,250,500).")
    List<Integer> travellers = new ArrayList<>();

    @Option(names = "--border", split = ",", paramLabel = "F", description = "Fractions of arrivals that are tested.")
    List<Double> border = new ArrayList<>();

    @Option(
            names = "--hospital",
            split = ",",
            paramLabel = "F",
            description = "Fractions of hospital presentations that are tested.")
    List<Double> hospital = new ArrayList<>();

    @Option(
            names = "--ihr",
            split = ",",
            paramLabel = "F",
            description = "Fractions of infections that present at hospital.")
    List<Double> ihr = new ArrayList<>();

    @Option(
            names = "--community",
            split = ",",
            paramLabel = "N",
            description = "People in a cohort that is tested every fortnight.")
    List<Integer> community = new ArrayList<>();

    @Option(
            names = "--presentations",
            paramLabel = "N",
            description =
                    "Hospital presentations a day that could be tested. It only prices that channel (default: 2000).")
    int presentations = 2000;

    @Option(
            names = "--origin",
            paramLabel = "KIND",
            description = "The origin's epidemic: expected (the default), or random for each run.")
    String origin = "expected";

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Any other setting in docs/detection.md, such as sensitivity=0.7.")
    Map<String, Double> named = new LinkedHashMap<>();

    @Option(names = "--runs", paramLabel = "N", description = "Runs of each strategy (default: 4000).")
    int runs = 4000;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same results (default: 1).")
    long seed = 1;

    @Override
    void run() throws IOException {
        if (presentations < 1) {
            throw new BadInputException("--presentations cannot be " + presentations + "; give at least 1");
        }
        var plan = new Plan(
                Settings.of(named, Setting.Use.PLAN), strategies(), Words.parse(Plan.Origin.class, origin), runs, seed);
        var outcomes = plan.outcomes();
        Files.createDirectories(results);
        PlanTable.of(outcomes, strategy -> strategy.testsPerDay(plan.settings(), presentations))
                .writeCsv(results.resolve("detection.csv"));
        PlanReport.of(plan, outcomes, presentations).writeInto(results);
        summarise(outcomes);
        out().println("The results are in " + results);
    }

    private List<Strategy> strategies() {
        boolean all = Stream.of(border, hospital, ihr, community).allMatch(List::isEmpty);
        var strategies = new ArrayList<Strategy>();
        for (int count : chosen(travellers, true, Stream.of(100, 250, 500))) {
            chosen(border, all, Stream.of(0.01, 0.02, 0.05, 0.1, 0.2, 0.5))
                    .forEach(fraction -> strategies.add(new Strategy(Channel.BORDER, count, fraction, null)));
            for (double rate : chosen(ihr, all || !hospital.isEmpty(), Stream.of(0.005, 0.01, 0.015, 0.02, 0.025))) {
                chosen(hospital, true, Stream.of(0.1, 0.2, 0.3, 0.4, 0.5))
                        .forEach(fraction -> strategies.add(new Strategy(Channel.HOSPITAL, count, fraction, rate)));
            }
            chosen(community, all, IntStream.rangeClosed(2, 20).mapToObj(step -> step * 10_000))
                    .forEach(people -> strategies.add(new Strategy(Channel.COMMUNITY, count, people, null)));
        }
        return strategies;
    }

    private static <T> List<T> chosen(List<T> given, boolean orThePapers, Stream<T> papers) {
        return given.isEmpty() && orThePapers
                ? papers.toList()
                : given.stream().distinct().sorted().toList();
    }

    /** Each channel's most thorough strategy, at each level of travel. */
    private void summarise(List<Outcome> outcomes) {
        var last = new LinkedHashMap<List<Object>, Outcome>();
        outcomes.forEach(outcome -> last.put(
                List.of(outcome.strategy().travellers(), outcome.strategy().channel()), outcome));
        out().println("Each channel at its most thorough; detection.csv has every strategy.");
        out().printf("%10s  %-34s %6s  %s%n", "Travellers", "Strategy", "Median", "5% to 95%");
        for (var outcome : last.values()) {
            out().printf(
                            "%10s  %-34s %6s  %s to %s%n",
                            outcome.strategy().travellers(),
                            PlanTable.describe(outcome.strategy()),
                            PlanTable.day(outcome.median()),
                            PlanTable.day(outcome.day(0.05)),
                            PlanTable.day(outcome.day(0.95)));
        }
        long failing =
                outcomes.stream().filter(outcome -> outcome.neverDetected() > 0).count();
        if (failing > 0) {
            out().println("With " + Words.count(failing, "strategy", "strategies")
                    + ", some runs never found it; see never_detected.");
        }
    }
}
