package org.landfall.model.screen;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.landfall.model.fact.Report;
import org.landfall.model.place.Country;
import org.landfall.model.series.Days;

/** The doubts about all the routes out of one origin, in few enough words to read. */
public final class TravelDoubts {
    private static final int MOST_ROUTES_NAMED = 12;

    /** Travel figures come out this late as a matter of course. */
    public static final int USUAL_DELAY_DAYS = 62;

    /** One route's zeros are named only if the period before them had this many travellers a day. */
    private static final double BUSY_ROUTE = 20;

    private TravelDoubts() {}

    /** The routes are by destination, and none is empty. */
    public static List<Doubt> of(String origin, SortedMap<String, Screened> routes) {
        var from = "from " + Country.nameOf(origin);
        var doubts = new ArrayList<Doubt>();
        routes.values().forEach(route -> doubts.addAll(route.doubts()));
        int last = routes.values().stream().mapToInt(Screened::lastDay).max().orElse(0);
        int lastTravelled = routes.values().stream()
                .flatMap(route -> lastPositive(route).stream())
                .mapToInt(report -> report.period().last())
                .max()
                .orElse(last);
        if (!routes.isEmpty()) {
            doubts.add(new Doubt(Doubt.Kind.TRAVEL_STOPS, from + " (on " + Days.date(last) + ")", last));
        }
        if (lastTravelled < last) {
            doubts.add(zeroSince("all " + from, lastTravelled + 1));
        }
        routes.forEach((destination, route) -> {
            int ends = route.lastDay();
            if (ends < last - USUAL_DELAY_DAYS) {
                doubts.add(new Doubt(
                        Doubt.Kind.TRAVEL_STOPS,
                        from + " to " + Country.nameOf(destination) + " (on " + Days.date(ends) + ")",
                        ends));
            }
            lastPositive(route)
                    .filter(report -> lastTravelled == last
                            && report.perDay() >= BUSY_ROUTE
                            && report.period().last() + 7 <= ends)
                    .ifPresent(report -> doubts.add(zeroSince(
                            from + " to " + Country.nameOf(destination),
                            report.period().last() + 1)));
        });
        var counts = new EnumMap<Doubt.Kind, Integer>(Doubt.Kind.class);
        return doubts.stream()
                .filter(doubt -> counts.merge(doubt.kind(), 1, Integer::sum) <= MOST_ROUTES_NAMED)
                .toList();
    }

    private static Doubt zeroSince(String routes, int day) {
        return new Doubt(Doubt.Kind.TRAVEL_ZERO, routes + " (since " + Days.date(day) + ")", day);
    }

    private static Optional<Report> lastPositive(Screened route) {
        var reports = route.reports();
        return IntStream.iterate(reports.size() - 1, i -> i >= 0, i -> i - 1)
                .mapToObj(reports::get)
                .filter(report -> report.value().amount() > 0)
                .findFirst();
    }
}
