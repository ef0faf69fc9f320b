package org.landfall.connectors.format;

import java.util.List;
import java.util.Optional;
import org.landfall.connectors.source.Harvest;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Value;

/** Meta's Travel Patterns: one file a day, from which flows under 1,000 are left out. Those are suppressed, not zero. */
record MetaTravel() implements Parser {
    private static final Value LEFT_OUT = Value.suppressedBelow(1000);

    @Override
    public void read(Harvest harvest) {
        var flows = new RouteTotals(Kind.MOBILITY);
        harvest.rows(
                List.of("ds", "polygon1_name", "polygon2_name", "metric_value"),
                row -> row.place(row.text("polygon1_name"))
                        .ifPresent(origin -> row.place(row.text("polygon2_name"))
                                .ifPresent(destination -> Counts.in(row, "metric_value")
                                        .ifPresent(count ->
                                                flows.add(origin, destination, row.days("ds"), count.amount())))));
        flows.sendTo(harvest, Optional.of(LEFT_OUT));
    }
}
