package org.landfall.connectors.study;

import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Row;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Limits;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

/** Where a table's columns are, and so which kinds of fact its rows hold. */
public final class Layout {
    private final Header header;
    private final Mapping mapping;
    private final Map<Column, Integer> found = new EnumMap<>(Column.class);
    private final List<Kind> kinds;

    public Layout(Header header, Mapping mapping) {
        this.header = header;
        this.mapping = mapping;
        for (var column : Column.values()) {
            var named = mapping.columns().get(column);
            int index = named == null ? column.in(header) : header.find(named);
            if (index != Header.ABSENT && !mapping.constants().containsKey(column)) {
                found.put(column, index);
            }
        }
        // A population beside admissions is a detail of that table, not a list of populations.
        var dated = Stream.of(Kind.values())
                .filter(kind -> kind != Kind.POPULATIONS && missingFor(kind).isEmpty() && !isOfPartOnly(kind))
                .toList();
        boolean listsPopulations = dated.isEmpty()
                && missingFor(Kind.POPULATIONS).isEmpty()
                && header.find("age_group", "age") == Header.ABSENT
                && !has(Column.DATE);
        this.kinds = listsPopulations ? List.of(Kind.POPULATIONS) : dated;
    }

    /** Empty if the table is of no known kind. A table with both travellers and seats is of two. */
    public List<Kind> kinds() {
        return kinds;
    }

    /** What a table that has some kind's figure would still need, if that is only a column or two. */
    Optional<String> nearMiss() {
        return Stream.of(Kind.values())
                .filter(kind -> Column.figures(kind).stream().anyMatch(this::has)
                        && List.of(1, 2).contains(missingFor(kind).size()))
                .findFirst()
                .map(kind -> "for " + Words.of(kind) + " it also needs " + String.join(" and ", missingFor(kind)));
    }

    /** Refuses a header in which a column that is used stands twice. */
    void check(String source) {
        found.values().stream().filter(header::isRepeated).findFirst().ifPresent(index -> {
            throw new BadInputException("two columns are named "
                            + BadInputException.quoted(header.names().get(index)) + "; rename or remove one")
                    .at(source);
        });
    }

    /** Empty, with a mention, if the row is an aggregate or gives no figure. */
    public Optional<Fact> fact(Kind kind, Row row) {
        var about = Column.subject(kind);
        var location = row.place(text(row, about.get(0)));
        var detail = kind.isTravel()
                ? row.place(text(row, Column.DESTINATION))
                : Optional.of(kind == Kind.SEQUENCES ? variant(row) : "");
        if (location.isEmpty() || detail.isEmpty()) {
            return Optional.empty();
        }
        var subject = new Subject(kind, location.get(), detail.get());
        var period = kind == Kind.POPULATIONS ? Report.TIMELESS : period(row);
        var reportedAt = text(row, Column.REPORTED_AT).isEmpty() ? null : row.instant(index(Column.REPORTED_AT));
        var value = value(kind, row);
        if (value.isEmpty()) {
            row.mention("took a missing figure as unknown, not as zero", "line " + row.line());
        }
        return value.map(some -> new Fact(subject, new Report(period, reportedAt, some)));
    }

    /** Cases and prevalence are of all variants and ages. By variant, age or watch, a column of that name is something else. */
    private boolean isOfPartOnly(Kind kind) {
        return (kind == Kind.CASES || kind == Kind.PREVALENCE)
                && (has(Column.VARIANT) || header.find("age_group", "age", "watch") != Header.ABSENT);
    }

    private List<String> missingFor(Kind kind) {
        var missing = new ArrayList<>(Column.subject(kind).stream()
                .filter(column -> !has(column))
                .map(Column::label)
                .toList());
        if (kind != Kind.POPULATIONS && !isDated()) {
            missing.add("date (or start_date and end_date)");
        }
        if (Column.figures(kind).stream().noneMatch(this::has)) {
            missing.add(Column.figures(kind).get(0).label());
        }
        return missing;
    }

    public boolean isDated() {
        return (has(Column.START_DATE) && has(Column.END_DATE))
                || Stream.of(Column.DATE, Column.WEEK, Column.MONTH, Column.WEEK_START, Column.WEEK_END)
                        .anyMatch(this::has);
    }

