package org.landfall.model.travel;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.landfall.model.place.Country;

/**
 * Travel between two countries from their wealth, size, distance, border and languages: equation 1 of
 * {@code docs/model.md}. The coefficients were fitted to the Global Transnational Mobility Dataset for 2016 (Recchi,
 * Deutschmann and Vespe), by Tweedie regression.
 */
final class Gravity {
    private static final double EARTH_RADIUS_KM = 6371;

    /** The fit says nothing of centres that lie closer together than this. */
    private static final double SHORTEST_KM = 100;

    private static final Map<String, Integer> INDEX = IntStream.range(0, Country.ALL.size())
            .boxed()
            .collect(Collectors.toUnmodifiableMap(i -> Country.ALL.get(i).code(), i -> i));

    private static final double[][] PER_DAY = Country.ALL.stream()
            .map(from -> Country.ALL.stream()
                    .mapToDouble(to -> tripsPerYear(from, to) / 365)
                    .toArray())
            .toArray(double[][]::new);

    private Gravity() {}

    /** Zero unless they are two different inhabited countries. */
    static double travellersPerDay(String origin, String destination) {
        var from = INDEX.get(origin);
        var to = INDEX.get(destination);
        return from == null || to == null || from.equals(to) ? 0 : PER_DAY[from][to];
    }

    private static double tripsPerYear(Country from, Country to) {
        return FastMath.exp(-21.8
                + 0.96 * FastMath.log(from.gdp() * to.gdp())
                - 0.24 * FastMath.log(from.population() * to.population())
                - 1.37 * FastMath.log(Math.max(SHORTEST_KM, kilometres(from, to)))
                + (from.neighbours().contains(to.code()) ? 0.80 : 0)
                + 1.44 * Math.sqrt(chanceOfSharedLanguage(from, to)));
    }

    private static double kilometres(Country from, Country to) {
        double one = FastMath.toRadians(from.latitude());
        double other = FastMath.toRadians(to.latitude());
        double apart = FastMath.toRadians(from.longitude() - to.longitude());
        double cosine =
                FastMath.sin(one) * FastMath.sin(other) + FastMath.cos(one) * FastMath.cos(other) * FastMath.cos(apart);
        return EARTH_RADIUS_KM * FastMath.acos(Math.min(1, cosine));
    }

    private static double chanceOfSharedLanguage(Country from, Country to) {
        double chance = 0;
        for (var language : from.languages().entrySet()) {
            chance += language.getValue() * to.languages().getOrDefault(language.getKey(), 0.0);
        }
        return Math.min(1, chance);
    }
}
