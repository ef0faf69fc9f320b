package org.landfall.connectors.format;

import java.util.Optional;
import org.landfall.connectors.table.Row;
import org.landfall.model.fact.Limits;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

/** A count in a cell, where a missing one is no fact at all. */
final class Counts {
    private Counts() {}

    static Optional<Value> in(Row row, String... columns) {
        double number = row.number(columns);
        return Double.isNaN(number) ? Optional.empty() : Optional.of(Value.count(number));
    }

    static Days weekEnding(Days day) {
        return Limits.period(day.end().minusDays(6), day.end());
    }
}
