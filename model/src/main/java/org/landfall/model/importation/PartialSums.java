package org.landfall.model.importation;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.evidence.Route;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.growth.Detections;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;

/**
 * Adds up what reaches each destination from all origins. It sums them in fixed groups, and keeps each group's sums for the
 * next call. So a revision at one origin costs one group, and a new day only the last weeks of each. The result is the same
 * to the last bit as with nothing kept. Not thread-safe.
 */
public final class PartialSums {
    private static final int SMALLEST_GROUP = 12;

    /** Each group keeps sums for all its destinations, so this bounds the memory. */
    private static final int MOST_GROUPS = 20;

    /** A new day of data moves the projection of about this many days before it, and as a rule nothing earlier. */
    private static final int UNSETTLED_DAYS = 42;

    private List<Group> kept = List.of();

    /** An origin's reports, and the routes out of it that count. */
    public record Sender(Surveillance place, Detections detections, List<Route> routes) {
        /** With the routes that pass a test of origin and destination. Empty if none does. */
        public Optional<Sender> only(BiPredicate<String, String> wanted) {
            var some = routes.stream()
                    .filter(route -> wanted.test(route.origin(), route.destination()))
                    .toList();
            return some.isEmpty() ? Optional.empty() : Optional.of(new Sender(place, detections, some));
        }
    }

    /** What the sums are wanted for. */
    private record Request(Watch watch, Days days, int dataDay) {
        Arrivals nothingYet(String destination) {
            return new Arrivals(destination, days, dataDay, watch);
        }

        Days settled() {
            return new Days(days.first(), Math.max(days.first(), Math.min(dataDay, days.last()) - UNSETTLED_DAYS) - 1);
        }
    }

    /**
     * What is kept of one sender. Its routes are most of a watch's memory, so they are not held on to once they are replaced.
     *
     * @param settledRoutes their fingerprint over the settled days
     * @param agrees whether all that went into the days which the call before settled is still the same
     */
    private record Member(
            Surveillance place, Origin origin, List<WeakReference<Route>> routes, long settledRoutes, boolean agrees) {
        boolean isStill(Sender sender) {
            return place.equals(sender.place)
                    && routes.size() == sender.routes.size()
                    && IntStream.range(0, routes.size())
                            .allMatch(i ->
                                    sender.routes.get(i).equals(routes.get(i).get()));
        }
    }

    /** Some origins, and what they send to each destination. The last figure is how many days of routes the call added. */
    private record Group(Request request, List<Member> members, Map<String, Arrivals> arrivals, long routeDays) {}

    /** About how much memory the sums of so many origins take, for each destination and day. */
    public static int bytesPerDestinationAndDay(int origins) {
        return 7 * Double.BYTES * Math.min(MOST_GROUPS, (origins + SMALLEST_GROUP - 1) / SMALLEST_GROUP);
    }

    /** In order of destination. */
    public List<RiskCurve> risks(Watch watch, Days days, int dataDay, List<Sender> senders) {
        var request = new Request(watch, days, dataDay);
        var before = kept;
        int size = Math.max(SMALLEST_GROUP, (senders.size() + MOST_GROUPS - 1) / MOST_GROUPS);
        kept = IntStream.range(0, (senders.size() + size - 1) / size)
                .parallel()
                .mapToObj(i -> {
                    var some = senders.subList(i * size, Math.min((i + 1) * size, senders.size()));
                    boolean isLike = i < before.size()
                            && before.get(i).request.watch.equals(watch)
                            && before.get(i).members.size() == some.size();
                    return sum(request, some, isLike ? before.get(i) : null);
                })
                .toList();
        var destinations = kept.stream()
                .flatMap(group -> group.arrivals.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        return destinations.parallelStream()
                .map(destination -> {
                    var all = request.nothingYet(destination);
                    kept.forEach(group ->
                            Optional.ofNullable(group.arrivals.get(destination)).ifPresent(all::add));
                    return all.curve();
                })
                .toList();
    }

    /** How many days of routes the last call added up. */
    long routeDaysSummed() {
        return kept.stream().mapToLong(Group::routeDays).sum();
    }

    /** The group before is of the same watch and size. */
    private static Group sum(Request request, List<Sender> senders, @Nullable Group before) {
        if (before != null
                && before.request.equals(request)
                && IntStream.range(0, senders.size())
                        .allMatch(i -> before.members.get(i).isStill(senders.get(i)))) {
            return new Group(request, before.members, before.arrivals, 0);
        }
        var members = IntStream.range(0, senders.size())
                .mapToObj(i -> before == null
                        ? member(request, senders.get(i), request.settled(), 0)
                        : renewed(request, senders.get(i), before.request, before.members.get(i)))
                .toList();
        var arrivals = new HashMap<String, Arrivals>();
        int from = request.days.first();
        if (before != null && members.stream().allMatch(Member::agrees)) {
            int resumed = before.request.settled().last() + 1;
            before.arrivals.forEach((destination, sums) ->
                    arrivals.put(destination, request.nothingYet(destination).resuming(sums, resumed)));
            from = resumed;
        }
        int settledBefore = request.settled().last() + 1;
        long routeDays = 0;
        for (int i = 0; i < senders.size(); i++) {
            for (var route : senders.get(i).routes) {
                arrivals.computeIfAbsent(route.destination(), request::nothingYet)
                        .add(members.get(i).origin, route, from, settledBefore);
                routeDays += request.days.last() + 1 - from;
            }
        }
        return new Group(request, members, arrivals, routeDays);
    }

    private static Member renewed(Request request, Sender sender, Request earlier, Member before) {
        if (earlier.equals(request) && before.isStill(sender)) {
            return new Member(before.place, before.origin, before.routes, before.settledRoutes, true);
        }
        var settled = earlier.settled();
        if (request.settled().last() < settled.last()) {
            return member(request, sender, request.settled(), 0);
        }
        long routes = fingerprint(sender, settled);
        var now = member(
                request, sender, new Days(settled.last() + 1, request.settled().last()), routes);
        boolean agrees = routes == before.settledRoutes
                && now.origin.location().equals(before.origin.location())
                && now.origin.firstDifferenceFrom(before.origin) > settled.last()
                && !settled.isEmpty();
        return new Member(now.place, now.origin, now.routes, now.settledRoutes, agrees);
    }

    /** The fingerprint of the settled days before the ones given is known already. */
    private static Member member(Request request, Sender sender, Days newlySettled, long fingerprint) {
        return new Member(
                sender.place,
                Origin.of(sender.place, sender.detections, request.days, request.watch),
                sender.routes.stream().map(WeakReference::new).toList(),
                fingerprint + fingerprint(sender, newlySettled),
                false);
    }

    private static long fingerprint(Sender sender, Days days) {
        return sender.routes.stream()
                .mapToLong(route -> route.fingerprint(days))
                .sum();
    }
}
