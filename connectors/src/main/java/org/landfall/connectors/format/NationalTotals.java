package org.landfall.connectors.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.landfall.connectors.source.Harvest;
import org.landfall.connectors.table.Row;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.place.Country;
import org.landfall.model.series.Days;
import org.landfall.model.series.Medians;

/**
 * Admissions that a source gives by country without saying whether they are of the whole country. Some are from a few
 * hospitals, and those are told by being far too few for the population.
 */
final class NationalTotals {
    /** Half a year holds a wave and a lull, in every country alike. */
    private static final int REACH_DAYS = 91;

    /** Countries' own totals differ by up to about ten times for each head. */
    private static final double LEAST_OF_OTHERS = 1.0 / 30;

    /** Fewer reports than this say too little of a series' level. */
    private static final int FEWEST_REPORTS = 4;

    private final SortedMap<String, List<Count>> counts = new TreeMap<>();

    private record Count(Days days, Value value, Row row) {}

    void add(String country, Days days, Value value, Row row) {
        counts.computeIfAbsent(country, unused -> new ArrayList<>()).add(new Count(days, value, row));
    }

    void sendTo(Harvest harvest) {
        var rates = new HashMap<Days, Map<String, Double>>();
        counts.forEach((country, series) -> {
            var partial = new ArrayList<Count>();
            for (var count : series) {
                if (isTooFew(country, rates.computeIfAbsent(count.days, this::ratesAround))) {
                    partial.add(count);
                } else {
                    harvest.add(new Subject(Kind.ADMISSIONS, country), count.days, count.value, count.row);
                }
            }
            if (!partial.isEmpty()) {
                var days = partial.stream().map(Count::days).sorted().toList();
                partial.get(0)
                        .row
                        .mention(
                                "left out admissions that are too few to be of the whole country, and are probably from some of its hospitals",
                                Country.nameOf(country) + " ("
                                        + new Days(
                                                days.get(0).first(),
                                                days.get(days.size() - 1).last()) + ")");
            }
        });
    }

    private static boolean isTooFew(String country, Map<String, Double> rates) {
        var own = rates.get(country);
        double others = Medians.of(rates.entrySet().stream()
                .filter(other -> !other.getKey().equals(country))
                .mapToDouble(Map.Entry::getValue));
        return own != null && (own < LEAST_OF_OTHERS * others || own < Surveillance.FEWEST_ADMITTED);
    }

    /** For each head and day, in the countries that have enough reports near some days. */
    private Map<String, Double> ratesAround(Days days) {
        var near = new Days(days.first() - REACH_DAYS, days.last() + REACH_DAYS);
        var rates = new HashMap<String, Double>();
        counts.forEach((country, series) -> {
            var people = Country.populationOf(country);
            var perDay = series.stream()
                    .filter(count -> count.days.overlaps(near))
                    .mapToDouble(count -> count.value.amount() / count.days.length())
                    .summaryStatistics();
            // In a small country, a few weeks with no admissions at all are no surprise.
            if (people != null && perDay.getCount() >= FEWEST_REPORTS) {
                rates.put(country, (perDay.getSum() + 1) / (double) perDay.getCount() / people);
            }
        });
        return rates;
    }
}
