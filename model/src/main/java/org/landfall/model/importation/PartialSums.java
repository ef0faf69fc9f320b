package org.landfall.model.importation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.evidence.Route;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.growth.Detections;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;

/**
 * Adds up what reaches each destination from all origins. It sums them in fixed groups, and keeps each group's sums for
 * the next call. So a revision at one origin costs one group, and a new day only the last weeks of each. The result is the
 * same to the last bit as with nothing kept. Not thread-safe.
 */
public final class PartialSums {
    private static final int SMALLEST_GROUP = 12;

    /** Each group keeps sums for all its destinations, so this bounds the memory. */
    private static final int MOST_GROUPS = 20;

    /** A new day of data moves the projection of about this many days before it, and as a rule nothing earlier. */
    private static final int UNSETTLED_DAYS = 42;

    private final LongAdder routeDaysSummed = new LongAdder();
    private List<Summed> kept = List.of();

    /** An origin's reports, and the routes out of it that count. */
    public record Sender(Surveillance place, Detections detections, List<Route> routes) {}

    /** All that a group's sums depend on. */
    private record Group(Watch watch, Days days, int dataDay, List<Sender> senders) {
        Arrivals nothingYet(String destination) {
            return new Arrivals(destination, days, dataDay, watch);
        }

        int settledBefore() {
            return Math.max(days.first(), Math.min(dataDay, days.last()) - UNSETTLED_DAYS);
        }
    }

    /** The origins are the group's senders, in order. */
    private record Summed(Group group, List<Origin> origins, Map<String, Arrivals> arrivals) {}

    /** How many days of routes the last call added up. */
    long routeDaysSummed() {
        return routeDaysSummed.sum();
    }

    /** About how much memory the sums of so many origins take, for each destination and day. */
    public static int bytesPerDestinationAndDay(int origins) {
        return 7 * Double.BYTES * Math.min(MOST_GROUPS, (origins + SMALLEST_GROUP - 1) / SMALLEST_GROUP);
    }

    /** In order of destination. */
    public List<RiskCurve> risks(Watch watch, Days days, int dataDay, List<Sender> senders) {
        var before = kept;
        routeDaysSummed.reset();
        int size = Math.max(SMALLEST_GROUP, (senders.size() + MOST_GROUPS - 1) / MOST_GROUPS);
        kept = IntStream.range(0, (senders.size() + size - 1) / size)
                .parallel()
                .mapToObj(i -> {
                    var group = new Group(
                            watch,
                            days,
                            dataDay,
                            List.copyOf(senders.subList(i * size, Math.min((i + 1) * size, senders.size()))));
                    return sum(group, i < before.size() ? before.get(i) : null);
                })
                .toList();
        var destinations = kept.stream()
                .flatMap(summed -> summed.arrivals.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        return destinations.parallelStream()
                .map(destination -> {
                    var all = new Arrivals(destination, days, dataDay, watch);
                    kept.forEach(summed -> Optional.ofNullable(summed.arrivals.get(destination))
                            .ifPresent(all::add));
                    return all.curve();
                })
                .toList();
    }

    private Summed sum(Group group, @Nullable Summed before) {
        if (before != null && before.group.equals(group)) {
            return new Summed(group, before.origins, before.arrivals);
        }
        var origins = IntStream.range(0, group.senders.size())
                .mapToObj(i -> origin(group, i, before))
                .toList();
        var arrivals = new HashMap<String, Arrivals>();
        int from = group.days.first();
        if (before != null && agreeOnSettledDays(group, origins, before)) {
            int resumed = before.group.settledBefore();
            before.arrivals.forEach((destination, sums) ->
                    arrivals.put(destination, group.nothingYet(destination).resuming(sums, resumed)));
            from = resumed;
        }
        for (int i = 0; i < origins.size(); i++) {
            for (var route : group.senders.get(i).routes) {
                arrivals.computeIfAbsent(route.destination(), group::nothingYet)
                        .add(origins.get(i), route, from, group.settledBefore());
            }
            routeDaysSummed.add((long) group.senders.get(i).routes.size() * (group.days.last() + 1 - from));
        }
        return new Summed(group, origins, arrivals);
    }

    private static Origin origin(Group group, int i, @Nullable Summed before) {
        var sender = group.senders.get(i);
        return before != null
                        && i < before.origins.size()
                        && before.group.watch.equals(group.watch)
                        && before.group.days.equals(group.days)
                        && before.group.senders.get(i).place.equals(sender.place)
                ? before.origins.get(i)
                : Origin.of(sender.place, sender.detections, group.days, group.watch);
    }

    /** Whether all that went into the days which were settled before is still the same. */
    private static boolean agreeOnSettledDays(Group group, List<Origin> origins, Summed before) {
        int settled = before.group.settledBefore();
        if (!group.watch.equals(before.group.watch)
                || origins.size() != before.origins.size()
                || group.settledBefore() < settled) {
            return false;
        }
        for (int i = 0; i < origins.size(); i++) {
            var routes = group.senders.get(i).routes;
            var earlier = before.group.senders.get(i).routes;
            if (!origins.get(i).location().equals(before.origins.get(i).location())
                    || origins.get(i).firstDifferenceFrom(before.origins.get(i)) < settled
                    || routes.size() != earlier.size()
                    || IntStream.range(0, routes.size())
                            .anyMatch(route -> routes.get(route).firstDifferenceFrom(earlier.get(route)) < settled)) {
                return false;
            }
        }
        return true;
    }
}
