package org.landfall.app.store;

import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.landfall.avro.internal.StoredReport;
import org.landfall.model.fact.DailyCounts;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Revisions;
import org.landfall.model.fact.Subject;
import org.landfall.model.series.Days;

/**
 * Each origin's travel with its revisions settled, kept for as long as the heap has room. A change then reads only the
 * blocks of days that it touched. Belongs to its task's thread.
 */
public final class StandingTravel {
    /** Facts expire when they are all read, so that is done this often. */
    private static final Duration LONGEST_KEPT = Duration.ofDays(7);

    /** Reports that are not {@link DailyCounts} take over ten times the room. An origin with more is read whole each time. */
    private static final int MOST_UNPACKED = 5000;

    private final FactStore facts;
    private final Map<String, SoftReference<Kept>> kept = new HashMap<>();

    private record Kept(SortedMap<Subject, List<Report>> series, Set<Days> touched, long readAt) {}

    public StandingTravel(FactStore facts) {
        this.facts = facts;
    }

    /** To be called for each report of travel that changes the store. */
    public void touch(String origin, StoredReport report) {
        keptOf(origin).ifPresent(known -> known.touched.add(FactStore.blockOf(report)));
    }

    /** The standing reports. The last argument reads every version, when that is needed. */
    public SortedMap<Subject, List<Report>> of(
            String origin, long now, Supplier<SortedMap<Subject, List<Report>>> whole) {
        var known = keptOf(origin)
                .filter(some -> now - some.readAt < LONGEST_KEPT.toMillis())
                .orElseGet(() -> {
                    var series = whole.get();
                    series.replaceAll(
                            (subject, versions) -> DailyCounts.packed(Revisions.standing(subject.kind(), versions)));
                    return new Kept(series, new TreeSet<>(), now);
                });
        for (var block : known.touched) {
            facts.readTravel(origin, block)
                    .forEach((subject, versions) -> known.series.put(
                            subject,
                            DailyCounts.replacing(
                                    known.series.getOrDefault(subject, List.of()),
                                    block,
                                    Revisions.standing(subject.kind(), versions))));
        }
        known.touched.clear();
        int unpacked = known.series.values().stream()
                .mapToInt(reports -> reports instanceof DailyCounts ? 0 : reports.size())
                .sum();
        kept.put(origin, new SoftReference<>(unpacked <= MOST_UNPACKED ? known : null));
        return known.series;
    }

    private Optional<Kept> keptOf(String origin) {
        return Optional.ofNullable(kept.get(origin)).map(SoftReference::get);
    }
}
