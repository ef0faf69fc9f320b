package org.landfall.model.evidence;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.watch.MissingFlows;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/** Turns one origin's travel reports into a figure for every day of each route, filling what was not reported. */
public final class Departures {
    /** One week, so that the mean carried forward holds each weekday once and follows a travel ban quickly. */
    private static final int RECENT_DAYS = 7;

    private static final int OCCUPANCY_DAYS = 31;
    private static final int SUPPRESSION_DAYS = 30;

    private final Watch watch;
    private final String origin;
    private final List<RouteReports> routes;
    private final MissingFlows fill;

    /** Every day with a report or in reach of the watch, and one more to hold what is carried forward. */
    private final Days days;

    /** The watch's threshold, on the days when the origin reported any mobility. */
    private final DailySeries impliedThreshold;

    private final double occupancy;
    private final DailySeries mostSuppressedSeats;

    private Departures(Watch watch, String origin, List<RouteReports> routes) {
        this.watch = watch;
        this.origin = origin;
        this.routes = routes;
        this.fill = watch.get(Parameter.MISSING_FLOWS);
        int start = watch.span().first();
        var extents = routes.stream().flatMap(RouteReports::extents).toList();
        this.days = new Days(
                extents.stream().mapToInt(Days::first).reduce(start, Math::min),
                extents.stream().mapToInt(Days::last).reduce(start, Math::max) + 1);
        double below = watch.find(Parameter.SUPPRESSED_BELOW).orElse(DailySeries.UNKNOWN);
        this.impliedThreshold = DailySeries.of(
                days, day -> routes.stream().anyMatch(route -> route.hasMobilityOn(day)) ? below : DailySeries.UNKNOWN);
        this.occupancy = watch.find(Parameter.SEAT_OCCUPANCY).orElseGet(() -> occupancyBefore(start, routes));
        this.mostSuppressedSeats = fill == MissingFlows.SEATS_SCALED ? mostSuppressedSeats() : DailySeries.from(0);
    }

    /** The routes out of a location, in order of destination; none if the watch does not start from there. */
    public static List<Route> of(Watch watch, LocationFacts all) {
        return from(all).apply(watch);
    }

    /** The same for several watches, settling the reports once for all that need the same ones. Not thread-safe. */
    public static Function<Watch, List<Route>> from(LocationFacts all) {
        var settled = new IdentityHashMap<LocationFacts, List<RouteReports>>();
        return watch -> {
            if (!watch.mayStartFrom(all.location())) {
                return List.of();
            }
            var routes = settled.computeIfAbsent(all.neededFrom(watch.span().first()), Departures::settle);
            return routes.stream()
                    .map(new Departures(watch, all.location(), routes)::route)
                    .toList();
        };
    }

    private static List<RouteReports> settle(LocationFacts facts) {
        var mobility = facts.byDetail(Kind.MOBILITY);
        var seats = facts.byDetail(Kind.SEATS);
        var destinations = new TreeSet<>(mobility.keySet());
        destinations.addAll(seats.keySet());
        destinations.remove(facts.location());
        return destinations.stream()
                .map(to -> RouteReports.of(to, mobility.getOrDefault(to, List.of()), seats.getOrDefault(to, List.of())))
                .filter(route -> route.extents().findAny().isPresent())
                .toList();
    }

    private Route route(RouteReports reports) {
        if (isTooSuppressed(reports)) {
            return Route.leftOut(origin, reports.destination(), Route.Use.TOO_SUPPRESSED);
        }
        var fromSeats = fromSeats(reports);
        var direct = DailySeries.of(days, reports.travellers()::on)
                .orElse(fromSeats)
                .orElse(DailySeries.of(days, day -> threshold(reports, day) / 2));
        var travellers = continued(direct);
        int lastDirect = direct.lastKnownDay().orElse(days.first());
        var shown = watch.span().intersect(days);
        var flows = shown.stream()
                .mapToObj(day -> {
                    if (reports.travellers().isKnownOn(day)) {
                        return Flow.REPORTED;
                    } else if (direct.isKnownOn(day)) {
                        return fromSeats.isKnownOn(day) ? Flow.FROM_SEATS : Flow.MIDPOINT;
                    } else if (travellers.isKnownOn(day)) {
                        return day > lastDirect ? Flow.CARRIED_FORWARD : Flow.INTERPOLATED;
                    }
                    return Flow.UNKNOWN;
                })
                .toList();
        if (flows.stream().allMatch(Flow.UNKNOWN::equals)) {
            return Route.leftOut(origin, reports.destination(), whyUnknown(reports));
        }
        return Route.counted(
                origin, reports.destination(), travellers.during(shown).unknownAsZero(), flows);
    }

