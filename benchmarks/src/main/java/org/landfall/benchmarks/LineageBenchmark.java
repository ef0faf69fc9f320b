package org.landfall.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.landfall.cli.Landfall;
import org.landfall.connectors.study.Study;
import org.landfall.model.fact.Fact;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/** All variants with no watch: an invented 200 locations, 2,000 lineages and 180 days, and a round of the hub. */
public final class LineageBenchmark {
    private static final String HEAP = "1g";
    private static final int LOCATIONS = 200;
    private static final int LINEAGES = 2000;
    private static final int DAYS = 180;
    private static final int REVISIONS = 10;
    private static final LocalDate FIRST = LocalDate.of(2030, 1, 1);

    private LineageBenchmark() {}

    /** Each argument is a file of US states' sequences, named for its round's date. */
    public static void main(String[] args) throws IOException, InterruptedException {
        var folder = Files.createTempDirectory("landfall-benchmark");
        var files = writeStudy(folder.resolve("study"));
        try (var rig = new Rig(folder)) {
            double parsing = print("Parsing alone, s", rig.run(HEAP, Parser.class, files));
            double estimate = print(
                    "estimate, s", rig.run(HEAP, Landfall.class, "estimate", files, "--out", folder.resolve("out")));
            print("estimate, times parsing", estimate / parsing);
            for (var round : args) {
                var date = Path.of(round).getFileName().toString().substring(0, 10);
                print(
                        "The hub's round of " + date + " as Parquet, s",
                        rig.run(
                                HEAP,
                                Landfall.class,
                                "shares",
                                round,
                                "--as-of",
                                date,
                                "--format",
                                "hub",
                                "--out",
                                folder.resolve("hub.parquet")));
            }
            revise(rig, Parser.read(List.of(files)), folder);
        }
        Utils.delete(folder.toFile());
    }

    private static void revise(Rig rig, Study study, Path folder) throws IOException {
        var cluster = rig.cluster();
        print("Facts", (double) study.facts().size());
        try (var publisher = new Publisher(new Wire(cluster), "benchmark")) {
            study.publish(Study.empty(), publisher, count -> {});
        }
        var app = new App(rig, folder.resolve("app"), HEAP);
        app.awaitCaughtUp(null);
        var subject = study.facts().subjects().first();
        var reports = study.facts().reports(subject);
        var times = new Latency(cluster, new Fact(subject, reports.get(reports.size() - 1)), REVISIONS)
                .until(List.of(cluster.nameOf(Topic.VARIANTS)), key -> true, LOCATIONS, () -> app.awaitCaughtUp(null))
                .get(0);
        print("Revision to all locations' shares, median s", times[REVISIONS / 2] / 1000);
        print("The same, slowest s", times[REVISIONS - 1] / 1000);
        if (!app.servesTheSameAs(folder.resolve("out/variants.csv"))) {
            throw new IllegalStateException("The streamed results differ from estimate's; see " + folder);
        }
        app.stop();
    }

    /** Every location has 1 to 100 sequences a day. A few lineages are common and most are rare, and each has a growth of its own. */
    private static Path writeStudy(Path folder) throws IOException {
        var random = new Random(1);
        var levels = DoubleStream.generate(() -> 2 * random.nextGaussian())
                .limit(LINEAGES)
                .toArray();
        var growths = DoubleStream.generate(() -> 0.015 * random.nextGaussian())
                .limit(LINEAGES)
                .toArray();
        var codes =
                Stream.of(Locale.getISOCountries()).sorted().limit(LOCATIONS).toList();
        try (var csv = Files.newBufferedWriter(Files.createDirectories(folder).resolve("invented-sequences.csv"))) {
            csv.write("location,variant,date,variant_count\n");
            for (int day = 0; day < DAYS; day++) {
                var cumulative = new double[LINEAGES];
                for (int k = 0; k < LINEAGES; k++) {
                    cumulative[k] =
                            (k == 0 ? 0 : cumulative[k - 1]) + Math.exp(levels[k] + growths[k] * (day - DAYS / 2.0));
                }
                for (int place = 0; place < LOCATIONS; place++) {
                    var counts = new TreeMap<Integer, Integer>();
                    random.doubles(Math.round(Math.pow(100, place / (LOCATIONS - 1.0))), 0, cumulative[LINEAGES - 1])
                            .forEach(draw ->
                                    counts.merge(Math.abs(Arrays.binarySearch(cumulative, draw) + 1), 1, Integer::sum));
                    for (var count : counts.entrySet()) {
                        int k = count.getKey();
                        csv.write(codes.get(place) + ",BA." + (1 + k / 200) + "." + (1 + k / 10 % 20) + "."
                                + (1 + k % 10) + "," + FIRST.plusDays(day) + "," + count.getValue() + "\n");
                    }
                }
            }
        }
        Files.writeString(folder.resolve("alias_key.json"), "{\"BA\": \"B.1.1.529\"}");
        return folder;
    }

    private static double print(String measure, double figure) {
        System.out.println("| " + measure + " | " + Figures.text(figure) + " |");
        return figure;
    }
}
