package org.landfall.connectors.study;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.landfall.connectors.table.Cells;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Limits;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;

/** A file's columns, and the kind of fact that they make. */
record Layout(Kind kind, List<String> header) {
    static Optional<Layout> of(List<String> cells) {
        var header = cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
        return Stream.of(Kind.values())
                .filter(kind -> fits(kind, header))
                .findFirst()
                .map(kind -> new Layout(kind, header));
    }

    private static boolean fits(Kind kind, List<String> header) {
        boolean dated = header.contains("date") || header.containsAll(List.of("start_date", "end_date"));
        return switch (kind) {
            case ADMISSIONS -> dated && header.containsAll(List.of("location", "admissions"));
            case SEQUENCES ->
                dated
                        && header.containsAll(List.of("location", "variant"))
                        && (header.contains("variant_count") || header.contains("proportion"));
            case MOBILITY -> dated && header.containsAll(List.of("origin", "destination", "travellers"));
            case SEATS -> dated && header.containsAll(List.of("origin", "destination", "seats"));
            case POPULATIONS -> header.containsAll(List.of("location", "population"));
        };
    }

    /** Empty if the row gives no figure. */
    Optional<Fact> fact(List<String> row) {
        var subject = switch (kind) {
            case ADMISSIONS, POPULATIONS -> new Subject(kind, cell(row, "location"));
            case SEQUENCES -> new Subject(kind, cell(row, "location"), cell(row, "variant"));
            case MOBILITY, SEATS -> new Subject(kind, cell(row, "origin"), cell(row, "destination"));
        };
        var period = kind == Kind.POPULATIONS
                ? Report.TIMELESS
                : Limits.period(Cells.date(cell(row, "start_date", "date")), Cells.date(cell(row, "end_date", "date")));
        var reportedAt = cell(row, "reported_at", "as_of");
        return value(row)
                .map(value -> new Fact(
                        subject, new Report(period, reportedAt.isEmpty() ? null : Cells.instant(reportedAt), value)));
    }

    private Optional<Value> value(List<String> row) {
        if (cell(row, "retracted").equalsIgnoreCase("true")) {
            return Optional.of(Value.RETRACTED);
        }
        var total = number(row, "total_count").orElse(null);
        return switch (kind) {
            case ADMISSIONS -> number(row, "admissions").map(Value::count);
            case SEATS -> number(row, "seats").map(Value::count);
            case POPULATIONS -> number(row, "population").map(Value::population);
            case SEQUENCES ->
                number(row, "variant_count")
                        .map(count -> Value.count(count, total))
                        .or(() -> number(row, "proportion").map(share -> Value.proportion(share, total)));
            case MOBILITY ->
                cell(row, "travellers").startsWith("<")
                        ? Optional.of(Value.suppressedBelow(Cells.number(
                                cell(row, "travellers").substring(1).strip())))
                        : number(row, "travellers").map(Value::count);
        };
    }

    private Optional<Double> number(List<String> row, String column) {
        return Optional.of(cell(row, column)).filter(text -> !text.isEmpty()).map(Cells::number);
    }

    private String cell(List<String> row, String... names) {
        return Stream.of(names)
                .map(header::indexOf)
                .filter(i -> i >= 0 && i < row.size())
                .findFirst()
                .map(row::get)
                .orElse("");
    }
}
