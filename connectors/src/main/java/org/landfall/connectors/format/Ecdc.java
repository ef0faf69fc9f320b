package org.landfall.connectors.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.landfall.connectors.source.Harvest;
import org.landfall.connectors.table.Row;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

/**
 * The ECDC's weekly files, told apart by their columns: ERVISS severity, ERVISS variants, and the earlier variant file.
 * The same sequences reach the ECDC through both GISAID and TESSy, so each country's week is taken from one of them.
 *
 * @param preferred the source to take wherever it has sequences
 */
record Ecdc(String preferred) implements Parser {
    private record Week(String location, Days days) {}

    private record Found(String variant, Value value, Row row) {}

    @Override
    public void read(Harvest harvest) {
        var admissions = new NationalTotals();
        var weeks = new LinkedHashMap<Week, SortedMap<String, List<Found>>>();
        harvest.rows(List.of("countryname|country_code", "year_week", "value|number_detections_variant"), row -> {
            if (row.text("variant").isEmpty()) {
                admissions(row, admissions);
                return;
            }
            sequences(row)
                    .ifPresent(value -> row.place(row.text("country_code", "countryname"))
                            .ifPresent(place -> weeks.computeIfAbsent(
                                            new Week(place, row.days("year_week")),
                                            week -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER))
                                    .computeIfAbsent(row.text("datasource", "source"), source -> new ArrayList<>())
                                    .add(new Found(row.text("variant"), value, row))));
        });
        admissions.sendTo(harvest);
        weeks.forEach((week, bySource) -> bySource.getOrDefault(
                        preferred, bySource.values().iterator().next())
                .forEach(found -> harvest.add(
                        new Subject(Kind.SEQUENCES, week.location, found.variant), week.days, found.value, found.row)));
    }

    private static void admissions(Row row, NationalTotals admissions) {
        if (isTotalForCovid(row, "hospitaladmissions")) {
            row.place(row.text("countryname"))
                    .ifPresent(place -> Counts.in(row, "value")
                            .ifPresent(count -> admissions.add(place, row.days("year_week"), count, row)));
        }
    }

    /** As in the ECDC's own percentages, sequences of unknown variant count for nothing. */
    private static Optional<Value> sequences(Row row) {
        if (row.text("variant").equalsIgnoreCase("unk")) {
            return Optional.empty();
        } else if (row.text("valid_denominator").isEmpty()) {
            return isTotalForCovid(row, "detections") ? Counts.in(row, "value") : Optional.empty();
        } else if (!row.text("valid_denominator").equalsIgnoreCase("yes")) {
            row.mention("skipped counts that the ECDC marks as having no valid total", "line " + row.line());
            return Optional.empty();
        }
        double total = row.number("number_sequenced_known_variant", "number_sequenced");
        return total > 0
                ? Counts.in(row, "number_detections_variant").map(count -> Value.count(count.amount(), total))
                : Optional.empty();
    }

    private static boolean isTotalForCovid(Row row, String indicator) {
        return row.text("indicator").equals(indicator)
                && row.text("age").equals("total")
                && row.text("pathogen").equals("SARS-CoV-2");
    }
}
