package org.landfall.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

/** An invented world, with variants that each start somewhere and spread. Each has a watch on all origins. */
final class World {
    static final int DAYS_BEFORE_WATCH = 10;

    private static final LocalDate FIRST = LocalDate.of(2030, 1, 1);

    private final List<String> codes;
    private final Shape shape;
    private final double[] people;
    private final double[][] takeoverDay;
    private final Random random = new Random(1);
    private int daysWritten;
    private long lastAdmitted;

    /**
     * Its size.
     *
     * @param locations countries, or regions if there are more of them than countries
     * @param everyNthRoute 1 for all routes
     * @param travelDays how many days each report of travel covers
     */
    record Shape(int locations, int days, int variants, int everyNthRoute, int travelDays) {
        static final Shape WORLD = new Shape(200, 180, 5, 1, 1);
        static final Shape TENTH = new Shape(200, 180, 5, 10, 1);
        static final Shape REGIONS = new Shape(3000, 180, 1, 30, Integer.getInteger("travelDays", 7));
    }

    World(Shape shape) {
        this.shape = shape;
        var countries = Stream.of(Locale.getISOCountries()).sorted().toList();
        codes = shape.locations <= countries.size()
                ? countries.subList(0, shape.locations)
                : IntStream.range(0, shape.locations)
                        .mapToObj(place -> countries.get(place / 15) + "-R" + place % 15)
                        .toList();
        people = random.doubles(shape.locations)
                .map(size -> Math.rint(3e5 * Math.pow(500, size)))
                .toArray();
        takeoverDay = new double[shape.variants][];
        for (int variant = 0; variant < shape.variants; variant++) {
            double first = shape.days / 3.0 + 30 * variant;
            takeoverDay[variant] = random.doubles(shape.locations)
                    .map(lag -> first + 60 * Math.sqrt(lag))
                    .toArray();
        }
    }

    void writeStudy(Path folder) throws IOException {
        writeDays(folder, shape.days);
        Files.write(
                folder.resolve("invented-populations.csv"),
                Stream.concat(
                                Stream.of("location,population"),
                                IntStream.range(0, shape.locations)
                                        .mapToObj(place -> codes.get(place) + "," + (long) people[place]))
                        .toList());
        Files.write(
                folder.resolve("watches.yaml"),
                IntStream.range(0, shape.variants)
                        .mapToObj(variant -> "- {id: v" + variant + ", variant: V" + variant + ", origins: any, start: "
                                + FIRST.plusDays(DAYS_BEFORE_WATCH + variant) + ", preset: alpha-2020}")
                        .toList());
    }

    /** The first location's, as it was written. */
    Fact lastAdmission() {
        var date = FIRST.plusDays(daysWritten - 1);
        return new Fact(
                new Subject(Kind.ADMISSIONS, codes.get(0)),
                new Report(Days.of(date, date), null, Value.count((double) lastAdmitted)));
    }

    /** In the first location on the last day, so that its admissions matter to a watch on it. */
    String commonestVariant() {
        return "V"
                + Collections.max(
                        IntStream.range(0, shape.variants).boxed().toList(),
                        Comparator.comparingDouble(variant -> share(variant, 0, daysWritten - 1)));
    }

    /** Adds a day to the study, and returns its files. */
    List<Path> writeNextDay(Path folder) throws IOException {
        return writeDays(folder, 1);
    }

    private List<Path> writeDays(Path folder, int days) throws IOException {
        int from = daysWritten;
        daysWritten += days;
        Files.createDirectories(folder);
        var files = Stream.of("admissions", "sequences", "mobility")
                .map(kind -> folder.resolve("invented-" + from + "-" + kind + ".csv"))
                .toList();
        try (var admissions = Files.newBufferedWriter(files.get(0));
                var sequences = Files.newBufferedWriter(files.get(1));
                var mobility = Files.newBufferedWriter(files.get(2))) {
            admissions.write("location,date,admissions\n");
            sequences.write("location,variant,date,variant_count,total_count\n");
            mobility.write(
                    shape.travelDays == 1
                            ? "origin,destination,date,travellers\n"
                            : "origin,destination,start_date,end_date,travellers\n");
            for (int day = from; day < daysWritten; day++) {
                var date = "," + FIRST.plusDays(day) + ",";
                int covered = (day - from) % shape.travelDays == 0 ? Math.min(shape.travelDays, daysWritten - day) : 0;
                var period = shape.travelDays == 1 ? date : date + FIRST.plusDays(day + covered - 1) + ",";
                for (int place = 0; place < shape.locations; place++) {
                    var code = codes.get(place);
                    long admitted = noisy(people[place] * 1e-5 * (1.5 + Math.sin(day / 30.0 + place)));
                    lastAdmitted = place == 0 ? admitted : lastAdmitted;
                    admissions.write(code + date + admitted + "\n");
                    for (int variant = 0; variant < shape.variants; variant++) {
                        sequences.write(
                                code + ",V" + variant + date + (long) (100 * share(variant, place, day)) + ",100\n");
                    }
                    for (int step = 1; covered > 0 && step < shape.locations; step += shape.everyNthRoute) {
                        int to = (place + step) % shape.locations;
                        mobility.write(code + "," + codes.get(to) + period
                                + noisy(covered * Math.sqrt(people[place] * people[to]) * 1e-5) + "\n");
                    }
                }
            }
        }
        return files;
    }

    /** Each variant takes over from those before it. */
    private double share(int variant, int place, int day) {
        double share = 1;
        for (int other = variant; other < shape.variants; other++) {
            double advanced = 1 / (1 + Math.exp(-0.12 * (day - takeoverDay[other][place])));
            share *= other == variant ? advanced : 1 - advanced;
        }
        return share;
    }

    private long noisy(double mean) {
        return Math.round(mean * Math.exp(0.1 * random.nextGaussian()));
    }
}
