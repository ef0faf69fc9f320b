package org.landfall.connectors.format;

import java.util.List;
import org.landfall.connectors.source.Harvest;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;

/**
 * Our World in Data's hospital admissions, in its long or its wide file. A figure is for its date and the six days
 * before, whether a country gives one a week or one every day, and the model settles the overlaps.
 */
record Owid() implements Parser {
    private static final String INDICATOR = "Weekly new hospital admissions";
    private static final String WIDE_COLUMN = "weekly_hosp_admissions";
    private static final String CATALOGUE_COLUMN = "weekly_admissions_hosp";

    @Override
    public void read(Harvest harvest) {
        harvest.rows(
                List.of(
                        "iso_code|code|country_code|location",
                        "date",
                        "indicator|" + WIDE_COLUMN + "|" + CATALOGUE_COLUMN),
                row -> {
                    var indicator = row.text("indicator");
                    if (indicator.isEmpty() || indicator.equals(INDICATOR)) {
                        Counts.in(row, WIDE_COLUMN, CATALOGUE_COLUMN, "value")
                                .ifPresent(count -> row.place(row.text("iso_code", "code", "country_code", "location"))
                                        .ifPresent(place -> harvest.add(
                                                new Subject(Kind.ADMISSIONS, place),
                                                Counts.weekEnding(row.days("date")),
                                                count,
                                                row)));
                    }
                });
    }
}
