package org.landfall.reports.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.landfall.model.Words;
import org.landfall.model.detection.Channel;
import org.landfall.model.detection.Outcome;
import org.landfall.model.detection.Plan;
import org.landfall.model.detection.Strategy;
import org.landfall.reports.page.Chart;
import org.landfall.reports.page.HtmlReport;
import org.landfall.reports.table.Table;

/** The report of {@code detect}: for each level of travel, when each strategy finds the variant and what that costs. */
public final class PlanReport {
    private final HtmlReport report = new HtmlReport("Time to first detection");
    private final ToDoubleFunction<Strategy> testsPerDay;

    private PlanReport(ToDoubleFunction<Strategy> testsPerDay) {
        this.testsPerDay = testsPerDay;
    }

    public static HtmlReport of(Plan plan, List<Outcome> outcomes, double presentations) {
        var made = new PlanReport(strategy -> strategy.testsPerDay(plan.settings(), presentations));
        made.report
                .heading("When would surveillance find a new variant?")
                .text(String.format(
                        Locale.ROOT,
                        "Days count from the first case abroad to the first specimen that gives a sequence; laboratory and reporting"
                                + " delays come on top. Each strategy has %,d runs on %s. Hospital tests a day assume %,.0f presentations a day."
                                + " The model is that of Patel et al. 2023, with %s.",
                        plan.runs(),
                        plan.origin() == Plan.Origin.EXPECTED
                                ? "the origin's expected epidemic"
                                : "random epidemics at the origin",
                        presentations,
                        plan.settings().given().isEmpty()
                                ? "its settings"
                                : "its settings but for " + plan.settings().named()));
        outcomes.stream()
                .collect(Collectors.groupingBy(
                        outcome -> outcome.strategy().travellers(), TreeMap::new, Collectors.toList()))
                .forEach(made::section);
        return made.report;
    }

    private void section(int travellers, List<Outcome> outcomes) {
        report.heading(String.format(Locale.ROOT, "%,d travellers a day", travellers))
                .chart(distributions(outcomes));
        var timed = outcomes.stream()
                .filter(outcome -> outcome.median() != null && cost(outcome) > 0)
                .toList();
        long untimed =
                outcomes.stream().filter(outcome -> outcome.median() == null).count();
        if (!timed.isEmpty()) {
            var slowest = Collections.max(timed, Comparator.comparingInt(PlanReport::median));
            report.chart(gains(timed, median(slowest)))
                    .text("Days are gained over the slowest strategy (" + PlanTable.describe(slowest.strategy())
                            + "; median day " + median(slowest)
                            + "). For each budget, nothing cheaper is as early as these:")
                    .table(bestBuys(timed, median(slowest)));
        }
        if (untimed > 0) {
            report.text(Words.count(untimed, "strategy", "strategies")
                    + " never found the variant in most runs, and so gain no days.");
        }
    }

    /** Of each channel's strategies, the earliest and the latest. */
    private static Chart distributions(List<Outcome> outcomes) {
        var chart = Chart.byNumber(
                        "Runs that have found it, for each channel's earliest and latest strategy",
                        "Days since the first case")
                .inPercent()
                .reference(0.5);
        var shown = new LinkedHashSet<Outcome>();
        for (var channel : Channel.values()) {
            var ranked = outcomes.stream()
                    .filter(outcome -> outcome.strategy().channel() == channel)
                    .sorted(Comparator.comparingDouble(
                            outcome -> -DoubleStream.of(outcome.detectedBy()).sum()))
                    .toList();
            if (!ranked.isEmpty()) {
                shown.addAll(List.of(ranked.get(0), ranked.get(ranked.size() - 1)));
            }
        }
        int last = outcomes.get(0).detectedBy().length - 1;
        int from = shown.stream()
                .mapToInt(outcome -> Objects.requireNonNullElse(outcome.day(0.005), 0))
                .min()
                .orElseThrow();
        int to = shown.stream()
                .mapToInt(outcome -> Objects.requireNonNullElse(outcome.day(0.999), last))
                .max()
                .orElseThrow();
        var days = IntStream.rangeClosed(from, to).asDoubleStream().toArray();
        shown.forEach(outcome -> chart.line(
                PlanTable.describe(outcome.strategy()), days, Arrays.copyOfRange(outcome.detectedBy(), from, to + 1)));
        return chart;
    }

    /** The IHR is not a choice, so hospital testing is drawn at the lowest and the highest. */
    private Chart gains(List<Outcome> timed, int slowest) {
        var chart = Chart.byLogarithm("Days gained, by tests used", "Tests a day");
        var ihrs = timed.stream()
                .map(outcome -> outcome.strategy().ihr())
                .filter(Objects::nonNull)
                .collect(Collectors.summarizingDouble(ihr -> ihr));
        var lines = new LinkedHashMap<String, List<Outcome>>();
        for (var outcome : timed) {
            var ihr = outcome.strategy().ihr();
            if (ihr == null || ihr == ihrs.getMin() || ihr == ihrs.getMax()) {
                var label = ihr != null
                        ? "Hospital, IHR " + PlanTable.exactPercent(ihr)
                        : outcome.strategy().channel() == Channel.BORDER ? "Border" : "Community";
                lines.computeIfAbsent(label, any -> new ArrayList<>()).add(outcome);
            }
        }
        lines.forEach((label, line) -> chart.points(
                label,
                line.stream().mapToDouble(this::cost).toArray(),
                line.stream().mapToDouble(outcome -> slowest - median(outcome)).toArray()));
        return chart;
    }

    private Table bestBuys(List<Outcome> timed, int slowest) {
        var best = new ArrayList<Outcome>();
        for (var outcome : timed.stream()
                .sorted(Comparator.comparingDouble(this::cost).thenComparingInt(PlanReport::median))
                .toList()) {
            if (best.isEmpty() || median(outcome) < median(best.get(best.size() - 1))) {
                best.add(outcome);
            }
        }
        return Table.of(
                "Strategy,Tests a day,Median day,5% to 95%,Days gained,Runs that never found it",
                () -> best.stream()
                        .map(outcome -> Table.row(
                                PlanTable.describe(outcome.strategy()),
                                cost(outcome),
                                median(outcome),
                                PlanTable.day(outcome.day(0.05)) + " to " + PlanTable.day(outcome.day(0.95)),
                                slowest - median(outcome),
                                outcome.neverDetected())));
    }

    private double cost(Outcome outcome) {
        return testsPerDay.applyAsDouble(outcome.strategy());
    }

    private static int median(Outcome outcome) {
        return Objects.requireNonNull(outcome.median());
    }
}
