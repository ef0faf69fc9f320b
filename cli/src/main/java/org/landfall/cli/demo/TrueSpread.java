package org.landfall.cli.demo;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.travel.Link;
import org.landfall.model.travel.TravelNetwork;
import org.landfall.model.watch.Watch;

/**
 * What really happens in the invented outbreak, which its reports show only in part. The resident strain declines alike
 * everywhere. The variant grows where it is, and moves with travellers along the built-in modelled routes. Days are
 * counted from the watch's start. Immutable.
 */
final class TrueSpread {
    static final int FIRST_DAY = -35;
    static final int LAST_DAY = 63;

    private static final double RESIDENT_PREVALENCE = 0.001;
    private static final double RESIDENT_GROWTH = -0.012;
    private static final double DAILY_ADVANTAGE = 0.12;

    /** The rest of the infected are too ill to travel. */
    private static final double FIT_TO_TRAVEL = 0.6;

    /** A chance event that sets the variant off in a place: on this day, it has these odds against the resident strain. */
    record Seeding(String place, int day, double odds) {}

    private final Map<String, Map<String, Double>> travellersInto = new TreeMap<>();
    private final Map<String, Double> populations = new TreeMap<>();
    private final Map<String, double[]> odds = new TreeMap<>();

    TrueSpread(List<Seeding> seedings) {
        var network = new TravelNetwork(Watch.of("any", "any"), new Evidence(List.of(), List.of(), List.of()));
        for (var place : network.places()) {
            var routes = new TreeMap<String, Double>();
            for (var link : network.into(place)) {
                if (link instanceof Link.Modelled route) {
                    routes.put(route.origin(), route.travellers());
                }
            }
            travellersInto.put(place, routes);
            populations.put(place, network.population(place));
            odds.put(place, new double[LAST_DAY - FIRST_DAY + 1]);
        }
        seedings.forEach(seeding -> oddsIn(seeding.place())[seeding.day() - FIRST_DAY] = seeding.odds());
        for (int step = 1; step <= LAST_DAY - FIRST_DAY; step++) {
            for (var place : network.places()) {
                oddsIn(place)[step] +=
                        StrictMath.exp(DAILY_ADVANTAGE) * oddsIn(place)[step - 1] + imported(place, step - 1);
            }
        }
    }

    double population(String place) {
        return requireNonNull(populations.get(place));
    }

    double travellersPerDay(String origin, String destination) {
        return requireNonNull(requireNonNull(travellersInto.get(destination)).get(origin));
    }

    double share(String place, int day) {
        return odds(place, day) / (1 + odds(place, day));
    }

    /** The fraction of a place's people who are infected with either strain. */
    double prevalence(String place, int day) {
        return RESIDENT_PREVALENCE * StrictMath.exp(RESIDENT_GROWTH * day) * (1 + odds(place, day));
    }

    private double imported(String place, int step) {
        double arrivals = 0;
        for (var route : requireNonNull(travellersInto.get(place)).entrySet()) {
            arrivals += FIT_TO_TRAVEL * route.getValue() * oddsIn(route.getKey())[step];
        }
        return arrivals / population(place);
    }

    private double odds(String place, int day) {
        return oddsIn(place)[Math.max(FIRST_DAY, Math.min(LAST_DAY, day)) - FIRST_DAY];
    }

    private double[] oddsIn(String place) {
        return requireNonNull(odds.get(place));
    }
}
