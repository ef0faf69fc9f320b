package org.landfall.connectors.format;

import java.util.Locale;
import org.landfall.connectors.source.Harvest;
import org.landfall.connectors.table.Row;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;

/** The CDC's weekly hospital respiratory data (NHSN), from its Socrata API: weeks that end on Saturday, by state. */
record CdcNhsn() implements Parser {
    private static final int PAGE = 10_000;
    private static final String ADMISSIONS = "totalconfc19newadm";

    @Override
    public void read(Harvest harvest) {
        if (String.valueOf(harvest.address().url()).matches(".*(\\$|%24)(limit|offset|order|select)=.*")) {
            throw harvest.refusal(
                    "Landfall sets $limit, $offset, $order and $select itself; take them out of the address");
        }
        for (int offset = 0; ; offset += PAGE) {
            // Without an order, Socrata may give the same row on two pages and another on none.
            var page = harvest.fetcher()
                    .json(harvest.address()
                            .withQuery("$select=weekendingdate,jurisdiction," + ADMISSIONS
                                    + "&$order=weekendingdate,jurisdiction&$limit=" + PAGE + "&$offset=" + offset));
            if (!page.isArray()) {
                throw harvest.refusal("this is not a list of rows; give the address of the dataset's JSON resource");
            }
            harvest.tables().read(harvest.address() + " page " + (offset / PAGE + 1), page, row -> read(row, harvest));
            if (page.size() < PAGE || harvest.address().url() == null) {
                return;
            }
        }
    }

    private static void read(Row row, Harvest harvest) {
        var jurisdiction = row.text("jurisdiction").toUpperCase(Locale.ROOT);
        if (jurisdiction.startsWith("REGION")) {
            row.mention("skipped groups of states", jurisdiction);
            return;
        }
        var subject = new Subject(Kind.ADMISSIONS, jurisdiction.equals("USA") ? "US" : "US-" + jurisdiction);
        Counts.in(row, ADMISSIONS)
                .ifPresent(count -> harvest.add(subject, Counts.weekEnding(row.days("weekendingdate")), count, row));
    }
}
