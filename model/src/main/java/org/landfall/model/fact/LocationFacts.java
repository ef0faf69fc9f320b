package org.landfall.model.fact;

import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.series.Days;

/** Every version of every fact about one location, its outgoing routes included. */
public final class LocationFacts {
    /** How far back from a watch's start the model looks: enough for the longest windows and the trends before them. */
    public static final int HISTORY_DAYS = 180;

    private final String location;
    private final SortedMap<Subject, List<Report>> bySubject;

    /** The first day on which any report's period ends. A population has no period. */
    private final int earliest;

    private final Nomenclature nomenclature;

    public LocationFacts(String location, SortedMap<Subject, List<Report>> bySubject) {
        this(location, bySubject, Nomenclature.NONE);
    }

    public LocationFacts(String location, SortedMap<Subject, List<Report>> bySubject, Nomenclature nomenclature) {
        this.nomenclature = nomenclature;
        this.location = location;
        this.bySubject = Collections.unmodifiableSortedMap(new TreeMap<>(bySubject));
        int earliest = Integer.MAX_VALUE;
        for (var series : bySubject.entrySet()) {
            if (series.getKey().kind() != Kind.POPULATIONS) {
                var reports = series.getValue();
                for (var report : reports instanceof DailyCounts ? reports.subList(0, 1) : reports) {
                    earliest = Math.min(earliest, report.period().last());
                }
            }
        }
        this.earliest = earliest;
    }

    public String location() {
        return location;
    }

    /** What its variants' names are read by. It is the same in every location. */
    public Nomenclature nomenclature() {
        return nomenclature;
    }

    public SortedMap<Subject, List<Report>> bySubject() {
        return bySubject;
    }

    /** The reports of one kind, by variant or destination. */
    public SortedMap<String, List<Report>> byDetail(Kind kind) {
        var found = new TreeMap<String, List<Report>>();
        bySubject.forEach((subject, reports) -> {
            if (subject.kind() == kind) {
                found.put(subject.detail(), reports);
            }
        });
        return found;
    }

    /** The reports of a kind that has no variant or destination. */
    public List<Report> of(Kind kind) {
        return bySubject.getOrDefault(new Subject(kind, location), List.of());
    }

    /** Only what was known by the end of a day. */
    public LocationFacts asOf(LocalDate date) {
        int day = Days.day(date);
        return keeping((subject, reports) -> reports.stream()
                .filter(report -> report.knownOn(subject.kind()) <= day)
                .toList());
    }

    /** As if the facts that carry no date of reporting had come some days after their periods ended, by kind. */
    public LocationFacts delayedBy(Map<Kind, Integer> lags) {
        var delayed = new TreeMap<>(bySubject);
        delayed.replaceAll((subject, reports) -> {
            var lag = lags.get(subject.kind());
            return lag == null
                    ? reports
                    : reports.stream().map(report -> report.delayedBy(lag)).toList();
        });
        return new LocationFacts(location, delayed, nomenclature);
    }

    /**
     * Only what a watch that starts on this day can depend on. The model sees nothing else, so the rest can be
     * forgotten without changing a result. History is counted back from a series' last report before the start, since
     * that report is carried forward however old it is.
     */
    public LocationFacts neededFrom(int start) {
        if (earliest >= start - HISTORY_DAYS) {
            return this;
        }
        var lastBefore = new HashMap<Subject, Integer>();
        bySubject.forEach((subject, reports) -> lastEndBefore(start, Revisions.standing(subject.kind(), reports))
                .ifPresent(day -> lastBefore.merge(series(subject), day, Math::max)));
        return keeping((subject, reports) -> {
            int from = lastBefore.getOrDefault(series(subject), start) - HISTORY_DAYS;
            return reports instanceof DailyCounts daily
                    ? daily.from(from)
                    : reports.stream()
                            .filter(report -> report.period().last() >= from)
                            .toList();
        });
    }

    private static OptionalInt lastEndBefore(int start, List<Report> standing) {
        var ends = standing instanceof DailyCounts daily
                ? daily.counts().days().stream()
                : standing.stream().mapToInt(report -> report.period().last());
        return ends.filter(day -> day < start).max();
    }

    /** All variants count as one series, since together they may make up a period's total. */
    private static Subject series(Subject subject) {
        return subject.kind() == Kind.SEQUENCES ? new Subject(Kind.SEQUENCES, subject.location(), "all") : subject;
    }

    private LocationFacts keeping(BiFunction<Subject, List<Report>, List<Report>> choice) {
        var kept = new TreeMap<Subject, List<Report>>();
        bySubject.forEach((subject, reports) -> {
            var some = choice.apply(subject, reports);
            if (!some.isEmpty()) {
                kept.put(subject, some);
            }
        });
        return new LocationFacts(location, kept, nomenclature);
    }
}
