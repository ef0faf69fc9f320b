package org.landfall.connectors.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import org.landfall.connectors.layout.Cells;
import org.landfall.connectors.source.Harvest;
import org.landfall.connectors.table.Row;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

/**
 * The World Health Organization's COVID-19 files, told apart by their columns: weekly or daily cases, and hospital
 * admissions. A figure covers the days since its country's row before, which the weekly file leaves to be inferred.
 */
record Who() implements Parser {
    private static final String DATE = "date_reported";
    private static final String CASES = "new_cases";
    private static final String ADMISSIONS = "covid_new_hospitalizations_last_7days";
    private static final int WEEK = 7;

    /** WHO gives ships and other places that are no country codes of its own, starting with X. Kosovo's are XK and XKX. */
    private static final String NO_COUNTRY = "|X[^K].?";

    private record Reported(String place, int day, Optional<Value> cases, Row row) {}

    @Override
    public void read(Harvest harvest) {
        var reported = new ArrayList<Reported>();
        harvest.rows(List.of(DATE, "country_code", CASES + "|" + ADMISSIONS), row -> {
            var code = row.text("country_code");
            if (code.matches(NO_COUNTRY)) {
                row.mention("skipped places that have no ISO code", row.text("country"));
                return;
            }
            row.place(code).ifPresent(place -> {
                var day = row.days(DATE);
                Counts.in(row, ADMISSIONS)
                        .ifPresent(count ->
                                harvest.add(new Subject(Kind.ADMISSIONS, place), Counts.weekEnding(day), count, row));
                reported.add(new Reported(place, day.last(), Cells.cases(row.number(CASES), row), row));
            });
        });
        reported.sort(Comparator.comparing(Reported::place).thenComparingInt(Reported::day));
        addCases(reported, harvest);
    }

    /**
     * In the daily file, a country that reports once a week has six empty days and then the week's cases. So a figure
     * reaches back to the one before it, and at most a week.
     */
    private static void addCases(List<Reported> reported, Harvest harvest) {
        var countedTo = new HashMap<String, Integer>();
        for (var each : reported) {
            int first = Math.max(each.day - WEEK, countedTo.getOrDefault(each.place, Integer.MIN_VALUE)) + 1;
            each.cases.ifPresent(count -> harvest.add(
                    new Subject(Kind.CASES, each.place),
                    new Days(Math.min(first, each.day), each.day),
                    count,
                    each.row));
            if (!Double.isNaN(each.row.number(CASES))) {
                countedTo.put(each.place, each.day);
            }
        }
    }
}
