package org.landfall.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.study.Study;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.schemas.topic.Topic;

/** Runs the workloads that are named, and prints one table. */
public final class StreamBenchmark {
    /** With the stores' 128 MB and the JVM's own, this leaves the process under 2 GB. */
    private static final String HEAP = "1400m";

    private static final String HEAP_FOR_REGIONS = "6g";
    private static final int REVISIONS = Integer.getInteger("revisions", 100);

    private final Figures figures = new Figures();
    private final Path folder;

    private StreamBenchmark(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        var columns = new LinkedHashMap<String, Figures>();
        for (var workload : args.length == 0 ? List.of("tenth", "world") : List.of(args)) {
            var benchmark = new StreamBenchmark(Files.createTempDirectory("landfall-benchmark"));
            switch (workload) {
                case "tenth" -> benchmark.runWorld(new World(World.Shape.TENTH));
                case "world" -> benchmark.runWorld(new World(World.Shape.WORLD));
                case "age" -> benchmark.runAges();
                case "regions" -> benchmark.runRegions();
                default -> benchmark.run(Path.of(workload), null);
            }
            Utils.delete(benchmark.folder.toFile());
            columns.put(Path.of(workload).getFileName().toString(), benchmark.figures);
        }
        System.out.println(Figures.table(columns));
    }

    private void runWorld(World world) throws IOException, InterruptedException {
        world.writeStudy(folder.resolve("study"));
        run(folder.resolve("study"), world);
    }

    private void run(Path files, @Nullable World world) throws IOException, InterruptedException {
        try (var rig = new Rig(folder)) {
            var study = Parser.read(List.of(files));
            var cluster = rig.cluster();
            double facts = figures.note("Facts", (double) study.facts().size());
            var streamed = new Streamed(rig, folder, files, "512m", HEAP, figures);
            var app = streamed.app;

            var revision = new Latency(cluster, admission(study), REVISIONS);
            int curves = routesFrom(study, revision.count());
            var latency = revision.until(
                    List.of(cluster.nameOf(Topic.RISK), cluster.nameOf(Topic.PRESENCE)),
                    key -> true,
                    curves * study.watches().size(),
                    () -> app.awaitCaughtUp(null));
            noteLatency("risks", latency.get(0));
            noteLatency("shares and presence", latency.get(1));
            if (world != null) {
                figures.note(
                        "One more day, % of the backfill",
                        100 * figures.note("One more day, s", streamed.oneMoreDay(world)) / streamed.backfillSeconds);
            }
            figures.note("A travel measure, s", app.appraise(study.watches().get(0)));
            figures.note("Slowest first screen while ingesting, s", app.slowestScreen());
            double estimate =
                    figures.note("estimate, s", streamed.compareWithEstimate(folder.resolve("estimated"), "2g"));
            figures.note(
                    "estimate, times parsing",
                    estimate / figures.note("Parsing alone, s", rig.run("2g", Parser.class, files)));
            figures.note("State, MB", app.stateMegabytes());
            if (world != null) {
                new Neighbours(streamed, new Latency(cluster, world.lastAdmission(), REVISIONS), curves)
                        .measure(world.commonestVariant(), figures);
            }
            figures.note("The app's peak memory, MB", app.peakMegabytes());
            app.stop();

            double baseline = figures.note("Baseline backfill, s", backfillBaseline(rig, (long) facts));
            figures.note("Backfill rate, of the baseline's", baseline / streamed.backfillSeconds);
            Thread.sleep(6000); // It has yet to pass on what was sent after the backfill.
            double least = figures.note(
                    "Baseline, p99 ms",
                    Latency.p99(revision.until(List.of(Baseline.OUTPUT), key -> true, 1, () -> {})
                            .get(0)));
            figures.note("Revision to risks, times the baseline", Latency.p99(latency.get(0)) / least);
            figures.note("Revision to shares and presence, times the baseline", Latency.p99(latency.get(1)) / least);
        }
    }

    /** One watch on all 9,900 routes between 100 locations. */
    private void runAges() throws IOException, InterruptedException {
        double young = oneMoreDayAt(60);
        figures.note("One more day at 600 days, times at 60", oneMoreDayAt(600) / young);
    }

    private double oneMoreDayAt(int days) throws IOException, InterruptedException {
        var own = Files.createDirectory(folder.resolve("age-" + days));
        var world = new World(new World.Shape(100, World.DAYS_BEFORE_WATCH + days, 1, 1, 1));
        world.writeStudy(own.resolve("study"));
        try (var rig = new Rig(own)) {
            var streamed = new Streamed(rig, own, own.resolve("study"), "512m", HEAP, new Figures());
            double seconds = figures.note("One more day at " + days + " days, s", streamed.oneMoreDay(world));
            streamed.compareWithEstimate(own.resolve("estimated"), "2g");
            return seconds;
        }
    }

    /** With no baseline, which would take as long again. */
    private void runRegions() throws IOException, InterruptedException {
        var world = new World(World.Shape.REGIONS);
        world.writeStudy(folder.resolve("study"));
        try (var rig = new Rig(folder)) {
            var streamed =
                    new Streamed(rig, folder, folder.resolve("study"), HEAP_FOR_REGIONS, HEAP_FOR_REGIONS, figures);
            var revision = new Latency(rig.cluster(), world.lastAdmission(), 5);
            var times = revision.until(
                    List.of(rig.cluster().nameOf(Topic.RISK), rig.cluster().nameOf(Topic.PRESENCE)),
                    key -> true,
                    100,
                    () -> streamed.app.awaitCaughtUp(null));
            figures.note("Revision to risks, median ms", times.get(0)[2]);
            figures.note("Revision to shares and presence, median ms", times.get(1)[2]);
            figures.note(
                    "One more day, % of the backfill",
                    100 * figures.note("One more day, s", streamed.oneMoreDay(world)) / streamed.backfillSeconds);
            figures.note("State, MB", streamed.app.stateMegabytes());
            figures.note("The app's peak memory, MB", streamed.app.peakMegabytes());
            figures.note("estimate, s", streamed.compareWithEstimate(folder.resolve("estimated"), HEAP_FOR_REGIONS));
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

    private static int routesFrom(Study study, Fact admission) {
        return (int) study.facts().subjects().stream()
                .filter(subject -> subject.kind() == Kind.MOBILITY
                        && subject.location().equals(admission.subject().location()))
                .count();
    }

    private void noteLatency(String curves, double[] sorted) {
        var name = "Revision to " + curves;
        figures.note(name + ", median ms", sorted[sorted.length / 2]);
        figures.note(name + ", p99 ms", Latency.p99(sorted));
    }
}
