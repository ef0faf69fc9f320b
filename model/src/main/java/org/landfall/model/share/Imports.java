package org.landfall.model.share;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.travel.Link;
import org.landfall.model.travel.TravelNetwork;

/** The infected travellers who reach each place from all the others: equation 5 of {@code docs/model.md}. Immutable. */
public final class Imports {
    private final TravelNetwork network;
    private final Days days;
    private final Map<String, double[]> carriers = new HashMap<>();

    /**
     * @param prevalence for each place that sends any, the fraction of its people who are infected
     * @param travellingFraction the part of those who still travel
     */
    Imports(TravelNetwork network, Days days, Map<String, DailySeries> prevalence, double travellingFraction) {
        this.network = network;
        this.days = days;
        prevalence.forEach((place, infected) -> carriers.put(
                place, infected.times(travellingFraction).during(days).toArray()));
    }

    public DailySeries into(String place) {
        return over(place, link -> true);
    }

    /** Those of them who come by modelled routes. */
    public DailySeries modelledInto(String place) {
        return over(place, link -> link instanceof Link.Modelled);
    }

    /** How many each origin sends on some days, in order of origin. */
    public Map<String, Double> byOrigin(String place, Days some) {
        var sent = new LinkedHashMap<String, Double>();
        for (var link : network.into(place)) {
            var fractions = carriers.get(link.origin());
            if (fractions != null) {
                sent.put(link.origin(), link.carried(days.first(), fractions, some));
            }
        }
        return sent;
    }

    private DailySeries over(String place, Predicate<Link> counted) {
        var arrivals = new double[days.length()];
        var scratch = new double[days.length()];
        for (var link : network.into(place)) {
            var fractions = counted.test(link) ? carriers.get(link.origin()) : null;
            if (fractions != null) {
                link.addCarried(days.first(), fractions, arrivals, scratch);
            }
        }
        return DailySeries.from(days.first(), arrivals);
    }
}
