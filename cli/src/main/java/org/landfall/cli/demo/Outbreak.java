package org.landfall.cli.demo;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.landfall.model.detection.Setting;
import org.landfall.model.detection.Settings;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Preset;
import org.landfall.model.watch.Watch;

/**
 * An invented variant that takes off in one country, as a surveillance system would see it: admissions that are
 * completed over several days, sequences that come late, and small travel flows withheld. Only the country codes are
 * real. {@link Random} is used because Java fixes its algorithm, so a seed gives the same outbreak everywhere.
 */
public final class Outbreak {
    private static final String ORIGIN = "PT";
    private static final LocalDate START = LocalDate.of(2030, 3, 4);
    public static final Watch WATCH = Watch.of("demo", "Example", List.of(ORIGIN), START, Preset.ALPHA_2020)
            .withSurveillance(Map.of(
                    "US",
                            Settings.of(
                                    Map.of("border", 0.05, "hospital", 0.3, "community", 50_000.0), Setting.Use.WATCH),
                    "BE", Settings.of(Map.of("hospital", 0.2), Setting.Use.WATCH)));

    /** Days are counted from the watch's start. */
    private static final int FIRST_DAY = -35;

    private static final int FIRST_REPLAYED = 21;
    private static final int LAST_DAY = 63;
    private static final double DAILY_ADVANTAGE = 0.11;
    private static final int DAY_OF_DOMINANCE = 58;
    private static final double[] COMPLETE_AFTER_DAYS = {0.72, 0.9, 0.97, 1};
    private static final double[] BY_WEEKDAY = {1.1, 1.08, 1.04, 1.02, 1, 0.9, 0.86};
    private static final int SUPPRESSED_BELOW = 70;

    /** Roughly from the most travelled to the least. The first few also sequence and report admissions. */
    private static final List<String> DESTINATIONS =
            List.of(("ES FR GB DE BR CH NL IT US BE IE AO LU CA PL CV MA DK AT SE NO MZ CZ FI AE TR HU RO GR IL"
                            + " MX SN HR CN IN ZA AR CO JP KR AU EG TN DZ GH NG KE TH SG NZ CL PE UY IS EE LV LT BG RS UA")
                    .split(" "));

    private static final int WITH_SURVEILLANCE = 8;

    private final Random random;
    private final List<Fact> facts = new ArrayList<>();

    public Outbreak(long seed) {
        this.random = new Random(seed);
        addPopulation(ORIGIN, 10_000_000);
        addOriginAdmissions();
        addSequences(ORIGIN, 900, DAY_OF_DOMINANCE);
        for (int rank = 0; rank < DESTINATIONS.size(); rank++) {
            var destination = DESTINATIONS.get(rank);
            addTravel(destination, 5200 * StrictMath.exp(-0.125 * rank + 0.25 * random.nextGaussian()));
            if (rank < WITH_SURVEILLANCE) {
                addPopulation(destination, 40_000_000);
                addWeeklyAdmissions(destination);
                addSequences(destination, 1500, DAY_OF_DOMINANCE + 20 + 2 * rank + random.nextInt(5));
            }
        }
    }

    List<Fact> facts() {
        return List.copyOf(facts);
    }

    /** What comes in on each day of the replay. The first day brings all the history before it. */
    public SortedMap<LocalDate, List<Fact>> byDayKnown() {
        int first = Days.day(START) + FIRST_REPLAYED;
        return facts.stream()
                .collect(Collectors.groupingBy(
                        fact -> Days.date(Math.max(
                                first, fact.report().knownOn(fact.subject().kind()))),
                        TreeMap::new,
                        Collectors.toList()));
    }

    private void addOriginAdmissions() {
        for (int day = FIRST_DAY; day <= LAST_DAY; day++) {
            double resident = 110 * StrictMath.exp(-0.012 * day);
            double all = count(resident / (1 - share(day - 10, DAY_OF_DOMINANCE)) * BY_WEEKDAY[Math.floorMod(day, 7)]);
            for (int lag = 0; lag < COMPLETE_AFTER_DAYS.length; lag++) {
                add(
                        new Subject(Kind.ADMISSIONS, ORIGIN),
                        day,
                        day,
                        day + 1 + lag,
                        Value.count(Math.rint(all * COMPLETE_AFTER_DAYS[lag])));
            }
        }
    }

    private void addWeeklyAdmissions(String location) {
        for (int week = FIRST_DAY; week <= LAST_DAY; week += 7) {
            add(
                    new Subject(Kind.ADMISSIONS, location),
                    week,
                    week + 6,
                    week + 10,
                    Value.count(count(1500 * StrictMath.exp(-0.008 * week))));
        }
    }

    /** A third of a week's sequences are known five days after it ends, and the rest a week later. */
    private void addSequences(String location, int perWeek, int dominance) {
        var subject = new Subject(Kind.SEQUENCES, location, WATCH.variant());
        for (int week = FIRST_DAY; week <= LAST_DAY; week += 7) {
            double early = positives(perWeek / 3, share(week + 3, dominance));
            double late = positives(2 * perWeek / 3, share(week + 3, dominance));
            add(subject, week, week + 6, week + 11, Value.count(early, perWeek / 3.0));
            add(subject, week, week + 6, week + 18, Value.count(early + late, (double) perWeek));
        }
    }

    private void addTravel(String destination, double perDay) {
        for (int week = 0; week <= LAST_DAY; week += 7) {
            double travellers = count(7 * perDay);
            add(
                    new Subject(Kind.MOBILITY, ORIGIN, destination),
                    week,
                    week + 6,
                    week + 8,
                    travellers < SUPPRESSED_BELOW ? Value.suppressedBelow(SUPPRESSED_BELOW) : Value.count(travellers));
        }
    }

    private void addPopulation(String location, double people) {
        facts.add(new Fact(
                new Subject(Kind.POPULATIONS, location), new Report(Report.TIMELESS, null, Value.population(people))));
    }

    private void add(Subject subject, int first, int last, int reported, Value value) {
        if (reported <= LAST_DAY) {
            var reportedAt =
                    START.plusDays(reported).atStartOfDay(ZoneOffset.UTC).toInstant();
            facts.add(
                    new Fact(subject, new Report(new Days(first, last).shiftedBy(Days.day(START)), reportedAt, value)));
        }
    }

    private static double share(int day, int dominance) {
        return 1 / (1 + StrictMath.exp(-DAILY_ADVANTAGE * (day - dominance)));
    }

    private double count(double mean) {
        return Math.max(0, Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()));
    }

    private double positives(int sequenced, double share) {
        return (double) random.doubles(sequenced).filter(draw -> draw < share).count();
    }
}