    /** The figure that the route is known to be under on a day; unknown if the day is not suppressed. */
    private double threshold(RouteReports route, int day) {
        return route.hasMobilityOn(day) ? route.thresholds().on(day) : impliedThreshold.on(day);
    }

    private DailySeries fromSeats(RouteReports route) {
        return switch (fill) {
            case MIDPOINT -> DailySeries.from(0);
            case SEATS_SCALED -> {
                var seats = seats(route);
                yield DailySeries.of(
                        days,
                        day -> threshold(route, day)
                                * (seats.on(day) == 0 ? 0 : seats.on(day) / mostSuppressedSeats.on(day)));
            }
            case SEATS_OCCUPANCY -> {
                var seats = seats(route);
                double ceiling = ceilingWhenUnreported(route);
                yield DailySeries.of(
                        days,
                        day -> Double.isNaN(threshold(route, day))
                                ? Math.min(occupancy * route.seats().on(day), ceiling)
                                : Math.min(occupancy * seats.on(day), threshold(route, day)));
            }
        };
    }

    /** The watch's threshold also caps days that nobody reported on, unless the route has been seen to reach it. */
    private double ceilingWhenUnreported(RouteReports route) {
        return watch.find(Parameter.SUPPRESSED_BELOW)
                .filter(below -> route.travellers().firstDayAtLeast(below).isEmpty())
                .orElse(Double.POSITIVE_INFINITY);
    }

    private DailySeries seats(RouteReports route) {
        return continued(route.seats().during(days));
    }

    private DailySeries mostSuppressedSeats() {
        var most = new double[days.length()];
        for (var route : routes) {
            var seats = seats(route);
            days.stream()
                    .filter(day -> seats.isKnownOn(day) && !Double.isNaN(threshold(route, day)))
                    .forEach(day -> most[day - days.first()] = Math.max(most[day - days.first()], seats.on(day)));
        }
        return DailySeries.from(days.first(), most);
    }

    private static double occupancyBefore(int start, List<RouteReports> routes) {
        double travellers = 0;
        double seats = 0;
        for (var route : routes) {
            for (int day = start - OCCUPANCY_DAYS; day < start; day++) {
                if (route.travellers().isKnownOn(day) && route.seats().isKnownOn(day)) {
                    travellers += route.travellers().on(day);
                    seats += route.seats().on(day);
                }
            }
        }
        return seats > 0 ? travellers / seats : DailySeries.UNKNOWN;
    }

    /** Gaps interpolated, and the recent mean carried forward past the last known day. */
    private static DailySeries continued(DailySeries known) {
        int last = known.lastKnownDay().orElse(known.days().last());
        double recent = known.meanDuring(new Days(last - RECENT_DAYS + 1, last));
        var joined = known.interpolated();
        return DailySeries.of(known.days(), day -> day > last ? recent : joined.on(day));
    }

    private boolean isTooSuppressed(RouteReports route) {
        int start = watch.span().first();
        var opening = watch.span().intersect(new Days(start, start + SUPPRESSION_DAYS - 1));
        return watch.find(Parameter.MAX_SUPPRESSED_FRACTION)
                .filter(most -> (double) opening.stream()
                                        .filter(day -> !Double.isNaN(threshold(route, day)))
                                        .count()
                                / opening.length()
                        > most)
                .isPresent();
    }

    private Route.Use whyUnknown(RouteReports route) {
        if (route.hasMobility()) {
            return Route.Use.REPORTED_TOO_LATE;
        } else if (fill != MissingFlows.SEATS_OCCUPANCY) {
            return Route.Use.SEATS_ONLY;
        }
        return Double.isNaN(occupancy) ? Route.Use.NO_OCCUPANCY : Route.Use.REPORTED_TOO_LATE;
    }
}
