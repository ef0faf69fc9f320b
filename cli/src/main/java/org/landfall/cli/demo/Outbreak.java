package org.landfall.cli.demo;

import static java.util.Objects.requireNonNull;
import static org.landfall.cli.demo.TrueSpread.FIRST_DAY;
import static org.landfall.cli.demo.TrueSpread.LAST_DAY;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.landfall.cli.demo.TrueSpread.Seeding;
import org.landfall.model.Words;
import org.landfall.model.detection.Setting;
import org.landfall.model.detection.Settings;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.model.series.Logit;
import org.landfall.model.watch.Preset;
import org.landfall.model.watch.Watch;

/**
 * An invented variant that takes off in Portugal, as a surveillance system would see it: admissions that are completed
 * over several days, sequences that come late, and small travel flows withheld. It tells three stories:
 *
 * <ul>
 *   <li>Brazil is seeded early, and passes the variant on to neighbours that few reach from Portugal.
 *   <li>Fiji finds it against the odds, with hardly any travel from Portugal.
 *   <li>Morocco sequences nothing, but has so many travellers that the variant is probably there.
 * </ul>
 *
 * <p>Every report is invented, though populations and travel keep near the built-in figures. {@link Random} is used
 * because Java fixes its algorithm, so a seed gives the same outbreak everywhere.
 */
public final class Outbreak {
    private static final String ORIGIN = "PT";
    private static final LocalDate START = LocalDate.of(2030, 3, 4);

    /** Higher than the default, at which a replay of the whole world would print hundreds of alerts. */
    private static final double PRESENCE_THRESHOLD = 0.9;

    public static final Watch WATCH = Watch.of("demo", "Example", List.of(ORIGIN), START, Preset.ALPHA_2020)
            .withSurveillance(Map.of(
                    "US",
                            Settings.of(
                                    Map.of("border", 0.05, "hospital", 0.3, "community", 50_000.0), Setting.Use.WATCH),
                    "BE", Settings.of(Map.of("hospital", 0.2), Setting.Use.WATCH)))
            .withPresenceThresholds(List.of(PRESENCE_THRESHOLD));

    private static final List<Seeding> SEEDINGS =
            List.of(new Seeding(ORIGIN, FIRST_DAY, 2e-5), new Seeding("BR", 5, 6e-4), new Seeding("FJ", 32, 0.02));

    /** Days are counted from the watch's start. */
    private static final int FIRST_REPLAYED = 21;

    private static final double[] COMPLETE_AFTER_DAYS = {0.72, 0.9, 0.97, 1};
    private static final double[] BY_WEEKDAY = {1.1, 1.08, 1.04, 1.02, 1, 0.9, 0.86};
    static final String RIVAL = "Rival";
    private static final double RIVAL_LOG_ODDS = -10;
    private static final double RIVAL_GROWTH = 0.13;

    private static final int SUPPRESSED_BELOW = 10;
    private static final double SEAT_OCCUPANCY = 0.8;

    /** Each day, for every person who is infected. They agree with the watch's parameters. */
    private static final double ADMISSIONS_PER_INFECTED = 0.0025;

    private static final double CASES_PER_INFECTED = 0.025;
    private static final int DAYS_TO_ADMISSION = 7;

    /** Travel from the origin to these is reported. Every other route is left to the model. */
    private static final List<String> DESTINATIONS =
            places("ES FR GB DE BR CH NL IT US BE IE AO CA PL CV MA SE MZ TR GR MX SN CN IN ZA AR UY JP AU NZ KE FJ");

    private final Random random;
    private final TrueSpread truth = new TrueSpread(SEEDINGS);
    private final List<Fact> facts = new ArrayList<>();

    public Outbreak(long seed) {
        this.random = new Random(seed);
        addOriginAdmissions();
        places("PT BR CH BE IE NL AR").forEach(place -> addSequences(place, 600));
        places("ES FR GB DE IT US JP").forEach(place -> addSequences(place, 1800));
        addSequences("FJ", 60);
        DESTINATIONS.forEach(this::addTravel);
        places("PT ES FR GB DE NL IT US BR AR JP FJ MA").forEach(this::addPopulation);
        places("ES FR DE IT US JP").forEach(this::addWeeklyAdmissions);
        places("BR AR MA").forEach(this::addCases);
        places("GB NL").forEach(this::addSurvey);
        places("GB DE NL BE US JP").forEach(this::addRival);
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
            double all = count(admissions(ORIGIN, day) * BY_WEEKDAY[Math.floorMod(day, 7)]);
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
        addWeekly(Kind.ADMISSIONS, location, day -> Value.count(count(7 * admissions(location, day))));
    }

