package org.landfall.model;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Today;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;

/** Builds facts for tests. Days are counted from the watch's start. */
public final class Given {
    public static final LocalDate START = LocalDate.of(2021, 3, 1);

    private final List<Fact> facts = new ArrayList<>();
    private Instant reportedAt;

    public static int day(int offset) {
        return Days.day(START) + offset;
    }

    public static Days days(int first, int last) {
        return new Days(day(first), day(last));
    }

    /** From GB, with r = 0.1 half of infections symptomatic and no modelled travel; then names and values of other parameters. */
    public static Watch watch(Object... parameters) {
        return watchFrom(List.of("GB"), parameters);
    }

    public static Watch watchFrom(List<String> origins, Object... parameters) {
        var all = new HashMap<String, Object>(
                Map.of("hospitalised_fraction", 0.1, "symptomatic_fraction", 0.5, "modelled_travel", false));
        for (int i = 0; i < parameters.length; i += 2) {
            all.put((String) parameters[i], parameters[i + 1]);
        }
        return new Watch(
                "w", "V", List.of(), origins, START, null, null, Watch.DEFAULT_THRESHOLDS, List.of(), all, Map.of());
    }

    /** 10 admissions a day to day 40, a share of 0.5 and a million people: a prevalence of 50 * 16 in a million. */
    public Given steadyOrigin(String location) {
        for (int day = -40; day <= 40; day++) {
            admissions(location, day, day, 10).sequences(location, "V", day, day, Value.count(50, 100.0));
        }
        return population(location, 1e6);
    }

    /** Stamps the facts that follow. */
    public Given reportedOn(int day) {
        reportedAt = START.plusDays(day).atStartOfDay(ZoneOffset.UTC).toInstant();
        return this;
    }

    public Given admissions(String location, int first, int last, double count) {
        return add(new Subject(Kind.ADMISSIONS, location), first, last, Value.count(count));
    }

    public Given sequences(String location, String variant, int first, int last, Value value) {
        return add(new Subject(Kind.SEQUENCES, location, variant), first, last, value);
    }

    public Given cases(String location, int first, int last, double count) {
        return add(new Subject(Kind.CASES, location), first, last, Value.count(count));
    }

    public Given prevalence(String location, int first, int last, double fraction) {
        return add(new Subject(Kind.PREVALENCE, location), first, last, Value.proportion(fraction, null));
    }

    /** Weekly samples of one size, from day 0 on. */
    public Given weekly(String location, double sequenced, double... detections) {
        for (int week = 0; week < detections.length; week++) {
            sequences(location, "V", 7 * week, 7 * week + 6, Value.count(detections[week], sequenced));
        }
        return this;
    }

    public Given travellers(String origin, String destination, int first, int last, double perDay) {
        return add(
                new Subject(Kind.MOBILITY, origin, destination), first, last, Value.count(perDay * (last - first + 1)));
    }

    public Given seats(String destination, int first, int last, double perDay) {
        return add(new Subject(Kind.SEATS, "GB", destination), first, last, Value.count(perDay * (last - first + 1)));
    }

    public Given population(String location, double people) {
        facts.add(new Fact(
                new Subject(Kind.POPULATIONS, location),
                new Report(Report.TIMELESS, reportedAt, Value.population(people))));
        return this;
    }

    public Given add(Subject subject, int first, int last, Value value) {
        facts.add(new Fact(subject, new Report(days(first, last), reportedAt, value)));
        return this;
    }

    public Given without(Predicate<Fact> unwanted) {
        facts.removeIf(unwanted);
        return this;
    }

    public List<Fact> facts() {
        return facts;
    }

    public Stream<LocationFacts> locations() {
        var grouped = new TreeMap<String, SortedMap<Subject, List<Report>>>();
        for (var fact : facts) {
            grouped.computeIfAbsent(fact.subject().location(), location -> new TreeMap<>())
                    .computeIfAbsent(fact.subject(), subject -> new ArrayList<>())
                    .add(fact.report());
        }
        return grouped.entrySet().stream().map(entry -> new LocationFacts(entry.getKey(), entry.getValue()));
    }

    public LocationFacts about(String location) {
        return locations()
                .filter(some -> some.location().equals(location))
                .findFirst()
                .orElseThrow();
    }

    public Estimate estimate(Watch watch, Today today) {
        return Estimate.of(watch, Evidence.of(watch, locations()).on(today));
    }

    public Estimate estimate(Watch watch) {
        return Estimate.of(watch, Evidence.of(watch, locations()));
    }
}
