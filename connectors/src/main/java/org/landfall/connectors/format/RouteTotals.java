package org.landfall.connectors.format;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.landfall.connectors.source.Harvest;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

/** Adds up figures by route and period, for sources whose rows are finer than countries. Not thread-safe. */
final class RouteTotals {
    private final Kind kind;
    private final SortedMap<Subject, Map<Days, Double>> totals = new TreeMap<>();
    private final SortedSet<Days> periods = new TreeSet<>();

    RouteTotals(Kind kind) {
        this.kind = kind;
    }

    /** Journeys within a country are left out. */
    void add(String origin, String destination, Days period, double amount) {
        periods.add(period);
        if (!origin.equals(destination)) {
            totals.computeIfAbsent(new Subject(kind, origin, destination), route -> new HashMap<>())
                    .merge(period, Value.count(amount).amount(), Double::sum);
        }
    }

    /** Takes from the other only the routes and periods that this one lacks. */
    void fillFrom(RouteTotals other) {
        periods.addAll(other.periods);
        other.totals.forEach((route, figures) ->
                figures.forEach(totals.computeIfAbsent(route, unused -> new HashMap<>())::putIfAbsent));
    }

    /** The value given stands for a route that has no row in a period which other routes have. */
    void sendTo(Harvest harvest, Optional<Value> whenAbsent) {
        totals.forEach((route, figures) -> periods.forEach(period -> Optional.ofNullable(figures.get(period))
                .map(Value::count)
                .or(() -> whenAbsent)
                .ifPresent(value -> harvest.add(route, period, value))));
    }
}