    private void addCases(String location) {
        addWeekly(Kind.CASES, location, day -> Value.count(count(7 * CASES_PER_INFECTED * infected(location, day))));
    }

    private void addSurvey(String location) {
        double tested = 100_000;
        addWeekly(
                Kind.PREVALENCE,
                location,
                day -> Value.proportion(count(tested * truth.prevalence(location, day)) / tested, null));
    }

    /** Each week's figure is worked out for its middle day, and is known four days after the week ends. */
    private void addWeekly(Kind kind, String location, IntFunction<Value> figure) {
        for (int week = FIRST_DAY; week <= LAST_DAY; week += 7) {
            add(new Subject(kind, location), week, week + 6, week + 10, figure.apply(week + 3));
        }
    }

    /** A third of a week's sequences are known five days after it ends, and the rest a week later. */
    private void addSequences(String location, int perWeek) {
        var subject = new Subject(Kind.SEQUENCES, location, WATCH.variant());
        for (int week = FIRST_DAY; week <= LAST_DAY; week += 7) {
            double early = positives(perWeek / 3, truth.share(location, week + 3));
            double late = positives(2 * perWeek / 3, truth.share(location, week + 3));
            add(subject, week, week + 6, week + 11, Value.count(early, perWeek / 3.0));
            add(subject, week, week + 6, week + 18, Value.count(early + late, (double) perWeek));
        }
    }

    /** A second variant, which nobody watches. It starts later and is faster, among the sequences that are not the first. */
    private void addRival(String location) {
        double head = random.nextGaussian() / 2;
        var watched = new Subject(Kind.SEQUENCES, location, WATCH.variant());
        for (var fact :
                facts.stream().filter(each -> each.subject().equals(watched)).toList()) {
            var report = fact.report();
            double total = requireNonNull(report.value().total());
            double share = Logit.toShare(
                    RIVAL_LOG_ODDS + head + RIVAL_GROWTH * (report.period().middle() - Days.day(START)));
            facts.add(new Fact(
                    new Subject(Kind.SEQUENCES, location, RIVAL),
                    new Report(
                            report.period(),
                            report.reportedAt(),
                            Value.count(positives((int) (total - report.value().amount()), share), total))));
        }
    }

    private void addTravel(String destination) {
        double perDay = truth.travellersPerDay(ORIGIN, destination) * StrictMath.exp(0.2 * random.nextGaussian());
        for (int week = 0; week <= LAST_DAY; week += 7) {
            double travellers = count(7 * perDay);
            add(
                    new Subject(Kind.MOBILITY, ORIGIN, destination),
                    week,
                    week + 6,
                    week + 8,
                    travellers < SUPPRESSED_BELOW ? Value.suppressedBelow(SUPPRESSED_BELOW) : Value.count(travellers));
            if (destination.equals("GB")) {
                var seats = Value.count(Math.rint(7 * perDay / SEAT_OCCUPANCY));
                add(new Subject(Kind.SEATS, ORIGIN, destination), week, week + 6, week + 8, seats);
            }
        }
    }

    private void addPopulation(String location) {
        double people = Double.parseDouble(Words.roughly(truth.population(location)));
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

    private static List<String> places(String codes) {
        return List.of(codes.split(" "));
    }

    private double infected(String location, int day) {
        return truth.population(location) * truth.prevalence(location, day);
    }

    private double admissions(String location, int day) {
        return ADMISSIONS_PER_INFECTED * infected(location, day - DAYS_TO_ADMISSION);
    }

    private double count(double mean) {
        return Math.max(0, Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()));
    }

    private double positives(int sequenced, double share) {
        return (double) random.doubles(sequenced).filter(draw -> draw < share).count();
    }
}
