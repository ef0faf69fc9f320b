package org.landfall.connectors.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Row;
import org.landfall.connectors.table.Rows;
import org.landfall.model.place.Country;
import org.landfall.schemas.place.Subdivisions;

/** Each row's location. Where a country is stated and the table also has a column of its subdivisions, that is the location. */
public final class RowPlaces {
    private final Columns columns;
    private final Optional<String> country;
    private final int subdivision;

    public RowPlaces(Columns columns, Rows table) {
        this.columns = columns;
        this.country = table.places().country();
        var header = columns.header();
        this.subdivision = country.stream()
                .flatMapToInt(code -> header.columns()
                        .filter(index -> index != columns.index(Column.LOCATION)
                                && (StratumNames.isSubdivision(header, index)
                                        || header.words(index).equals(List.of("region"))))
                        .filter(index -> header.words(index).contains("division")
                                || table.preview()
                                                .fraction(
                                                        index,
                                                        text -> Subdivisions.find(code, text)
                                                                .isPresent())
                                        > 0)
                        .boxed()
                        .sorted(Comparator.comparing(index -> !StratumNames.isSubdivision(header, index)))
                        .mapToInt(index -> index))
                .findFirst()
                .orElse(Header.ABSENT);
    }

    /** Absent if locations are not split further. */
    int subdivision() {
        return subdivision;
    }

    /** Empty, with a mention, for an aggregate, or a row of the stated country that names none of its subdivisions. */
    public Optional<String> of(Row row) {
        return within(row, row.place(columns.text(row, Column.LOCATION)), row.text(subdivision));
    }

    /** The same for a place that has been read, and the text that may name a part of it. */
    public Optional<String> within(Row row, Optional<String> place, String part) {
        if (country.isEmpty()
                || !place.equals(country)
                || (subdivision == Header.ABSENT && part.isEmpty())
                || StratumLabels.isTotal(part)) {
            return place;
        }
        var code = row.subdivision(part);
        if (code.isEmpty()) {
            row.mention("left out rows of " + Country.nameOf(country.get()) + " that name none of its subdivisions");
        }
        return code;
    }
}
