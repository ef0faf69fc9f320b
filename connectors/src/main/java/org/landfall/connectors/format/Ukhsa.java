package org.landfall.connectors.format;

import java.util.Optional;
import org.landfall.connectors.source.Harvest;
import org.landfall.connectors.table.Row;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;

/**
 * The UKHSA data dashboard's API: pages of daily figures for one place.
 *
 * @param location the place to count them for, in place of the one that the rows name
 */
record Ukhsa(Optional<String> location) implements Parser {
    /** The largest page that the API gives. Its default is 5. */
    private static final String PAGE_SIZE = "page_size=365";

    @Override
    public void read(Harvest harvest) {
        var address = harvest.address();
        address = String.valueOf(address.url()).contains("page_size=") ? address : address.withQuery(PAGE_SIZE);
        long rows = 0;
        for (int number = 1; ; number++) {
            var page = harvest.fetcher().json(address);
            var results = page.isArray() ? page : page.path("results");
            if (!results.isArray()
                    || !results.valueStream()
                            .allMatch(item -> item.path("metric").asText().endsWith("admissionByDay"))) {
                throw harvest.refusal(
                        "these are not daily admissions; ask for the metric COVID-19_healthcare_admissionByDay");
            }
            harvest.tables().read(address + " page " + number, results, row -> read(row, harvest));
            rows += results.size();
            if (!page.hasNonNull("next")) {
                if (rows != page.path("count").asLong(rows)) {
                    throw harvest.refusal(
                            "it promised " + page.path("count") + " rows and gave " + rows + ", so it is not whole");
                }
                return;
            }
            address = address.following(page.get("next").asText());
        }
    }

    /** The same metric also comes by age and by sex, and those rows are parts of these. */
    private void read(Row row, Harvest harvest) {
        if (row.text("in_reporting_delay_period").equalsIgnoreCase("true")) {
            row.mention("left out the days that UKHSA marks as still incomplete", row.text("date"));
        } else if (row.text("age").equals("all")
                && row.text("sex").equals("all")
                && row.text("stratum").equals("default")) {
            location.or(() -> row.place(row.text("geography")))
                    .ifPresent(place -> Counts.in(row, "metric_value")
                            .ifPresent(count ->
                                    harvest.add(new Subject(Kind.ADMISSIONS, place), row.days("date"), count, row)));
        }
    }
}
