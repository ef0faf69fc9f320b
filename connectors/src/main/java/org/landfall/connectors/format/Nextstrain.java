package org.landfall.connectors.format;

import java.util.List;
import org.landfall.connectors.source.Harvest;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;

/** Nextstrain's daily counts of sequences by clade. Every clade is listed, so together they make the total. */
record Nextstrain() implements Parser {
    @Override
    public void read(Harvest harvest) {
        harvest.rows(
                List.of("location", "clade|variant", "date", "sequences"),
                row -> row.place(row.text("location"))
                        .ifPresent(place -> Counts.in(row, "sequences")
                                .ifPresent(count -> harvest.add(
                                        new Subject(Kind.SEQUENCES, place, row.text("clade", "variant")),
                                        row.days("date"),
                                        count,
                                        row))));
    }
}
