package org.landfall.connectors.layout;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.table.Row;

/**
 * What a user says about a table that its header does not.
 *
 * @param columns the table's own names for columns
 * @param constants values for columns that the table does not have
 * @param where the values that a row must have in some columns to count
 * @param sumOver the columns whose rows are parts of one figure, besides those known to be
 * @param variantColumns in a table with a column for each variant, their names
 * @param periodDays the length of the period that ends on each date; null to leave that to the table
 * @param cumulative whether each figure is a running total; null likewise
 * @param percent whether proportions are out of 100; null likewise
 */
public record Mapping(
        Map<Column, String> columns,
        Map<Column, String> constants,
        Map<String, String> where,
        List<String> sumOver,
        List<String> variantColumns,
        @Nullable Integer periodDays,
        @Nullable Boolean cumulative,
        @Nullable Boolean percent) {
    public static final Mapping NONE =
            new Mapping(Map.of(), Map.of(), Map.of(), List.of(), List.of(), null, null, null);

    /** Every column that it names, all of which a table must have. */
    public List<String> named() {
        return Stream.of(columns.values(), where.keySet(), sumOver, variantColumns)
                .flatMap(Collection::stream)
                .toList();
    }

    public boolean wants(Row row) {
        for (var condition : where.entrySet()) {
            if (!row.text(condition.getKey()).equalsIgnoreCase(condition.getValue())) {
                return false;
            }
        }
        return true;
    }
}
