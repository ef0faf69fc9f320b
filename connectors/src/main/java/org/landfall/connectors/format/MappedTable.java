package org.landfall.connectors.format;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.stream.Stream;
import org.landfall.connectors.layout.Column;
import org.landfall.connectors.layout.Mapping;
import org.landfall.connectors.source.Harvest;
import org.landfall.connectors.source.Settings;
import org.landfall.connectors.study.DocumentReader;
import org.landfall.connectors.table.Preview;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.fact.Limits;

/** Any other table: a study file as it stands, or one whose columns the user names. */
record MappedTable(Mapping mapping) implements Parser {
    static MappedTable of(Settings settings) {
        var columns = new EnumMap<Column, String>(Column.class);
        settings.map("columns").forEach((ours, theirs) -> columns.put(Column.named(ours), theirs));
        var constants = new EnumMap<Column, String>(Column.class);
        Stream.of(Column.LOCATION, Column.ORIGIN, Column.DESTINATION)
                .forEach(column -> settings.place(column.label()).ifPresent(place -> constants.put(column, place)));
        Stream.of(Column.VARIANT, Column.DATE, Column.START_DATE, Column.END_DATE)
                .forEach(column -> settings.text(column.label()).ifPresent(text -> constants.put(column, text)));
        Stream.of(Column.DATE, Column.START_DATE, Column.END_DATE)
                .filter(constants::containsKey)
                .forEach(column -> {
                    if (!Preview.isDate(requireNonNull(constants.get(column)))) {
                        throw new BadInputException(column.label()
                                + " is not a date; write a day as 2021-03-31, a month as 2021-03 or a year as 2021");
                    }
                });
        var periodDays = settings.read("period_days", Integer::parseInt);
        if (periodDays.filter(days -> days < 1 || days > Limits.LONGEST_PERIOD).isPresent()) {
            throw new BadInputException("period_days must be from 1 to " + Limits.LONGEST_PERIOD);
        }
        return new MappedTable(new Mapping(
                columns,
                constants,
                settings.map("where"),
                settings.list("sum_over"),
                settings.list("variant_columns"),
                periodDays.orElse(null),
                settings.read("cumulative", Words::flag).orElse(null),
                settings.read("percent", Words::flag).orElse(null)));
    }

    @Override
    public void read(Harvest harvest) {
        var reader = new DocumentReader(harvest.tables(), mapping, harvest.facts(), harvest.wanted());
        var unreadFiles = reader.read(harvest.fetcher().documents(harvest.address()));
        if (!unreadFiles.isEmpty()) {
            var unread = unreadFiles.get(0);
            throw unread.document()
                    .refusal(
                            "it has no table with a place, a date and a figure"
                                    + (mapping.named().isEmpty()
                                            ? ""
                                            : " and the columns " + String.join(", ", mapping.named()))
                                    + unread.proposal()
                                            .map(proposal -> "; " + proposal.describe())
                                            .orElse("")
                                    + "; check the feed's columns, and give location, or start_date and end_date, if the table has none");
        }
        harvest.understood().addAll(reader.understood());
    }
}
