package org.landfall.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.landfall.cli.Landfall;
import org.landfall.connectors.study.Study;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/** Runs the workloads that are named, and prints one table. Each figure also goes to standard error as it is measured. */
public final class StreamBenchmark {
    private final Map<String, Double> figures = new LinkedHashMap<>();
    private final Path folder;

    private StreamBenchmark(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        var columns = new LinkedHashMap<String, Map<String, Double>>();
        for (var workload : args.length == 0 ? List.of("tenth", "world") : List.of(args)) {
            var benchmark = new StreamBenchmark(Files.createTempDirectory("landfall-benchmark"));
            benchmark.run(workload);
            Utils.delete(benchmark.folder.toFile());
            columns.put(Path.of(workload).getFileName().toString(), benchmark.figures);
        }
        System.out.println(
                "| Measure | " + String.join(" | ", columns.keySet()) + " |\n|---|" + "---:|".repeat(columns.size()));
        columns.values().stream()
                .sorted(Comparator.comparingInt(column -> -column.size()))
                .flatMap(column -> column.keySet().stream())
                .distinct()
                .forEach(measure -> System.out.println(columns.values().stream()
                        .map(column -> text(column.get(measure)))
                        .collect(Collectors.joining(" | ", "| " + measure + " | ", " |"))));
    }

    static String text(@Nullable Double figure) {
        return figure == null ? "" : String.format(Locale.ROOT, figure < 10 ? "%.2f" : "%,.0f", figure);
    }

    private void run(String workload) throws IOException, InterruptedException {
        var world = switch (workload) {
            case "tenth" -> new World(1, 10);
            case "world" -> new World(1, 1);
            default -> null;
        };
        var files = world == null ? Path.of(workload) : folder.resolve("study");
        if (world != null) {
            world.writeStudy(files);
        }
        try (var rig = new Rig(folder)) {
            var study = Parser.read(List.of(files));
            var cluster = rig.cluster();
            var watches = study.watches().stream().map(Watch::id).toList();
            double facts = note("Facts", (double) study.facts().size());
            note(
                    "load in a 512 MB heap, s",
                    rig.run(
                            "512m",
                            Landfall.class,
                            "load",
                            files,
                            "--bootstrap-servers",
                            cluster.bootstrapServers(),
                            "--schema-registry",
                            cluster.registryUrl()));

            long started = System.nanoTime();
            var app = new App(rig, folder.resolve("app"), "2g");
            app.awaitCaughtUp(watches.get(0));
            double backfill = note("Backfill, s", Rig.secondsSince(started));

            var revision = new Latency(cluster, admission(study), 100);
            var latency = revision.until(
                    List.of(cluster.nameOf(Topic.RISK), cluster.nameOf(Topic.SHARES)),
                    curvesReached(study, revision.count()),
                    () -> app.awaitCaughtUp(null));
            if (world != null) {
                var next = Parser.read(world.writeNextDay(files));
                started = System.nanoTime();
                try (var publisher = new Publisher(new Wire(cluster), "benchmark")) {
                    next.publish(Study.empty(), publisher, count -> {});
                }
                app.awaitCaughtUp(watches.get(0));
                note(
                        "One more day, % of the backfill",
                        100 * note("One more day, s", Rig.secondsSince(started)) / backfill);
            }
            note("Slowest first screen while ingesting, s", app.slowestScreen());
            note("The app's peak memory, MB", app.peakMegabytes());

            double estimate = note(
                    "estimate, s",
                    rig.run("2g", Landfall.class, "estimate", files, "--out", folder.resolve("estimated")));
            note("estimate, times parsing", estimate / note("Parsing alone, s", rig.run("2g", Parser.class, files)));
            if (!app.servesTheSameAs(folder.resolve("estimated"), watches)) {
                throw new IllegalStateException("The streamed results differ from estimate's; see " + folder);
            }
            app.stop();
            note("State, MB", app.stateMegabytes());

            double baseline = note("Baseline backfill, s", backfillBaseline(rig, (long) facts));
            note("Backfill rate, of the baseline's", baseline / backfill);
            Thread.sleep(3000); // It has yet to pass on what was sent after the backfill.
            double least = note(
                    "Baseline, p99 ms",
                    p99(revision.until(List.of(Baseline.OUTPUT), 1, () -> {}).get(0)));
            noteLatency("risks", latency.get(0), least);
            noteLatency("shares", latency.get(1), least);
        }
    }

    private double backfillBaseline(Rig rig, long facts) throws IOException {
        long started = System.nanoTime();
        var process = rig.start(
                "2g",
                Baseline.class,
                rig.cluster().bootstrapServers(),
                rig.cluster().registryUrl(),
                folder.resolve("baseline"),
                facts);
        if (process.inputReader(StandardCharsets.UTF_8).lines().noneMatch(Rig.DONE::equals)) {
            throw new IllegalStateException("The baseline stopped; see " + folder);
        }
        return Rig.secondsSince(started);
    }

    /** The first origin's last admission before its watch ends. */
    private static Fact admission(Study study) {
        var watch = study.watches().get(0);
        var subject = study.facts().subjects().stream()
                .filter(each -> each.kind() == Kind.ADMISSIONS
                        && (watch.origins().isEmpty() || watch.origins().contains(each.location())))
                .findFirst()
                .orElseThrow();
        return new Fact(
                subject,
                study.facts().reports(subject).stream()
                        .filter(report -> watch.span().contains(report.period().last()))
                        .max(Comparator.comparing(Report::period))
                        .orElseThrow());
    }

    private static int curvesReached(Study study, Fact admission) {
        return study.watches().size()
                * (int) study.facts().subjects().stream()
                        .filter(subject -> subject.kind() == Kind.MOBILITY
                                && subject.location().equals(admission.subject().location()))
                        .count();
    }

    private void noteLatency(String curves, double[] sorted, double baseline) {
        var name = "Revision to " + curves;
        note(name + ", median ms", sorted[sorted.length / 2]);
        note(name + ", times the baseline", note(name + ", p99 ms", p99(sorted)) / baseline);
    }

    private static double p99(double[] sorted) {
        return sorted[(int) Math.ceil(0.99 * sorted.length) - 1];
    }

    private double note(String measure, double figure) {
        System.err.println(measure + ": " + text(figure));
        figures.put(measure, figure);
        return figure;
    }
}