    /** The days that a row of a dated table covers. */
    public Days period(Row row) {
        if (has(Column.START_DATE) && has(Column.END_DATE)) {
            return Limits.period(
                    days(row, Column.START_DATE).start(),
                    days(row, Column.END_DATE).end());
        } else if (has(Column.WEEK_END)) {
            return endingOn(days(row, Column.WEEK_END).last(), 7);
        } else if (has(Column.WEEK_START)) {
            return endingOn(days(row, Column.WEEK_START).first() + 6, 7);
        } else if (has(Column.DATE)) {
            var days = days(row, Column.DATE);
            return days.length() == 1 ? endingOn(days.last(), mapping.periodDays()) : days;
        }
        var unit = has(Column.WEEK) ? Column.WEEK : Column.MONTH;
        var text = text(row, unit);
        var days = row.days(
                index(unit),
                has(Column.YEAR) && text.matches("W?\\d{1,2}|\\p{L}+") ? text(row, Column.YEAR) + "-" + text : text);
        if (days.length() > 1) {
            return days;
        } else if (unit == Column.MONTH) {
            return Days.of(
                    days.start().withDayOfMonth(1), YearMonth.from(days.start()).atEndOfMonth());
        }
        throw new BadInputException(
                days + " could start its week or end it; name the column week_start or week_ending");
    }

    private static Days endingOn(int last, int length) {
        return Limits.period(Days.date(last - length + 1), Days.date(last));
    }

    private Optional<Value> value(Kind kind, Row row) {
        if (isRetracted(row)) {
            return Optional.of(Value.RETRACTED);
        }
        return switch (kind) {
            case ADMISSIONS -> number(row, Column.ADMISSIONS).map(Value::count);
            case SEATS -> number(row, Column.SEATS).map(Value::count);
            case POPULATIONS -> number(row, Column.POPULATION).map(Value::population);
            case CASES -> number(row, Column.CASES).flatMap(count -> cases(count, row));
            case PREVALENCE ->
                fraction(row, Column.PREVALENCE)
                        .or(() -> number(row, Column.PREVALENCE_PER_100K).map(infected -> infected / 100_000))
                        .map(fraction -> Value.proportion(fraction, null));
            case MOBILITY -> {
                var text = text(row, Column.TRAVELLERS);
                yield text.startsWith("<")
                        ? Optional.of(Value.suppressedBelow(row.number(
                                index(Column.TRAVELLERS), text.substring(1).strip())))
                        : number(row, Column.TRAVELLERS).map(Value::count);
            }
            case SEQUENCES -> {
                var total = number(row, Column.TOTAL_COUNT).orElse(null);
                var count = number(row, Column.VARIANT_COUNT);
                var proportion = fraction(row, Column.PROPORTION);
                // An empty total means the sum over variants. One that is marked as missing leaves the count
                // meaningless.
                boolean usesCount = count.isPresent()
                        && (total != null
                                || (proportion.isEmpty()
                                        && text(row, Column.TOTAL_COUNT).isEmpty()));
                yield usesCount
                        ? count.map(some -> Value.count(some, total))
                        : proportion.map(some -> Value.proportion(some, total));
            }
        };
    }

    /** Published counts are differences of running totals, so a correction makes one negative. It says nothing of its own days. */
    public static Optional<Value> cases(double count, Row row) {
        if (count < 0) {
            row.mention("took negative cases for corrections of earlier days, and left them out", "line " + row.line());
        }
        return count >= 0 ? Optional.of(Value.count(count)) : Optional.empty();
    }

    /** A number from 0 to 1, or a percentage with its sign. */
    private Optional<Double> fraction(Row row, Column column) {
        var text = text(row, column);
        return text.endsWith("%")
                ? Optional.of(BigDecimal.valueOf(Value.count(row.number(
                                        index(column),
                                        text.substring(0, text.length() - 1).strip()))
                                .amount())
                        .movePointLeft(2)
                        .doubleValue())
                : number(row, column);
    }

    private boolean isRetracted(Row row) {
        var text = text(row, Column.RETRACTED);
        return !text.isEmpty() && Words.flag(text);
    }

    private Optional<Double> number(Row row, Column column) {
        if (!has(column)) {
            return Optional.empty();
        } else if (row.lacks(index(column))) {
            throw new BadInputException("the row ends before its " + column.label() + "; check that the file is whole");
        }
        double number = row.number(index(column));
        return Double.isNaN(number) ? Optional.empty() : Optional.of(number);
    }

    private String variant(Row row) {
        return mapping.constants().getOrDefault(Column.VARIANT, row.name(index(Column.VARIANT)));
    }

    private Days days(Row row, Column column) {
        return row.days(index(column));
    }

    private String text(Row row, Column column) {
        return mapping.constants().getOrDefault(column, row.text(index(column)));
    }

    private boolean has(Column column) {
        return found.containsKey(column) || mapping.constants().containsKey(column);
    }

    private int index(Column column) {
        return found.getOrDefault(column, Header.ABSENT);
    }
}
