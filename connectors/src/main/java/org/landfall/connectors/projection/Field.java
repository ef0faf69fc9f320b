package org.landfall.connectors.projection;

import java.text.Normalizer;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Row;
import org.landfall.connectors.table.Rows;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.projection.Measures;
import org.landfall.model.series.DailySeries;

/** A column of a projection's tables: the names that it may go by, best first, and the figures that it may hold. */
enum Field {
    AGE("age_group age age_band ages"),
    CONTACT_AGE("contact_age_group contact_age age_of_contact"),
    SETTING("setting layer"),
    WATCH("watch watch_id"),
    POPULATION("population people inhabitants pop", 0, 2e9),
    CONTACTS("contacts_per_day contacts", 0, 1000),
    FATALITY("infection_fatality_ratio infection_fatality_rate ifr", 0, 1),
    // Published daily counts are differences of running totals, so a correction makes one negative.
    DEATHS("new_deaths deaths daily_deaths", -1e9, 1e9),
    CASES("new_cases cases daily_cases", -1e9, 1e9),
    WORKPLACES("workplaces_pct workplaces_percent_change_from_baseline workplaces", -100, 1000),
    RETAIL(
            "retail_and_recreation_pct retail_and_recreation_percent_change_from_baseline retail_and_recreation",
            -100,
            1000),
    TRANSIT("transit_stations_pct transit_stations_percent_change_from_baseline transit_stations", -100, 1000),
    SCHOOL_CLOSING("c1_school_closing c1m_school_closing school_closing", 0, Measures.ALL_SCHOOLS_CLOSED),
    SHARE("share proportion frequency", 0, 1),
    VARIANT_COUNT("variant_count variant_sequences", 0, 1e12),
    TOTAL_COUNT("total_count sample_count total_sequences", 0, 1e12),
    INTRODUCTIONS("daily_introductions", 0, 1e8);

    private final String names;
    private final double least;
    private final double most;

    Field(String names) {
        this(names, 0, 0);
    }

    Field(String names, double least, double most) {
        this.names = names;
        this.least = least;
        this.most = most;
    }

    boolean isIn(Header header) {
        return header.find(names.split(" ")) != Header.ABSENT;
    }

    /** Refuses a header in which any of these columns stands twice. */
    static void checkUnique(Rows table) {
        for (var field : values()) {
            int column = table.header().find(field.names.split(" "));
            if (column != Header.ABSENT && table.header().isRepeated(column)) {
                throw new BadInputException("two columns are named " + field.label() + "; rename or remove one")
                        .at(table.name());
            }
        }
    }

    String text(Row row) {
        return Normalizer.normalize(row.text(names.split(" ")), Normalizer.Form.NFC);
    }

    /** Unknown if the cell is empty, or the table has no such column. */
    double number(Row row, Header header) {
        int column = header.find(names.split(" "));
        if (column == Header.ABSENT) {
            return DailySeries.UNKNOWN;
        } else if (row.lacks(column)) {
            throw new BadInputException("the row stops before " + label() + "; check that the file is whole");
        }
        var text = row.text(column);
        boolean isFraction = most == 1;
        double value = text.endsWith("%") && (isFraction || least == -100)
                ? row.number(column, text.substring(0, text.length() - 1).strip()) / (isFraction ? 100 : 1)
                : row.number(column);
        if (value < least || value > most) {
            throw new BadInputException(label() + " is " + Words.number(value) + "; it must be from "
                    + Words.number(least) + " to " + Words.number(most));
        }
        return value;
    }

    private String label() {
        return names.split(" ", 2)[0];
    }
}
