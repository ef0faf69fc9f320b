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

    /** In order of destination. All that count have the same days. */
    public List<Route> of(Watch watch) {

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
        var days = filled.travellers().days();
        var span = span(watch, days);
        if (isTooSuppressed(filled, span, watch)) {
            return Route.leftOut(facts.location(), filled.destination(), Route.Use.TOO_SUPPRESSED);
        }
        var shown = new Days(Math.min(span.first(), days.last()), Math.min(span.last(), days.last()));
        var flows = filled.flows().substring(shown.first() - days.first(), shown.last() - days.first() + 1);
        if (flows.chars().allMatch(letter -> letter == Flow.UNKNOWN.letter())) {
            return Route.leftOut(facts.location(), filled.destination(), filled.ifUnknown());
        }
        var route = new Route(
                facts.location(),
                filled.destination(),
                Route.Use.COUNTED,
                filled.travellers().during(shown),
                flows);
        return shown.first() == span.first() ? route : route.from(span.first());
    }

    /** A watch that has yet to choose its start is given the latest days, as many as it could span. */
    private static Days span(Watch watch, Days filled) {
        if (watch.start() != null) {
            return watch.span();
        }
        int last = Math.max(filled.first(), Math.min(filled.last(), watch.span().last()));
        return new Days(Math.max(filled.first(), last - Watch.LONGEST_SPAN), last);
    }

    private static boolean isTooSuppressed(Filling.Filled filled, Days span, Watch watch) {
        var opening = span.intersect(new Days(span.first(), span.first() + SUPPRESSION_DAYS - 1));
        return watch.find(Parameter.MAX_SUPPRESSED_FRACTION)
                .filter(most -> (double) opening.stream()
                                        .filter(filled.thresholds()::isKnownOn)
                                        .count()
                                / opening.length()
                        > most)
                .isPresent();
    }
}
