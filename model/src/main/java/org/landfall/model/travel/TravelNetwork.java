package org.landfall.model.travel;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hipparchus.util.FastMath;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.place.Country;
import org.landfall.model.series.DailySeries;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/** Every place that a watch covers, and the travel into each. A reported route wins over a modelled one. Immutable. */
public final class TravelNetwork {
    /** The part of a region's people who arrive from the rest of its country each day, where nobody reported it. */
    private static final double DOMESTIC_TRIPS_PER_HEAD = 0.01;

    /** A region with no population is taken to be one of at least this many equal parts of its country. */
    private static final int FEWEST_REGIONS = 10;

    /** For a place of which not even the country is known. About that of the median country. */
    private static final double TYPICAL_POPULATION = 5e6;

    /** Reported routes set the scale of the modelled ones half way once there are this many. */
    private static final double ROUTES_FOR_HALF_WEIGHT = 10;

    private final SortedMap<String, List<Link>> inbound = new TreeMap<>();
    private final Map<String, Double> populations = new HashMap<>();

    public TravelNetwork(Watch watch, Evidence evidence) {
        evidence.places().forEach(place -> linksInto(place.location()));
        double scale = watch.get(Parameter.MOBILITY_SCALE);
        for (var origin : evidence.departurePoints()) {
            linksInto(origin);
            for (var route : evidence.routesFrom(origin)) {
                var links = linksInto(route.destination());
                route.firstReported()
                        .ifPresent(day -> links.add(new Link.Reported(
                                origin,
                                route.travellers(),
                                day,
                                route.travellers().days().last(),
                                scale)));
            }
        }
        boolean modelled = watch.get(Parameter.MODELLED_TRAVEL);
        if (modelled) {
            Country.ALL.forEach(country -> linksInto(country.code()));
        }
        inbound.keySet().forEach(place -> populations.put(place, population(place, evidence)));
        if (modelled) {
            double reportedOverModelled = reportedOverModelled();
            inbound.forEach((place, links) -> addModelled(place, links, reportedOverModelled));
        }
    }

    /** In order. */
    public List<String> places() {
        return List.copyOf(inbound.keySet());
    }

    /** In order of origin. */
    public List<Link> into(String place) {
        return Collections.unmodifiableList(requireNonNull(inbound.get(place)));
    }

    /** As reported, built in, or else assumed. */
    public double population(String place) {
        return requireNonNull(populations.get(place));
    }

    private List<Link> linksInto(String place) {
        return inbound.computeIfAbsent(place, unused -> new ArrayList<>());
    }

    /**
     * Equation 1's κ. A table of air passengers in a pandemic is a tenth of the usual travel, and the routes that it
     * leaves out must not swamp it. So modelled routes follow the geometric mean of reported over modelled.
     */
    private double reportedOverModelled() {
        var logs = List.copyOf(inbound.entrySet()).parallelStream()
                .flatMapToDouble(place -> place.getValue().stream().mapToDouble(link -> {
                    double modelled = Gravity.travellersPerDay(link.origin(), place.getKey());
                    return link instanceof Link.Reported reported && modelled > 0
                            ? FastMath.log(reported.meanTravellers() / modelled)
                            : DailySeries.UNKNOWN;
                }))
                .filter(Double::isFinite)
                .toArray();
        return FastMath.exp(Arrays.stream(logs).reduce(0, Double::sum) / (logs.length + ROUTES_FOR_HALF_WEIGHT));
    }

    private void addModelled(String place, List<Link> links, double scale) {
        var reported = links.stream().map(Link::origin).collect(Collectors.toSet());
        var country = Country.codeOf(place);
        if (!country.equals(place) && inbound.containsKey(country) && !reported.contains(country)) {
            links.add(new Link.Modelled(country, DOMESTIC_TRIPS_PER_HEAD * population(place)));
        }
        for (var origin : Country.ALL) {
            double travellers = Gravity.travellersPerDay(origin.code(), place);
            if (travellers > 0 && !reported.contains(origin.code())) {
                links.add(new Link.Modelled(origin.code(), scale * travellers));
            }
        }
        links.sort(Comparator.comparing(Link::origin));
    }

    private double population(String place, Evidence evidence) {
        var own = evidence.place(place).population();
        var country = Country.codeOf(place);
        var national = evidence.place(country).population();
        if (own != null || national == null) {
            return requireNonNullElse(own, TYPICAL_POPULATION);
        }
        return national
                / Math.max(
                        FEWEST_REGIONS,
                        inbound.subMap(country + "-", country + ".").size());
    }
}
