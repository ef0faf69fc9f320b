package org.landfall.model.evidence;

import java.util.List;
import java.util.Optional;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.watch.MissingFlows;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/** A figure for every day of each route out of one origin, with what was not reported filled in. */
final class Filling {
    /** One week, so that the mean carried forward holds each weekday once and follows a travel ban quickly. */
    private static final int RECENT_DAYS = 7;

    private static final int OCCUPANCY_DAYS = 31;

    private final Rules rules;
    private final List<RouteReports> routes;
    private final Days days;

    /** The watch's threshold, on the days when the origin reported any mobility. */
    private final DailySeries impliedThreshold;

    private final DailySeries mostSuppressedSeats;

    /**
     * All that the filling takes from a watch.
     *
     * @param days every day from the start or the first report to the last report, and one more to hold what is carried forward
     */
    record Rules(MissingFlows fill, Optional<Double> suppressedBelow, double occupancy, Days days) {
        /** A watch with no start of its own takes its occupancy from the latest reports. */
        static Rules of(Watch watch, List<RouteReports> routes) {
            var extents = routes.stream().flatMap(RouteReports::extents).toList();
            int after = extents.stream().mapToInt(Days::last).max().orElse(0) + 1;
            int start = watch.start() == null ? after : watch.span().first();
            return new Rules(
                    watch.get(Parameter.MISSING_FLOWS),
                    watch.find(Parameter.SUPPRESSED_BELOW),
                    watch.find(Parameter.SEAT_OCCUPANCY).orElseGet(() -> occupancyBefore(start, routes)),
                    new Days(extents.stream().mapToInt(Days::first).reduce(start, Math::min), after));
        }
    }

    /**
     * One route on all those days.
     *
     * @param thresholds what it is known to be under, on the days when it is suppressed
     * @param ifUnknown why it cannot count, should a watch's days all be unknown
     */
    record Filled(
            String destination, DailySeries travellers, String flows, DailySeries thresholds, Route.Use ifUnknown) {}

    private Filling(Rules rules, List<RouteReports> routes) {
        this.rules = rules;
        this.routes = routes;
        this.days = rules.days;
        double below = rules.suppressedBelow.orElse(DailySeries.UNKNOWN);
        this.impliedThreshold = DailySeries.of(
                days, day -> routes.stream().anyMatch(route -> route.hasMobilityOn(day)) ? below : DailySeries.UNKNOWN);
        this.mostSuppressedSeats =
                rules.fill == MissingFlows.SEATS_SCALED ? mostSuppressedSeats() : DailySeries.from(0);
    }

    static List<Filled> of(Rules rules, List<RouteReports> routes) {
        return routes.parallelStream().map(new Filling(rules, routes)::fill).toList();
    }

    private Filled fill(RouteReports reports) {
        if (days.length() > 1 && reports.travellers().isKnownThroughout(new Days(days.first(), days.last() - 1))) {
            return fullyReported(reports);
        }
        var thresholds = DailySeries.of(days, day -> threshold(reports, day));
        var fromSeats = fromSeats(reports, thresholds);
        var direct = reports.travellers().during(days).orElse(fromSeats).orElse(thresholds.over(2));
        var travellers = continued(direct);
        int lastDirect = direct.lastKnownDay().orElse(days.first());
        var flows = new StringBuilder(days.length());
        for (int day = days.first(); day <= days.last(); day++) {
            var flow = Flow.UNKNOWN;
            if (reports.travellers().isKnownOn(day)) {
                flow = Flow.REPORTED;
            } else if (direct.isKnownOn(day)) {
                flow = fromSeats.isKnownOn(day) ? Flow.FROM_SEATS : Flow.MIDPOINT;
            } else if (travellers.isKnownOn(day)) {
                flow = day > lastDirect ? Flow.CARRIED_FORWARD : Flow.INTERPOLATED;
            }
            flows.append(flow.letter());
        }
        return new Filled(
                reports.destination(), travellers.unknownAsZero(), flows.toString(), thresholds, whyUnknown(reports));
    }

    /** What {@link #fill} comes to when the only day without a figure is the one that holds what is carried forward. */
    private Filled fullyReported(RouteReports reports) {
        double recent = reports.travellers().meanDuring(new Days(days.last() - RECENT_DAYS, days.last() - 1));
        return new Filled(
                reports.destination(),
                reports.travellers().overwrittenBy(DailySeries.from(days.last(), recent)),
                String.valueOf(Flow.REPORTED.letter()).repeat(days.length() - 1) + Flow.CARRIED_FORWARD.letter(),
                DailySeries.from(0),
                whyUnknown(reports));
    }

    /** The figure that the route is known to be under on a day; unknown if the day is not suppressed. */
    private double threshold(RouteReports route, int day) {
        return route.hasMobilityOn(day) ? route.thresholds().on(day) : impliedThreshold.on(day);
    }

    private DailySeries fromSeats(RouteReports route, DailySeries thresholds) {
        return switch (rules.fill) {
            case MIDPOINT -> DailySeries.from(0);
            case SEATS_SCALED -> {
                var seats = seats(route);
                yield DailySeries.of(
                        days,
                        day -> thresholds.on(day)
                                * (seats.on(day) == 0 ? 0 : seats.on(day) / mostSuppressedSeats.on(day)));
            }
            case SEATS_OCCUPANCY -> {
                var seats = seats(route);
                double ceiling = ceilingWhenUnreported(route);
                yield DailySeries.of(
                        days,
                        day -> thresholds.isKnownOn(day)
                                ? Math.min(rules.occupancy * seats.on(day), thresholds.on(day))
                                : Math.min(rules.occupancy * route.seats().on(day), ceiling));
            }
        };
    }

    /** The watch's threshold also caps days that nobody reported on, unless the route has been seen to reach it. */
    private double ceilingWhenUnreported(RouteReports route) {
        return rules.suppressedBelow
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

    private Route.Use whyUnknown(RouteReports route) {
        if (route.hasMobility()) {
            return Route.Use.REPORTED_TOO_LATE;
        } else if (rules.fill != MissingFlows.SEATS_OCCUPANCY) {
            return Route.Use.SEATS_ONLY;
        }
        return Double.isNaN(rules.occupancy) ? Route.Use.NO_OCCUPANCY : Route.Use.REPORTED_TOO_LATE;
    }
}
