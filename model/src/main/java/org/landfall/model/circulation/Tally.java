package org.landfall.model.circulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.model.evidence.Sequencing;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.lineage.Scheme;
import org.landfall.model.screen.LoneRows;
import org.landfall.model.series.Days;

/**
 * One location's sequences over about a week, by name. Days are joined into weeks, which loses little and keeps thousands of
 * lineages small enough to send on.
 *
 * @param scheme that of its names, if they have one
 * @param counts by name as reported; none is negative
 * @param total at least their sum
 */
public record Tally(
        String location, Optional<Scheme> scheme, Days days, SortedMap<String, Double> counts, double total) {
    static final int HISTORY_DAYS = 180;
    private static final int WEEK = 7;

    /** In order for each scheme, over the last half year for which the location has sequences. */
    public static List<Tally> of(LocationFacts facts) {
        var names = facts.byDetail(Kind.SEQUENCES).keySet();
        if (Scheme.areMixed(names)) {
            return Stream.of(Scheme.values())
                    .flatMap(scheme -> of(facts.location(), Optional.of(scheme), new Sequencing(facts, scheme::claims)))
                    .toList();
        }
        var schemes = names.stream()
                .flatMap(name -> Scheme.of(name).stream())
                .collect(Collectors.groupingBy(scheme -> scheme, TreeMap::new, Collectors.counting()));
        return of(
                        facts.location(),
                        schemes.entrySet().stream()
                                .max(Map.Entry.comparingByValue())
                                .map(Map.Entry::getKey),
                        Sequencing.of(facts))
                .toList();
    }

    /** Tells it from its location's others. */
    public String name() {
        return scheme.map(Scheme::name).orElse("") + "/" + Math.floorDiv(days.last(), WEEK);
    }

    private static Stream<Tally> of(String location, Optional<Scheme> scheme, Sequencing sequencing) {
        var samples = sequencing.compositions();
        if (samples.isEmpty()) {
            return Stream.empty();
        }
        var periods = samples.stream().map(Sequencing.Composition::days).toList();
        int newest = periods.get(periods.size() - 1 - LoneRows.atEndOf(periods)).last();
        var weeks = samples.stream()
                .filter(sample -> sample.days().last() > newest - HISTORY_DAYS)
                .collect(Collectors.groupingBy(
                        sample -> Math.floorDiv(sample.days().last(), WEEK), TreeMap::new, Collectors.toList()));
        return weeks.values().stream().map(week -> {
            var counts = new TreeMap<String, Double>();
            week.forEach(sample -> sample.counts()
                    .forEach((name, count) -> counts.merge(sequencing.spelling(name), count, Double::sum)));
            var days = new Days(
                    week.get(0).days().first(), week.get(week.size() - 1).days().last());
            return new Tally(
                    location,
                    scheme,
                    days,
                    counts,
                    week.stream().mapToDouble(Sequencing.Composition::total).sum());
        });
    }
}
