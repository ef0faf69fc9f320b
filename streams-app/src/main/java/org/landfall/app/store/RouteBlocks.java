package org.landfall.app.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.landfall.avro.internal.StoredRoutes;
import org.landfall.model.evidence.Flow;
import org.landfall.model.evidence.Route;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * The routes out of one origin in their stored form, and back again without loss. They are cut into blocks of many routes
 * and few days, so that a new day for every route changes one small record.
 */
public final class RouteBlocks {
    private static final int DAYS = 16;

    /** Keeps a block under 40 KB. */
    private static final int ROUTES = 250;

    /** One route, while it is put together. */
    private static final class Figures {
        final double[] travellers;
        final char[] flows;

        Figures(int days) {
            travellers = new double[days];
            flows = new char[days];
            Arrays.fill(flows, Flow.UNKNOWN.letter());
        }
    }

    /** Some routes on some days. Most blocks are as they were last time, so a block is only encoded when it has to be sent. */
    public record Block(List<Route> routes, Days days) {
        /** Differs whenever the stored form does, but for a chance of one in 2^64. */
        public long fingerprint() {
            long hash = 0;
            for (var route : routes) {
                hash += route.fingerprint(days);
            }
            return days.isEmpty() ? Stored.hash(destinations(routes).getBytes(UTF_8)) : hash;
        }

        public StoredRoutes stored() {
            return block(routes, days);
        }
    }

    private RouteBlocks() {}

    /** By a name that a block keeps when its figures change. The routes that count must all have the same days. */
    public static Map<String, Block> of(List<Route> routes) {
        var blocks = new HashMap<String, Block>();
        routes.stream().collect(Collectors.groupingBy(Route::use)).forEach((use, alike) -> {
            var days = alike.get(0).travellers().days();
            for (int route = 0; route < alike.size(); route += ROUTES) {
                var some = alike.subList(route, Math.min(route + ROUTES, alike.size()));
                for (int day = days.first(); day <= Math.max(days.first(), days.last()); day += DAYS) {
                    blocks.put(
                            use + "/" + route + "/" + day,
                            new Block(some, days.intersect(new Days(day, day + DAYS - 1))));
                }
            }
        });
        return blocks;
    }

    /** An origin's routes with one block changed or added. Empty unless it has the same routes, and takes no day away. */
    static Optional<List<Route>> patched(List<Route> routes, StoredRoutes block) {
        var counted = routes.stream()
                .filter(route -> route.use() == Route.Use.COUNTED)
                .toList();
        if (counted.isEmpty() || !block.getUse().equals(Route.Use.COUNTED.name())) {
            return Optional.empty();
        }
        var changes = join(counted.get(0).origin(), Route.Use.COUNTED, List.of(block));
        var held = counted.get(0).travellers().days();
        var days = changes.get(0).travellers().days();
        if (!destinations(changes).equals(destinations(counted))
                || days.first() < held.first()
                || days.first() > held.last() + 1
                || days.last() < Math.min(held.last(), days.first() + DAYS - 1)) {
            return Optional.empty();
        }
        var next = changes.iterator();
        return Optional.of(routes.stream()
                .map(route -> route.use() == Route.Use.COUNTED ? overwritten(route, next.next()) : route)
                .toList());
    }

    private static Route overwritten(Route route, Route change) {
        int from =
                change.travellers().days().first() - route.travellers().days().first();
        var flows = route.flows().substring(0, from)
                + change.flows()
                + route.flows()
                        .substring(Math.min(
                                route.flows().length(), from + change.flows().length()));
        return new Route(
                route.origin(),
                route.destination(),
                route.use(),
                route.travellers().overwrittenBy(change.travellers()),
                flows.intern());
    }

    private static String destinations(List<Route> routes) {
        return routes.stream().map(Route::destination).collect(Collectors.joining(","));
    }

    /** While an origin's blocks are being replaced a route may lack some, and their days are then unknown. */
    static List<Route> read(String origin, List<StoredRoutes> blocks) {
        var routes = new ArrayList<Route>();
        blocks.stream()
                .collect(Collectors.groupingBy(StoredRoutes::getUse, TreeMap::new, Collectors.toList()))
                .forEach((use, alike) -> routes.addAll(join(origin, Route.Use.valueOf(use), alike)));
        return routes;
    }

    private static StoredRoutes block(List<Route> routes, Days days) {
        var travellers = ByteBuffer.allocate(Double.BYTES * routes.size() * days.length());
        var flows = new char[routes.size() * days.length()];
        var figures = travellers.asDoubleBuffer();
        for (var route : routes) {
            int from = days.first() - route.travellers().days().first();
            route.flows().getChars(from, from + days.length(), flows, figures.position());
            figures.put(route.travellers().during(days).toArray());
        }
        return new StoredRoutes(
                routes.get(0).use().name(), destinations(routes), days.first(), travellers, new String(flows));
    }

    private static List<Route> join(String origin, Route.Use use, List<StoredRoutes> blocks) {

        int first = blocks.stream().mapToInt(StoredRoutes::getFirstDay).min().orElseThrow();
        int length = blocks.stream()
                .mapToInt(block -> block.getFirstDay() + daysOf(block) - first)
                .max()
                .orElseThrow();

        var routes = new LinkedHashMap<String, Figures>();
        for (var block : blocks) {
            var travellers = block.getTravellers().asDoubleBuffer();
            int days = daysOf(block);
            for (var destination : block.getDestinations().split(",", -1)) {
                var route = routes.computeIfAbsent(destination, unused -> new Figures(length));
                int from = travellers.position();
                block.getFlows().getChars(from, from + days, route.flows, block.getFirstDay() - first);
                travellers.get(route.travellers, block.getFirstDay() - first, days);
            }
        }
        // Most routes have the same letters, and every origin the same destinations, so one copy of each will do.
        return routes.entrySet().stream()
                .map(route -> new Route(
                        origin,
                        route.getKey().intern(),
                        use,
                        DailySeries.from(first, route.getValue().travellers),
                        new String(route.getValue().flows).intern()))
                .toList();
    }

    private static int daysOf(StoredRoutes block) {
        return block.getFlows().length()
                / (1
                        + (int) block.getDestinations()
                                .chars()
                                .filter(letter -> letter == ',')
                                .count());
    }
}
