package org.landfall.model.evidence;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/**
 * The routes out of one location, as each watch sees them. Watches that need the same reports, or fill them by the same
 * rules, share that work. Not thread-safe.
 */
public final class Departures {
    private static final int SUPPRESSION_DAYS = 30;

    private final LocationFacts facts;
    private final Map<LocationFacts, Settled> settled = new HashMap<>();

    private record Settled(List<RouteReports> reports, Map<Filling.Rules, List<Filling.Filled>> filled) {}

    public Departures(LocationFacts facts) {
        this.facts = facts;
    }

    /** In order of destination; none if the watch does not start from here. All that count have the same days. */
    public List<Route> of(Watch watch) {
        if (!watch.mayStartFrom(facts.location())) {
            return List.of();
        }
        var routes = settled.computeIfAbsent(facts.neededFrom(watch.span().first()), Departures::settle);
        return routes
                .filled
                .computeIfAbsent(Filling.Rules.of(watch, routes.reports), rules -> Filling.of(rules, routes.reports))
                .stream()
                .map(filled -> route(filled, watch))
                .toList();
    }

    private static Settled settle(LocationFacts facts) {
        var mobility = facts.byDetail(Kind.MOBILITY);
        var seats = facts.byDetail(Kind.SEATS);
        var destinations = new TreeSet<>(mobility.keySet());
        destinations.addAll(seats.keySet());
        destinations.remove(facts.location());
        return new Settled(
                List.copyOf(destinations).parallelStream()
                        .map(to -> RouteReports.of(
                                to, mobility.getOrDefault(to, List.of()), seats.getOrDefault(to, List.of())))
                        .filter(route -> route.extents().findAny().isPresent())
                        .toList(),
                new HashMap<>());
    }

    private Route route(Filling.Filled filled, Watch watch) {
        if (isTooSuppressed(filled, watch)) {
            return Route.leftOut(facts.location(), filled.destination(), Route.Use.TOO_SUPPRESSED);
        }
        var days = filled.travellers().days();
        var shown = watch.span().intersect(days);
        var flows = filled.flows().substring(shown.first() - days.first(), shown.last() - days.first() + 1);
        return flows.chars().allMatch(letter -> letter == Flow.UNKNOWN.letter())
                ? Route.leftOut(facts.location(), filled.destination(), filled.ifUnknown())
                : new Route(
                        facts.location(),
                        filled.destination(),
                        Route.Use.COUNTED,
                        filled.travellers().during(shown),
                        flows);
    }

    private static boolean isTooSuppressed(Filling.Filled filled, Watch watch) {
        int start = watch.span().first();
        var opening = watch.span().intersect(new Days(start, start + SUPPRESSION_DAYS - 1));
        return watch.find(Parameter.MAX_SUPPRESSED_FRACTION)
                .filter(most -> (double) opening.stream()
                                        .filter(filled.thresholds()::isKnownOn)
                                        .count()
                                / opening.length()
                        > most)
                .isPresent();
    }
}
