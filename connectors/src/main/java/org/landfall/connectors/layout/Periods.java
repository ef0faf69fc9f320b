package org.landfall.connectors.layout;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Row;
import org.landfall.connectors.table.Rows;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Limits;
import org.landfall.model.series.Days;

/** The days that each row of a table covers. Immutable. */
public final class Periods {
    static final Set<Column> COLUMNS = Collections.unmodifiableSet(EnumSet.range(Column.START_DATE, Column.YEAR));

    private final Columns columns;

    /** The column that says how long a dated row is, where the table has one date for each of its weeks or months. */
    private final Optional<Column> unit;

    /** Each date stands for itself. */
    public Periods(Columns columns) {
        this(columns, Optional.empty());
    }

    private Periods(Columns columns, Optional<Column> unit) {
        this.columns = columns;
        this.unit = unit;
    }

    /** A daily table may have a month column too, so that says how long a row is only if no month has two dates. */
    static Periods of(Columns columns, Rows table) {
        int date = columns.index(Column.DATE);
        if (!new Periods(columns).used().equals(List.of(Column.DATE))
                || date == Header.ABSENT
                || columns.mapping().periodDays() != null
                || !(columns.has(Column.WEEK) || columns.has(Column.MONTH))) {
            return new Periods(columns);
        }
        var days = new TreeSet<Days>();
        table.forEachQuietly(row -> days.add(row.days(date)));
        var dates = days.stream().map(Days::start).toList();
        boolean isMonthly = dates.stream().map(YearMonth::from).distinct().count() == dates.size()
                && (dates.size() > 2
                        || dates.stream()
                                .allMatch(day -> day.getDayOfMonth() == 1
                                        || day.plusDays(1).getDayOfMonth() == 1));
        boolean isWeekly = dates.size() > 1
                && dates.stream().map(LocalDate::getDayOfWeek).distinct().count() == 1;
        if (isWeekly && columns.has(Column.WEEK)) {
            return new Periods(columns, Optional.of(Column.WEEK));
        }
        return new Periods(columns, Optional.of(Column.MONTH).filter(month -> isMonthly && columns.has(month)));
    }

    /** The columns that make up a period. Empty if the table has none. */
    public List<Column> used() {
        if (columns.has(Column.START_DATE) && columns.has(Column.END_DATE)) {
            return List.of(Column.START_DATE, Column.END_DATE);
        }
        var first = Stream.of(Column.WEEK_END, Column.WEEK_START, Column.DATE, Column.WEEK, Column.MONTH, Column.YEAR)
                .filter(columns::has)
                .limit(1)
                .toList();
        boolean needsYear = (first.contains(Column.WEEK) || first.contains(Column.MONTH)) && columns.has(Column.YEAR);
        return Stream.concat(first.stream(), needsYear ? Stream.of(Column.YEAR) : unit.stream())
                .toList();
    }

    /** Reads rows whose single dates each end a period of so many days. */
    public Function<Row, Days> reader(int length) {
        return switch (used().get(0)) {
            case START_DATE ->
                row -> Limits.period(
                        days(row, Column.START_DATE).start(),
                        days(row, Column.END_DATE).end());
            case WEEK_END -> row -> endingOn(days(row, Column.WEEK_END).last(), 7);
            case WEEK_START -> row -> endingOn(days(row, Column.WEEK_START).first() + 6, 7);
            case DATE -> row -> dated(row, length);
            case WEEK -> row -> named(row, Column.WEEK);
            case MONTH -> row -> named(row, Column.MONTH);
            default -> this::yearOrQuarter;
        };
    }

    private Days dated(Row row, int length) {
        var days = days(row, Column.DATE);
        if (days.length() > 1) {
            return days;
        } else if (unit.isEmpty()) {
            return endingOn(days.last(), length);
        }
        return unit.get() == Column.MONTH ? monthOf(days) : weekAround(days, row);
    }

    /** The numbered week that holds a date, in whichever year and numbering that is. Without one, the date stands. */
    private Days weekAround(Days day, Row row) {
        var label =
                columns.text(row, Column.WEEK).replaceFirst("^\\d{4}(?=.)", "").replaceAll("\\D", "");
        int year = day.start().getYear();
        for (var numbering : List.of("W", "EW")) {
            for (int each = year - 1; each <= year + 1; each++) {
                try {
                    var week = row.days(columns.index(Column.WEEK), each + "-" + numbering + label);
                    if (week.contains(day.first())) {
                        return week;
                    }
                } catch (BadInputException noSuchWeek) {
                    // Only some years have a week 53.
                }
            }
        }
        return day;
    }

    private Days named(Row row, Column column) {
        var text = columns.text(row, column);
        var days = row.days(
                columns.index(column),
                columns.has(Column.YEAR) && text.matches("W?\\d{1,2}|\\p{L}+")
                        ? columns.text(row, Column.YEAR) + "-" + text
                        : text);
        if (days.length() > 31) {
            throw new BadInputException(BadInputException.quoted(text) + " is not a " + column.label()
                    + "; write it as 2021-W13 or 2021-03");
        } else if (days.length() > 1) {
            return days;
        } else if (column == Column.MONTH) {
            return monthOf(days);
        }
        throw new BadInputException(
                days + " could start its week or end it; name the column week_start or week_ending");
    }

    private Days yearOrQuarter(Row row) {
        var quarter = row.text("quarter").replaceFirst("(?i)^Q", "");
        return row.days(
                columns.index(Column.YEAR), columns.text(row, Column.YEAR) + (quarter.isEmpty() ? "" : "-Q" + quarter));
    }

    private Days days(Row row, Column column) {
        return row.days(columns.index(column), columns.text(row, column));
    }

    private static Days monthOf(Days day) {
        return Days.of(
                day.start().withDayOfMonth(1), YearMonth.from(day.start()).atEndOfMonth());
    }

    private static Days endingOn(int last, int length) {
        return Limits.period(Days.date(last - length + 1), Days.date(last));
    }
}
