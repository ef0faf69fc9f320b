package org.landfall.model.place;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An inhabited country or territory, as modelled travel sees it.
 *
 * @param gdp in US dollars a year, at purchasing power parity
 * @param longitude of its centre in degrees, as is the latitude
 * @param neighbours by land
 * @param languages the fraction of its people who speak each
 */
public record Country(
        String code,
        double population,
        double gdp,
        double longitude,
        double latitude,
        Set<String> neighbours,
        SortedMap<String, Double> languages) {
    private static final List<String[]> ROWS =
            CountryFigures.TABLE.lines().map(line -> line.split(" ")).toList();

    private static final Map<String, Double> POPULATIONS =
            ROWS.stream().collect(Collectors.toUnmodifiableMap(row -> row[0], row -> Double.valueOf(row[1])));

    /** In order of code. */
    public static final List<Country> ALL =
            ROWS.stream().filter(row -> row.length > 2).map(Country::read).toList();

    /** The built-in recent figure. Null for a region, or a code that is no country's. */
    public static @Nullable Double populationOf(String location) {
        return POPULATIONS.get(location);
    }

    /** The country that a region is in. A country is its own. */
    public static String codeOf(String location) {
        return location.substring(0, 2);
    }

    /** A country's English name. A region, or a code that Java does not know, keeps its code. */
    public static String nameOf(String location) {
        return location.length() == 2
                ? new Locale.Builder().setRegion(location).build().getDisplayCountry(Locale.ENGLISH)
                : location;
    }

    private static Country read(String[] row) {
        var languages = new TreeMap<String, Double>();
        items(row[6])
                .map(item -> item.split("=", 2))
                .forEach(item -> languages.put(item[0], Double.parseDouble(item[1]) / 100));
        return new Country(
                row[0],
                Double.parseDouble(row[1]),
                Double.parseDouble(row[2]) * 1e6,
                Double.parseDouble(row[3]),
                Double.parseDouble(row[4]),
                items(row[5]).collect(Collectors.toUnmodifiableSet()),
                Collections.unmodifiableSortedMap(languages));
    }

    private static Stream<String> items(String list) {
        return list.equals("-") ? Stream.empty() : Stream.of(list.split(","));
    }
}
