package org.landfall.model.evidence;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.screen.Doubt;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/** All that one watch's result is computed from, in a fixed order, so that sums come out the same to the last bit. */
public final class Evidence {
    private final SortedMap<String, Surveillance> places = new TreeMap<>();
    private final SortedMap<String, List<Route>> routes = new TreeMap<>();

    private final List<Doubt> travelDoubts;
    private final @Nullable Today today;

    public Evidence(Collection<Surveillance> places, Collection<Route> routes, List<Doubt> travelDoubts) {
        this(places, routes, travelDoubts, null);
    }

    private Evidence(
            Collection<Surveillance> places,
            Collection<Route> routes,
            List<Doubt> travelDoubts,
            @Nullable Today today) {
        this.travelDoubts = List.copyOf(travelDoubts);
        this.today = today;
        places.forEach(place -> this.places.put(place.location(), place));
        this.routes.putAll(
                routes.stream().collect(Collectors.groupingBy(Route::origin, Collectors.toCollection(ArrayList::new))));
        this.routes
                .values()
                .forEach(fromOne ->
                        fromOne.sort((one, other) -> one.destination().compareTo(other.destination())));
    }

    /** Gathers in one go what the topology gathers location by location. */
    public static Evidence of(Watch watch, Stream<LocationFacts> locations) {
        return of(List.of(watch), locations).get(0);
    }

    /** For each of the watches, in one pass over the locations, which may be parallel. */
    public static List<Evidence> of(List<Watch> watches, Stream<LocationFacts> locations) {
        record Part(Optional<Surveillance> place, List<Route> routes, List<Doubt> doubts) {}
        var parts = locations
                .map(facts -> {
                    var departures = new Departures(facts);
                    var own = new OwnReports(facts);
                    return watches.stream()
                            .map(watch -> new Part(own.of(watch), departures.of(watch), departures.doubts(watch)))
                            .toList();
                })
                .toList();
        return IntStream.range(0, watches.size())
                .mapToObj(i -> new Evidence(
                        parts.stream()
                                .flatMap(each -> each.get(i).place.stream())
                                .toList(),
                        parts.stream()
                                .flatMap(each -> each.get(i).routes.stream())
                                .toList(),
                        parts.stream()
                                .flatMap(each -> each.get(i).doubts.stream())
                                .toList()))
                .toList();
    }

    /** For a watch that has now chosen its start: every route begins on that day. */
    public Evidence from(int start) {
        return new Evidence(
                places.values(),
                allRoutes().stream().map(route -> route.from(start)).toList(),
                travelDoubts,
                today);
    }

    /** With the day that the answer is for. Without one, it is for the last day that the data reaches. */
    public Evidence on(@Nullable Today day) {
        return new Evidence(places.values(), allRoutes(), travelDoubts, day);
    }

    /** Without the sequences that only a look at all places shows to be unusable. */
    public Evidence screenedFor(Watch watch) {
        return watch.get(Parameter.TAKE_AS_REPORTED)
                ? this
                : new Evidence(AcrossPlaces.screened(places.values(), watch.span()), allRoutes(), travelDoubts, today);
    }

    /** In no fixed order. */
    public Stream<Doubt> doubts() {
        return Stream.concat(places.values().stream().flatMap(place -> place.doubts().stream()), travelDoubts.stream());
    }

    private List<Route> allRoutes() {
        return routes.values().stream().flatMap(List::stream).toList();
    }

    public Optional<Today> today() {
        return Optional.ofNullable(today);
    }

    public Collection<Surveillance> places() {
        return Collections.unmodifiableCollection(places.values());
    }

    /** A location's reports, which may be none at all. */
    public Surveillance place(String location) {
        var place = places.get(location);
        return place == null ? Surveillance.none(location) : place;
    }

    /** The locations that have a route out. */
    public Set<String> departurePoints() {
        return Collections.unmodifiableSet(routes.keySet());
    }

    public List<Route> routesFrom(String origin) {
        return Collections.unmodifiableList(routes.getOrDefault(origin, List.of()));
    }
}
