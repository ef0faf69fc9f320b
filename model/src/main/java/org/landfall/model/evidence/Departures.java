package org.landfall.model.evidence;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.fact.Subject;
import org.landfall.model.screen.Doubt;
import org.landfall.model.screen.Screened;
import org.landfall.model.screen.TravelDoubts;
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
    private final Map<Integer, LocationFacts> needed = new HashMap<>();
    private final Map<Needs, Settled> settled = new HashMap<>();

    private record Needs(LocationFacts facts, boolean asReported) {}

    private record Settled(
            List<RouteReports> reports, List<Doubt> doubts, Map<Filling.Rules, List<Filling.Filled>> filled) {}

    public Departures(LocationFacts facts) {
        this.facts = facts;
    }

    /** In order of destination. All that count have the same days. */
    public List<Route> of(Watch watch) {

        var routes = settledFor(watch);
        return routes
                .filled
                .computeIfAbsent(Filling.Rules.of(watch, routes.reports), rules -> Filling.of(rules, routes.reports))
                .stream()
                .map(filled -> route(filled, watch))
                .toList();
    }

    public List<Doubt> doubts(Watch watch) {
        return settledFor(watch).doubts;
    }

    private Settled settledFor(Watch watch) {
        return settled.computeIfAbsent(
                new Needs(
                        needed.computeIfAbsent(watch.span().first(), facts::neededFrom),
                        watch.get(Parameter.TAKE_AS_REPORTED)),
                Departures::settle);
    }

    private static Settled settle(Needs needs) {
        var origin = needs.facts.location();
        var destinations = new TreeSet<>(needs.facts.byDetail(Kind.MOBILITY).keySet());
        destinations.addAll(needs.facts.byDetail(Kind.SEATS).keySet());
        destinations.remove(origin);
        var screened = new ConcurrentSkipListMap<String, Screened>();
        var routes = List.copyOf(destinations).parallelStream()
                .map(to -> {
                    var mobility = screen(needs, new Subject(Kind.MOBILITY, origin, to));
                    var seats = screen(needs, new Subject(Kind.SEATS, origin, to));
                    Stream.of(mobility, seats)
                            .filter(series -> !series.reports().isEmpty())
                            .findFirst()
                            .ifPresent(series -> screened.put(to, series));
                    return RouteReports.of(to, mobility, seats);
                })
                .filter(route -> route.extents().findAny().isPresent())
                .toList();
        return new Settled(routes, TravelDoubts.of(origin, screened), new HashMap<>());
    }

    private static Screened screen(Needs needs, Subject route) {
        var versions = needs.facts.bySubject().getOrDefault(route, List.of());
        return needs.asReported ? Screened.asReported(route, versions) : Screened.of(route, versions, false);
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
