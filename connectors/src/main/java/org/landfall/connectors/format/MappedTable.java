package org.landfall.connectors.format;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.landfall.connectors.source.Harvest;
import org.landfall.connectors.source.Settings;
import org.landfall.connectors.study.Column;
import org.landfall.connectors.study.Layout;
import org.landfall.connectors.study.Mapping;
import org.landfall.connectors.table.Row;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.fact.Limits;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Revisions;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;

/**
 * Any other table: a study file as it stands, or one whose columns the user names.
 *
 * @param where the values that a row must have in some columns to count
 * @param cumulative whether each figure is a running total up to the end of its period
 */
record MappedTable(Mapping mapping, Map<String, String> where, boolean cumulative) implements Parser {
    static MappedTable of(Settings settings) {
        var columns = new EnumMap<Column, String>(Column.class);
        settings.map("columns").forEach((ours, theirs) -> columns.put(Words.parse(Column.class, ours), theirs));
        var constants = new EnumMap<Column, String>(Column.class);
        Stream.of(Column.LOCATION, Column.ORIGIN, Column.DESTINATION)
                .forEach(column -> settings.place(column.label()).ifPresent(place -> constants.put(column, place)));
        settings.text("variant").ifPresent(variant -> constants.put(Column.VARIANT, variant));
        int periodDays = settings.read("period_days", Integer::parseInt).orElse(1);
        if (periodDays < 1 || periodDays > Limits.LONGEST_PERIOD) {
            throw new BadInputException("period_days must be from 1 to " + Limits.LONGEST_PERIOD);
        }
        return new MappedTable(
                new Mapping(columns, constants, periodDays),
                settings.map("where"),
                settings.read("cumulative", Words::flag).orElse(false));
    }

    @Override
    public void read(Harvest harvest) {
        var runningTotals = new TreeMap<Subject, List<Report>>();
        var named = Stream.concat(mapping.columns().values().stream(), where.keySet().stream())
                .toArray(String[]::new);
        for (var document : harvest.fetcher().documents(harvest.address())) {
            var tables = harvest.tables()
                    .find(
                            document,
                            header -> header.hasAll(named)
                                    && !new Layout(header, mapping).kinds().isEmpty());
            if (tables.isEmpty()) {
                throw document.refusal("it has no table with a place, a date and a figure"
                        + (named.length == 0 ? "" : " and the columns " + String.join(", ", named))
                        + "; check the feed's columns, and give location if the table has none");
            }
            for (var table : tables) {
                var layout = new Layout(table.header(), mapping);
                table.forEach(row -> layout.kinds().stream()
                        .filter(kind -> isWanted(row))
                        .flatMap(kind -> layout.fact(kind, row).stream())
                        .forEach(fact -> {
                            if (cumulative) {
                                runningTotals
                                        .computeIfAbsent(fact.subject(), subject -> new ArrayList<>())
                                        .add(fact.report());
                            } else {
                                harvest.add(fact, row.source(), row.line());
                            }
                        }));
            }
        }
        runningTotals.forEach(
                (subject, reports) -> addRises(subject, Revisions.standing(subject.kind(), reports), harvest));
    }

    private boolean isWanted(Row row) {
        return where.entrySet().stream()
                .allMatch(condition -> row.text(condition.getKey()).equalsIgnoreCase(condition.getValue()));
    }

    /**
     * A running total that falls was wrong at one point or another. The fewest points are passed over that leave it
     * rising, and each rise is spread over the days since the point before. So the sum is kept, and no day is negative.
     */
    private static void addRises(Subject subject, List<Report> totals, Harvest harvest) {
        if (totals.stream()
                .anyMatch(total -> total.value().form() != Value.Form.COUNT
                        || total.value().total() != null)) {
            throw harvest.refusal("only plain counts can be cumulative; leave out the column of totals or proportions");
        }
        var kept = longestRise(totals);
        totals.stream()
                .filter(total -> !kept.contains(total))
                .forEach(total -> harvest.tables()
                        .findings()
                        .mention(
                                harvest.address() + ": passed over running totals that are out of line with the rest",
                                total.period().end().toString()));
        for (int i = 1; i < kept.size(); i++) {
            var before = kept.get(i - 1);
            var now = kept.get(i);
            harvest.add(
                    subject,
                    Limits.period(
                            before.period().end().plusDays(1), now.period().end()),
                    Value.count(now.value().amount() - before.value().amount()));
        }
    }

    /** Where there is a choice it keeps the later points, as a fall is usually a correction. */
    private static List<Report> longestRise(List<Report> totals) {
        var lengths = new int[totals.size()];
        var previous = new int[totals.size()];
        int best = 0;
        for (int i = 0; i < lengths.length; i++) {
            previous[i] = -1;
            for (int j = 0; j < i; j++) {
                if (lengths[j] + 1 >= lengths[i]
                        && totals.get(j).value().amount()
                                <= totals.get(i).value().amount()) {
                    lengths[i] = lengths[j] + 1;
                    previous[i] = j;
                }
            }
            best = lengths[i] >= lengths[best] ? i : best;
        }
        var kept = new ArrayDeque<Report>();
        for (int i = totals.isEmpty() ? -1 : best; i >= 0; i = previous[i]) {
            kept.addFirst(totals.get(i));
        }
        return List.copyOf(kept);
    }
}
