package org.landfall.app;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.landfall.model.detection.Setting;
import org.landfall.model.detection.Settings;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Preset;
import org.landfall.model.watch.Watch;

/** A small seeded study with everything that makes order matter: revisions, ties, retractions, overlaps and gaps. */
public final class RandomStudy {
    public static final LocalDate START = LocalDate.of(2021, 3, 1);
    private static final List<String> PLACES = List.of("GB", "FR", "ES", "ES-MD", "NA", "NO");

    public final List<Fact> facts = new ArrayList<>();
    public final List<Watch> watches;
    private final Random random;

    public RandomStudy(long seed) {
        random = new Random(seed);
        for (var place : PLACES) {
            add(
                    new Subject(Kind.POPULATIONS, place),
                    Report.TIMELESS,
                    () -> Value.population(1e6 + random.nextInt(1_000_000)));
            series(new Subject(Kind.ADMISSIONS, place), 14, () -> Value.count(random.nextInt(300)));
            series(
                    new Subject(Kind.SEQUENCES, place, "V"),
                    6,
                    () -> random.nextInt(4) == 0
                            ? Value.proportion(random.nextDouble(), null)
                            : Value.count(random.nextInt(9)));
            series(new Subject(Kind.SEQUENCES, place, "a/b"), 6, () -> Value.count(random.nextInt(90)));
            series(new Subject(Kind.CASES, place), 3, () -> Value.count(random.nextInt(3000)));
            series(new Subject(Kind.PREVALENCE, place), 1, () -> Value.proportion(random.nextDouble() / 50, null));
            for (var to : PLACES.subList(0, 3)) {
                series(
                        new Subject(Kind.MOBILITY, place, to),
                        3,
                        () -> random.nextInt(4) == 0 ? Value.suppressedBelow(50) : Value.count(random.nextInt(900)));
                series(new Subject(Kind.SEATS, place, to), 2, () -> Value.count(random.nextInt(900)));
            }
        }
        var fill = List.of("midpoint", "seats-scaled", "seats-occupancy").get(random.nextInt(3));
        watches = List.of(
                new Watch(
                        "any",
                        "v",
                        List.of(),
                        List.of(),
                        START,
                        null,
                        Preset.ALPHA_2020,
                        List.of(0.5, 0.9),
                        List.of(0.1),
                        Map.of("missing_flows", fill, "suppressed_below", 20, "modelled_travel", false),
                        Map.of(
                                "NO",
                                Settings.of(
                                        Map.of("border", 0.1, "hospital", 0.5, "community", 900.0),
                                        Setting.Use.WATCH))),
                new Watch(
                        "two",
                        "V",
                        List.of(),
                        List.of("GB", "NO"),
                        START,
                        START.plusDays(20),
                        Preset.OMICRON_2021,
                        List.of(0.5),
                        List.of(),
                        Map.of("share_method", "first-arrival", "transmissibility_ratio", 2, "modelled_travel", false),
                        Map.of()),
                // The whole world takes far longer than six places, so only some studies have it.
                Watch.of("short", "V").with(Parameter.MODELLED_TRAVEL, seed % 7 == 0));
    }

    /** Every fact once or more, in a random order. */
    public List<Fact> shuffledWithDuplicates() {
        var sent = new ArrayList<>(facts);
        facts.stream().filter(fact -> random.nextInt(4) == 0).forEach(sent::add);
        Collections.shuffle(sent, random);
        return sent;
    }

    public Estimate batchResult(Watch watch) {
        return Facts.estimate(watch, facts);
    }

    private void series(Subject subject, int count, Supplier<Value> value) {
        Stream.generate(() -> {
                    int length = List.of(1, 7, 7, 30).get(random.nextInt(4));
                    int first = Days.day(START)
                            - 21
                            + 7 * random.nextInt(9)
                            + (random.nextInt(3) == 0 ? random.nextInt(7) : 0);
                    return new Days(first, first + length - 1);
                })
                .distinct()
                .limit(count)
                .forEach(period -> add(subject, period, value));
    }

    private void add(Subject subject, Days period, Supplier<Value> value) {
        facts.add(new Fact(subject, new Report(period, null, value.get())));
        for (int revisions = random.nextInt(4); revisions > 0; revisions--) {
            var when =
                    Instant.EPOCH.plus(Math.max(period.last(), Days.day(START)) + random.nextInt(3), ChronoUnit.DAYS);
            facts.add(new Fact(
                    subject, new Report(period, when, random.nextInt(12) == 0 ? Value.RETRACTED : value.get())));
        }
    }
}
