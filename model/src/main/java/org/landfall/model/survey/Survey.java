package org.landfall.model.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.landfall.model.Words;
import org.landfall.model.evidence.Reading;
import org.landfall.model.evidence.Sequencing;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Revisions;
import org.landfall.model.fact.Subject;
import org.landfall.model.growth.Detections;
import org.landfall.model.screen.Doubt;
import org.landfall.model.screen.Screened;
import org.landfall.model.screen.TravelDoubts;
import org.landfall.model.series.Days;

/** What a set of facts covers, where it has gaps, and what looks odd in it. Not thread-safe. */
public final class Survey {

    private final Map<Kind, Extent> extents = new EnumMap<>(Kind.class);
    private final SortedSet<String> variants = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, List<String>> gaps = new TreeMap<>();
    private final Map<String, List<String>> oddities = new TreeMap<>();
    private final List<Doubt> doubts = new ArrayList<>();
    private int lastSurveyed;

    private static final class Extent {
        final SortedSet<String> locations = new TreeSet<>();
        final SortedSet<Integer> lengths = new TreeSet<>();
        long series;
        long facts;
        long revisions;
        int first = Integer.MAX_VALUE;
        int last = Integer.MIN_VALUE;
    }

    private Survey() {}

    public static Survey of(Stream<LocationFacts> locations) {
        var survey = new Survey();
        locations.forEach(survey::add);
        return survey;
    }

    public List<String> coverage() {
        var lines = new ArrayList<String>();
        extents.forEach((kind, extent) -> {
            var places = kind.isTravel()
                    ? Words.count(extent.series, "route", "routes") + " from " + Words.list(extent.locations)
                    : Words.count(extent.locations.size(), "location", "locations") + " ("
                            + Words.list(extent.locations) + ")";
            var lengths = extent.lengths.size() == 1
                    ? extent.lengths.first().toString()
                    : extent.lengths.first() + " to " + extent.lengths.last();
            var when = kind == Kind.POPULATIONS
                    ? ""
                    : ", " + new Days(extent.first, extent.last) + ", in periods of " + lengths
                            + (lengths.equals("1") ? " day" : " days");
            var revised = extent.revisions == 0
                    ? ""
                    : ", and " + Words.count(extent.revisions, "earlier version", "earlier versions");
            lines.add(Words.of(kind) + ": " + places + when + "; " + Words.count(extent.facts, "fact", "facts")
                    + revised);
        });
        if (!variants.isEmpty()) {
            lines.add("variants: " + Words.list(variants));
        }
        return lines;
    }

    public List<String> gaps() {
        return lines(gaps);
    }

    public List<String> oddities() {
        var current = doubts.stream()
                .filter(doubt -> doubt.kind() != Doubt.Kind.TRAVEL_STOPS
                        || doubt.day() < lastSurveyed - TravelDoubts.USUAL_DELAY_DAYS);
        return Stream.concat(Doubt.sentences(current).values().stream(), lines(oddities).stream())
                .toList();
    }

    private void add(LocationFacts facts) {
        var routes = new TreeMap<String, Screened>();
        facts.bySubject().forEach((subject, reports) -> {
            var standing = Revisions.standing(subject.kind(), reports);
            if (!standing.isEmpty()) {
                measure(subject, standing, reports.size());
                if (subject.kind() != Kind.SEQUENCES && subject.kind() != Kind.POPULATIONS) {
                    findGaps(
                            subject.kind(),
                            subject.location() + (subject.kind().isTravel() ? " to " + subject.detail() : ""),
                            screened(subject, reports, routes).stream()
                                    .map(Report::period)
                                    .toList());
                }
            }
        });
        doubts.addAll(TravelDoubts.of(facts.location(), routes));
        var sequencing = Sequencing.of(facts);
        doubts.addAll(sequencing.doubts());
        findGaps(
                Kind.SEQUENCES,
                facts.location(),
                sequencing.compositions().stream()
                        .map(Sequencing.Composition::days)
                        .toList());
        for (var variant : facts.byDetail(Kind.SEQUENCES).keySet()) {
            Detections.of(sequencing.shareOf(variant::equalsIgnoreCase)).stray().stream()
                    .map(Reading::period)
                    .min(Comparator.naturalOrder())
                    .ifPresent(period -> note(
                            oddities,
                            "stray sequences of " + variant + ", probably misdated",
                            facts.location() + " " + period.start()));
        }
    }

    private void measure(Subject subject, List<Report> standing, int versions) {
        var extent = extents.computeIfAbsent(subject.kind(), kind -> new Extent());
        extent.locations.add(subject.location());
        extent.series++;
        extent.facts += standing.size();
        extent.revisions += versions - standing.size();
        for (var report : standing) {
            extent.first = Math.min(extent.first, report.period().first());
            extent.last = Math.max(extent.last, report.period().last());
            extent.lengths.add(report.period().length());
        }
        if (subject.kind().isSurveillance()) {
            lastSurveyed = Math.max(lastSurveyed, extent.last);
        }
        if (subject.kind() == Kind.SEQUENCES) {
            variants.add(subject.detail());
        } else if (subject.kind().isTravel() && subject.location().equals(subject.detail())) {
            note(oddities, "routes that end where they start, which are not used", subject.location());
        }
    }

    private void findGaps(Kind kind, String series, List<Days> periods) {
        int missing = 0;
        int firstMissing = 0;
        boolean overlaps = false;
        for (int i = 1, covered = periods.isEmpty() ? 0 : periods.get(0).last(); i < periods.size(); i++) {
            int gap = periods.get(i).first() - covered - 1;
            firstMissing = missing == 0 ? covered + 1 : firstMissing;
            missing += Math.max(0, gap);
            overlaps |= gap < 0;
            covered = Math.max(covered, periods.get(i).last());
        }
        if (missing > 0) {
            note(
                    gaps,
                    Words.of(kind),
                    series + " (" + Words.count(missing, "day", "days") + ", the first " + Days.date(firstMissing)
                            + ")");
        }
        if (overlaps) {
            note(oddities, "overlapping periods of " + Words.of(kind) + ", of which each day takes one", series);
        }
    }

    /** Populations and sequences are not series of this kind. */
    private List<Report> screened(Subject subject, List<Report> versions, SortedMap<String, Screened> routes) {
        var series = Screened.of(subject, versions, false);
        if (!subject.kind().isTravel()) {
            doubts.addAll(series.doubts());
        } else {
            routes.putIfAbsent(subject.detail(), series);
        }
        return series.reports();
    }

    private static void note(Map<String, List<String>> notes, String what, String where) {
        notes.computeIfAbsent(what, unused -> new ArrayList<>()).add(where);
    }

    private static List<String> lines(Map<String, List<String>> notes) {
        return notes.entrySet().stream()
                .map(note -> note.getKey() + ": " + Words.list(note.getValue()))
                .toList();
    }
}
