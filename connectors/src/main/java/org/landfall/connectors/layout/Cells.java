package org.landfall.connectors.layout;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Row;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Value;

/** The figure in one cell. Each method gives nothing for one that is missing. */
public final class Cells {
    private static final Pattern HIDDEN = Pattern.compile("(?:<|≤|<=|1 ?(?:-|–|to)) ?(\\d{1,2})");

    private Cells() {}

    /** A small count that is hidden as "<5" or "1-4" is taken as the middle of its range. */
    static Optional<Double> count(Row row, int column) {
        var text = row.text(column);
        if ((text.length() > 1 && !Character.isDigit(text.charAt(1))) || text.startsWith("<") || text.startsWith("≤")) {
            var hidden = HIDDEN.matcher(text);
            if (hidden.matches()) {
                row.mention("took small counts that are suppressed, such as <5, as the middle of their range");
                return Optional.of((Integer.parseInt(hidden.group(1)) + (text.matches("<[^=]*") ? 0 : 1)) / 2.0);
            }
        }
        return number(row, column);
    }

    /** Travellers keep the threshold that they are under, since a watch chooses how to fill them. */
    static Optional<Value> travellers(Row row, int column) {
        var text = row.text(column);
        return text.startsWith("<")
                ? Optional.of(Value.suppressedBelow(
                        row.number(column, text.replaceFirst("^<=?", "").strip())))
                : number(row, column).map(Value::count);
    }

    /** From 0 to 1. A cell with a percent sign is a percentage whatever the column holds. */
    static Optional<Double> fraction(Row row, int column, boolean isPercent) {
        var text = row.text(column);
        var bare = text.replaceFirst("^<\\s*", "").replaceFirst("\\s*%$", "");
        var number = (bare.equals(text)
                        ? number(row, column)
                        : Optional.of(row.number(column, bare)).filter(Double::isFinite))
                .map(some -> Value.count(text.startsWith("<") ? some / 2 : some).amount());
        return isPercent || text.endsWith("%")
                ? number.map(some -> BigDecimal.valueOf(some).movePointLeft(2).doubleValue())
                : number;
    }

    /** Published counts are differences of running totals, so a correction makes one negative. It says nothing of its own days. */
    public static Optional<Value> cases(double count, Row row) {
        if (count < 0) {
            row.mention("took negative cases for corrections of earlier days, and left them out");
        }
        return count >= 0 ? Optional.of(Value.count(count)) : Optional.empty();
    }

    static Optional<Double> number(Row row, int column) {
        if (column == Header.ABSENT) {
            return Optional.empty();
        } else if (row.lacks(column)) {
            throw new BadInputException(
                    "the row ends before its " + row.columnName(column) + "; check that the file is whole");
        }
        double number = row.number(column);
        return Double.isNaN(number) ? Optional.empty() : Optional.of(number);
    }
}
