package org.landfall.reports.page;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.landfall.model.Words;
import org.landfall.model.presence.PresenceCurve;

/**
 * Which places the page marks as sources. Counting exported infections alone would favour large, well-travelled
 * countries, so a place that seeds several others counts too, however few travellers that takes.
 */
final class Exporters {
    private static final double LARGE_PART = 0.1;
    private static final int SEVERAL_PLACES = 5;

    /** For the map's legend. */
    static final String RULE = "has sent at least " + Words.percent(LARGE_PART)
            + " of all infected travellers, or is the main source of " + SEVERAL_PLACES
            + " or more places where it is confirmed or probable";

    private final Set<String> large = new HashSet<>();
    private final Map<String, Integer> supplied = new HashMap<>();

    Exporters(List<PresenceCurve> places) {
        for (var place : places) {
            if (place.exportedFraction() >= LARGE_PART) {
                large.add(place.location());
            }
            var probability = place.probability();
            if (probability.value().on(probability.today()) >= 0.5) {
                place.mainSource().ifPresent(source -> supplied.merge(source, 1, Integer::sum));
            }
        }
    }

    boolean isSource(String place) {
        return large.contains(place) || placesSuppliedBy(place) >= SEVERAL_PLACES;
    }

    /** Of the places where the variant probably is, how many had more of their imports from here than from elsewhere. */
    int placesSuppliedBy(String place) {
        return supplied.getOrDefault(place, 0);
    }
}
