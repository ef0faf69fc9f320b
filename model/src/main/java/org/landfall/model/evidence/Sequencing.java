package org.landfall.model.evidence;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Revisions;
import org.landfall.model.fact.Value;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/** One location's sequence reports for all variants, with revisions settled. */
public final class Sequencing {
    /** For each period, the value of each variant, by its name in lower case. */
    private final SortedMap<Days, SortedMap<String, Value>> periods = new TreeMap<>();

    private final Set<String> variants;

    public Sequencing(LocationFacts facts) {
        var byVariant = new TreeMap<String, List<Report>>();
        facts.byDetail(Kind.SEQUENCES)
                .forEach((name, reports) -> byVariant
                        .computeIfAbsent(name.toLowerCase(Locale.ROOT), variant -> new ArrayList<>())
                        .addAll(reports));
        variants = byVariant.keySet();
        byVariant.forEach((variant, reports) -> Revisions.standing(Kind.SEQUENCES, reports)
                .forEach(report -> periods.computeIfAbsent(report.period(), period -> new TreeMap<>())
                        .put(variant, report.value())));
    }

    /** The share that the chosen variants have together, in every period that says anything about it. */
    public List<Reading> shareOf(Predicate<String> chosen) {
        var names = variants.stream().filter(chosen).collect(Collectors.toSet());
        var reports = new ArrayList<Reading>();
        periods.forEach((period, values) -> share(period, values, names).ifPresent(reports::add));
        return Overlaps.resolve(reports);
    }

    /**
     * All variants' sequences on some days.
     *
     * @param counts by name in lower case
     * @param total at least their sum
     */
    public record Composition(Days days, Map<String, Double> counts, double total) {
        public double countOf(String variant) {
            return counts.getOrDefault(variant.toLowerCase(Locale.ROOT), 0.0);
        }
    }

    /** Every period that says anything, in order, with overlaps settled. */
    public List<Composition> compositions() {
        return shareOf(variant -> true).stream()
                .map(all -> {
                    var values = requireNonNull(periods.get(all.period()));
                    double counted = counted(values);
                    var counts = new TreeMap<String, Double>();
                    values.forEach((variant, value) -> counts.put(
                            variant, total(value, counted) == 0 ? 0 : share(value, counted) * all.sequences()));
                    return new Composition(
                            all.days(),
                            counts,
                            Math.max(all.sequences(), counts.values().stream().reduce(0.0, Double::sum)));
                })
                .toList();
    }

    private static Optional<Reading> share(Days period, Map<String, Value> values, Set<String> chosen) {
        double allCounted = counted(values);
        boolean listsEveryVariant = false;
        var rows = new ArrayList<Value>();
        for (var row : values.entrySet()) {
            var value = row.getValue();
            listsEveryVariant |= value.form() == Value.Form.COUNT && value.total() == null;
            if (chosen.contains(row.getKey())) {
                rows.add(value);
            }
        }
        if (rows.isEmpty()) {
            // Counts without totals list all that was found, so no row means none. Rows with totals may be a selection.
            return listsEveryVariant && allCounted > 0
                    ? Optional.of(new Reading(period, period, 0, allCounted))
                    : Optional.empty();
        }
        double share = 0;
        double size = DailySeries.UNKNOWN;
        boolean informative = false;
        for (var row : rows) {
            double total = total(row, allCounted);
            if (total != 0) {
                informative = true;
                share += share(row, allCounted);
                size = Double.isNaN(size) || total > size ? total : size;
            }
        }
        return informative ? Optional.of(new Reading(period, period, Math.min(1, share), size)) : Optional.empty();
    }

    private static double share(Value row, double allCounted) {
        return row.form() == Value.Form.COUNT ? row.amount() / total(row, allCounted) : row.amount();
    }

    private static double total(Value row, double allCounted) {
        return requireNonNullElse(row.total(), row.form() == Value.Form.COUNT ? allCounted : DailySeries.UNKNOWN);
    }

    private static double counted(Map<String, Value> values) {
        double counted = 0;
        for (var value : values.values()) {
            counted += sequences(value);
        }
        return counted;
    }

    private static double sequences(Value value) {
        return value.form() == Value.Form.COUNT
                ? value.amount()
                : value.amount() * requireNonNullElse(value.total(), 0.0);
    }
}
