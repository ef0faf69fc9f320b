package org.landfall.model.evidence;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.series.DailySeries;
import org.landfall.model.watch.Watch;

/** All that one watch's result is computed from, in a fixed order, so that sums come out the same to the last bit. */
public final class Evidence {
    private final SortedMap<String, Surveillance> places = new TreeMap<>();
    private final SortedMap<String, List<Route>> routes = new TreeMap<>();

    public Evidence(Collection<Surveillance> places, Collection<Route> routes) {
        places.forEach(place -> this.places.put(place.location(), place));
        routes.stream()
                .sorted(Comparator.comparing(Route::destination))
                .forEach(route -> this.routes
                        .computeIfAbsent(route.origin(), origin -> new ArrayList<>())
                        .add(route));
    }

    /** Gathers in one go what the topology gathers location by location. */
    public static Evidence of(Watch watch, Stream<LocationFacts> locations) {
        var places = new ArrayList<Surveillance>();
        var routes = new ArrayList<Route>();
        locations.forEach(facts -> {
            Surveillance.of(watch, facts).ifPresent(places::add);
            routes.addAll(Departures.of(watch, facts));
        });
        return new Evidence(places, routes);
    }

    public Collection<Surveillance> places() {
        return Collections.unmodifiableCollection(places.values());
    }

    /** A location's reports, which may be none at all. */
    public Surveillance place(String location) {
        var place = places.get(location);
        return place == null ? new Surveillance(location, null, List.of(), DailySeries.from(0), List.of()) : place;
    }

    /** The locations that have a route out. */
    public Set<String> departurePoints() {
        return Collections.unmodifiableSet(routes.keySet());
    }

    public List<Route> routesFrom(String origin) {
        return Collections.unmodifiableList(routes.getOrDefault(origin, List.of()));
    }
}
