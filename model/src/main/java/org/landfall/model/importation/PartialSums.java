package org.landfall.model.importation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.landfall.model.evidence.Route;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.growth.Detections;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;

/**
 * Adds up what reaches each destination from all origins. It sums them in fixed groups, and keeps each group's sums for
 * the next call. So a revision at one origin costs one group, and the result is the same to the last bit as with nothing
 * kept. Not thread-safe.
 */
public final class PartialSums {
    private static final int SMALLEST_GROUP = 12;

    /** Each group keeps sums for all its destinations, so this bounds the memory. */
    private static final int MOST_GROUPS = 20;

    private List<Summed> kept = List.of();

    /** An origin's reports, and the routes out of it that count. */
    public record Sender(Surveillance place, Detections detections, List<Route> routes) {}

    /** All that a group's sums depend on. */
    private record Group(Watch watch, Days days, int dataDay, List<Sender> senders) {
        Arrivals nothingYet(String destination) {
            return new Arrivals(destination, days, dataDay, watch);
        }
    }

    private record Summed(Group group, Map<String, Arrivals> arrivals) {}

    /** In order of destination. */
    public List<RiskCurve> risks(Watch watch, Days days, int dataDay, List<Sender> senders) {
        var before = kept;
        int size = Math.max(SMALLEST_GROUP, (senders.size() + MOST_GROUPS - 1) / MOST_GROUPS);
        kept = IntStream.range(0, (senders.size() + size - 1) / size)
                .parallel()
                .mapToObj(i -> {
                    var group = new Group(
                            watch,
                            days,
                            dataDay,
                            List.copyOf(senders.subList(i * size, Math.min((i + 1) * size, senders.size()))));
                    return new Summed(
                            group,
                            i < before.size() && before.get(i).group.equals(group)
                                    ? before.get(i).arrivals
                                    : sum(group));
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

    private static Map<String, Arrivals> sum(Group group) {
        var arrivals = new HashMap<String, Arrivals>();
        for (var sender : group.senders) {
            var origin = Origin.of(sender.place, sender.detections, group.days, group.watch);
            for (var route : sender.routes) {
                arrivals.computeIfAbsent(route.destination(), group::nothingYet).add(origin, route);
            }
        }
        return arrivals;
    }
}
