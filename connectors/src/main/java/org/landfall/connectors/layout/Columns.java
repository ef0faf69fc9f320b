package org.landfall.connectors.layout;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Preview;
import org.landfall.connectors.table.Row;
import org.landfall.connectors.table.Rows;
import org.landfall.model.BadInputException;

/** Which of a table's columns holds what, by their names, their first rows and the user's settings. Immutable. */
public final class Columns {
    private final Header header;
    private final Mapping mapping;
    private final Map<Column, Integer> found = new EnumMap<>(Column.class);

    /** By the header alone. */
    public Columns(Header header, Mapping mapping) {
        this(header, mapping, Preview.NONE, text -> true);
    }

    public Columns(Rows table, Mapping mapping) {
        this(table.header(), mapping, table.preview(), table.places()::couldName);
    }

    private Columns(Header header, Mapping mapping, Preview preview, Predicate<String> isPlace) {
        this.header = header;
        this.mapping = mapping;
        mapping.columns().forEach((column, name) -> put(column, header.find(name)));
        var claimed = Set.copyOf(found.values());
        for (var column : Column.values()) {
            if (!has(column) && !isOverruled(column)) {
                var candidates = IntStream.concat(column.candidatesIn(header), LongNames.find(column, header).stream())
                        .filter(index -> !claimed.contains(index))
                        .toArray();
                put(column, best(column, candidates, preview, isPlace));
            }
        }
        // Beside a variant, "cases" and "prevalence" are that variant's. A watch's are Landfall's own results.
        if (has(Column.VARIANT) || header.hasAll("watch")) {
            Stream.of(Column.CASES, Column.PREVALENCE, Column.PREVALENCE_PER_100K)
                    .filter(column -> !mapping.columns().containsKey(column))
                    .forEach(found::remove);
        }
    }

    public Header header() {
        return header;
    }

    public boolean has(Column column) {
        return found.containsKey(column) || mapping.constants().containsKey(column);
    }

    /** Absent for one that the settings give. */
    public int index(Column column) {
        return found.getOrDefault(column, Header.ABSENT);
    }

    public String text(Row row, Column column) {
        var constant = mapping.constants().get(column);
        return constant == null ? row.text(index(column)) : constant;
    }

    Mapping mapping() {
        return mapping;
    }

    boolean isTaken(int index) {
        return found.containsValue(index);
    }

    /** Such as "date from Datum". */
    public String describe(Column column) {
        var constant = mapping.constants().get(column);
        return column.label()
                + (constant == null
                        ? " from " + BadInputException.quoted(header.names().get(index(column)))
                        : " set to " + constant);
    }

    /** A period that the user names stands, whatever other dates the table has. */
    private boolean isOverruled(Column column) {
        return Periods.COLUMNS.contains(column)
                && column != Column.YEAR
                && Stream.of(Column.DATE, Column.WEEK_START, Column.WEEK_END, Column.WEEK, Column.MONTH)
                        .anyMatch(named -> mapping.columns().containsKey(named)
                                || mapping.constants().containsKey(named));
    }

    /** Nextstrain's "location" is a town, and its country is elsewhere. So among several, the cells decide. */
    private int best(Column column, int[] candidates, Preview preview, Predicate<String> isPlace) {
        if (preview.size() > 0 && (column.holdsPlaces() || column == Column.VARIANT)) {
            Predicate<String> fits = column.holdsPlaces() ? isPlace : text -> !text.equals("?");
            for (int index : candidates) {
                if (preview.fraction(index, fits) >= 0.5) {
                    return index;
                }
            }
            // A "region" or "area" that holds no places is something else. Under any other name they are bad rows.
            return IntStream.of(candidates)
                    .filter(index -> !StratumNames.isStratum(header, index) || !column.equals(Column.LOCATION))
                    .findFirst()
                    .orElse(Header.ABSENT);
        }
        return candidates.length == 0 ? Header.ABSENT : candidates[0];
    }

    private void put(Column column, int index) {
        if (index != Header.ABSENT && !mapping.constants().containsKey(column)) {
            found.put(column, index);
        }
    }
}
