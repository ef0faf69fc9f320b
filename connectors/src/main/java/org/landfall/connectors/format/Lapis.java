package org.landfall.connectors.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.landfall.connectors.source.Address;
import org.landfall.connectors.source.Harvest;
import org.landfall.connectors.table.Row;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

/**
 * LAPIS's aggregated counts, in either version of its API. One query may group by date and lineage; or one may count a
 * single variant by date, and a second all sequences.
 *
 * @param location the place, where the rows have no country
 * @param variant what to call the single variant
 * @param totals the second query
 */
record Lapis(Optional<String> location, Optional<String> variant, Optional<Address> totals) implements Parser {
    private static final String[] LINEAGE = {
        "nextcladePangoLineage", "pangoLineage", "nextstrainClade", "whoClade", "lineage", "clade"
    };

    Lapis {
        if (variant.isPresent() != totals.isPresent()) {
            throw new BadInputException(
                    "one variant's counts mean nothing without all sequences; give both variant and total_url, or neither");
        }
    }

    private record Cell(String location, Days day) {}

    @Override
    public void read(Harvest harvest) {
        var answer = answer(harvest, harvest.address());
        if (totals.isEmpty()) {
            if (!answer.path("data").isEmpty()
                    && Stream.of(LINEAGE).noneMatch(answer.path("data").get(0)::has)) {
                throw harvest.refusal(
                        "the rows name no lineage; add one to the query's fields, or give variant and total_url");
            }
            rows(harvest, harvest.address(), answer, (cell, row) -> {
                if (!row.text(LINEAGE).isEmpty()) {
                    harvest.add(
                            new Subject(Kind.SEQUENCES, cell.location, row.text(LINEAGE)),
                            cell.day,
                            Value.count(row.number("count")),
                            row);
                }
            });
            return;
        }
        var all = answer(harvest, totals.get());
        if (!all.at("/info/dataVersion")
                .asText()
                .equals(answer.at("/info/dataVersion").asText())) {
            throw harvest.refusal("its data changed between the two queries");
        }
        var found = new HashMap<Cell, Double>();
        rows(harvest, harvest.address(), answer, (cell, row) -> found.merge(cell, row.number("count"), Double::sum));
        rows(
                harvest,
                totals.get(),
                all,
                (cell, row) -> harvest.add(
                        new Subject(Kind.SEQUENCES, cell.location, variant.orElseThrow()),
                        cell.day,
                        Value.count(found.getOrDefault(cell, 0.0), row.number("count")),
                        row));
    }

    private static JsonNode answer(Harvest harvest, Address address) {
        var answer = harvest.fetcher().json(address);
        if (!answer.path("errors").isEmpty() || !answer.path("data").isArray()) {
            throw new BadInputException("LAPIS gave no data; check the query").at(address.toString());
        }
        return answer;
    }

    private void rows(Harvest harvest, Address address, JsonNode answer, BiConsumer<Cell, Row> action) {
        if (location.isEmpty()
                && !answer.path("data").isEmpty()
                && !answer.path("data").get(0).has("country")) {
            throw harvest.refusal("the rows name no country; add it to the query's fields, or give location");
        }
        harvest.tables().read(address.toString(), answer.get("data"), row -> {
            if (row.text("date").isEmpty()
                    || (location.isEmpty() && row.text("country").isEmpty())) {
                row.mention("skipped sequences with no date or country", "item " + row.line());
            } else {
                location.or(() -> row.place(row.text("country")))
                        .ifPresent(place -> action.accept(new Cell(place, row.days("date")), row));
            }
        });
    }
}
