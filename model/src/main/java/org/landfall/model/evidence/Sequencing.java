package org.landfall.model.evidence;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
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

    public Sequencing(LocationFacts facts) {
        var byVariant = new TreeMap<String, List<Report>>();
        facts.byDetail(Kind.SEQUENCES)
                .forEach((name, reports) -> byVariant
                        .computeIfAbsent(name.toLowerCase(Locale.ROOT), variant -> new ArrayList<>())
                        .addAll(reports));
        byVariant.forEach((variant, reports) -> Revisions.standing(Kind.SEQUENCES, reports)
                .forEach(report -> periods.computeIfAbsent(report.period(), period -> new TreeMap<>())
                        .put(variant, report.value())));
    }

    /** The share that the chosen variants have together, in every period that says anything about it. */
    public List<Reading> shareOf(Predicate<String> chosen) {
        var reports = new ArrayList<Reading>();
        periods.forEach((period, values) -> share(period, values, chosen).ifPresent(reports::add));
        return Overlaps.resolve(reports);
    }

    private static Optional<Reading> share(Days period, Map<String, Value> values, Predicate<String> chosen) {
        double allCounted = 0;
        boolean listsEveryVariant = false;
        for (var value : values.values()) {
            allCounted += sequences(value);
            listsEveryVariant |= value.form() == Value.Form.COUNT && value.total() == null;
        }
        var rows = values.entrySet().stream()
                .filter(row -> chosen.test(row.getKey()))
                .map(Map.Entry::getValue)
                .toList();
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
            boolean counted = row.form() == Value.Form.COUNT;
            double total = requireNonNullElse(row.total(), counted ? allCounted : DailySeries.UNKNOWN);
            if (total != 0) {
                informative = true;
                share += counted ? row.amount() / total : row.amount();
                size = Double.isNaN(size) || total > size ? total : size;
            }
        }
        return informative ? Optional.of(new Reading(period, period, Math.min(1, share), size)) : Optional.empty();
    }

    private static double sequences(Value value) {
        return value.form() == Value.Form.COUNT
                ? value.amount()
                : value.amount() * requireNonNullElse(value.total(), 0.0);
    }
}
