package org.landfall.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An invented world: 200 locations, 180 days, and five variants that each start somewhere and spread. */
final class World {
    private static final int DAYS = 180;
    private static final int LOCATIONS = 200;
    private static final int VARIANTS = 5;
    private static final LocalDate FIRST = LocalDate.of(2030, 1, 1);

    private final List<String> codes =
            Stream.of(Locale.getISOCountries()).sorted().limit(LOCATIONS).toList();
    private final double[] people;
    private final double[][] takeoverDay = new double[VARIANTS][];
    private final int everyNthRoute;
    private final Random random;

    World(long seed, int everyNthRoute) {
        this.everyNthRoute = everyNthRoute;
        random = new Random(seed);
        people = random.doubles(LOCATIONS)
                .map(size -> Math.rint(3e5 * Math.pow(500, size)))
                .toArray();
        for (int variant = 0; variant < VARIANTS; variant++) {
            double first = 60 + 30 * variant;
            takeoverDay[variant] = random.doubles(LOCATIONS)
                    .map(lag -> first + 60 * Math.sqrt(lag))
                    .toArray();
        }
    }

    void writeStudy(Path folder) throws IOException {
        writeDays(folder, "invented", 0, DAYS);
        Files.write(
                folder.resolve("invented-populations.csv"),
                Stream.concat(
                                Stream.of("location,population"),
                                IntStream.range(0, LOCATIONS)
                                        .mapToObj(place -> codes.get(place) + "," + (long) people[place]))
                        .toList());
        Files.write(
                folder.resolve("watches.yaml"),
                IntStream.range(0, VARIANTS)
                        .mapToObj(variant -> "- {id: v" + variant + ", variant: V" + variant + ", origins: any, start: "
                                + FIRST.plusDays(10 + variant) + ", preset: alpha-2020}")
                        .toList());
    }

    /** Adds a day to the study, and returns its files. */
    List<Path> writeNextDay(Path folder) throws IOException {
        return writeDays(folder, "invented-next", DAYS, DAYS + 1);
    }

    private List<Path> writeDays(Path folder, String name, int from, int until) throws IOException {
        Files.createDirectories(folder);
        var files = Stream.of("admissions", "sequences", "mobility")
                .map(kind -> folder.resolve(name + "-" + kind + ".csv"))
                .toList();
        try (var admissions = Files.newBufferedWriter(files.get(0));
                var sequences = Files.newBufferedWriter(files.get(1));
                var mobility = Files.newBufferedWriter(files.get(2))) {
            admissions.write("location,date,admissions\n");
            sequences.write("location,variant,date,variant_count,total_count\n");
            mobility.write("origin,destination,date,travellers\n");
            for (int day = from; day < until; day++) {
                var date = "," + FIRST.plusDays(day) + ",";
                for (int place = 0; place < LOCATIONS; place++) {
                    var code = codes.get(place);
                    admissions.write(
                            code + date + noisy(people[place] * 1e-5 * (1.5 + Math.sin(day / 30.0 + place))) + "\n");
                    for (int variant = 0; variant < VARIANTS; variant++) {
                        sequences.write(
                                code + ",V" + variant + date + (long) (100 * share(variant, place, day)) + ",100\n");
                    }
                    for (int step = 1; step < LOCATIONS; step += everyNthRoute) {
                        int to = (place + step) % LOCATIONS;
                        mobility.write(code + "," + codes.get(to) + date
                                + noisy(Math.sqrt(people[place] * people[to]) * 1e-5) + "\n");
                    }
                }
            }
        }
        return files;
    }

    /** Each variant takes over from those before it. */
    private double share(int variant, int place, int day) {
        double share = 1;
        for (int other = variant; other < VARIANTS; other++) {
            double advanced = 1 / (1 + Math.exp(-0.12 * (day - takeoverDay[other][place])));
            share *= other == variant ? advanced : 1 - advanced;
        }
        return share;
    }

    private long noisy(double mean) {
        return Math.round(mean * Math.exp(0.1 * random.nextGaussian()));
    }
}
