package org.landfall.connectors.table;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landfall.model.BadInputException;
import org.landfall.model.series.DailySeries;

/** The first rows of a table, from which the meaning of its columns is judged. Immutable. */
public final class Preview {
    /** For judging by the header alone. */
    public static final Preview NONE = new Preview(List.of());

    static final int ROWS = 5000;

    private final List<List<String>> rows;

    Preview(List<List<String>> rows) {
        this.rows = List.copyOf(rows);
    }

    public int size() {
        return rows.size();
    }

    /** Whether these are all the rows there are. */
    public boolean isWhole() {
        return size() < ROWS;
    }

    public String text(int row, int column) {
        var cells = rows.get(row);
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The cells of a column that are not empty. */
    public Stream<String> cells(int column) {
        return IntStream.range(0, size()).mapToObj(row -> text(row, column)).filter(cell -> !cell.isEmpty());
    }

    /** The part of all rows whose cell passes a test. */
    public double fraction(int column, Predicate<String> test) {
        var counts = cells(column).collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
        return counts.entrySet().stream()
                        .filter(cell -> test.test(cell.getKey()))
                        .mapToLong(Map.Entry::getValue)
                        .sum()
                / Math.max(1.0, size());
    }

    /** Unknown if the cell holds none. Where it could be read two ways, the mark is taken for a decimal one. */
    public double number(int row, int column) {
        try {
            return Numbers.parse(
                    text(row, column).replaceFirst("^[<≤]=?\\s*|\\s*%$", ""),
                    text -> text.contains(",") ? ReadOptions.Decimal.COMMA : ReadOptions.Decimal.POINT);
        } catch (BadInputException e) {
            return DailySeries.UNKNOWN;
        }
    }

    public DoubleStream numbers(int column) {
        return IntStream.range(0, size())
                .mapToDouble(row -> number(row, column))
                .filter(Double::isFinite);
    }

    /** Whether it has numbers, and little else but missing figures. */
    public boolean isNumeric(int column) {
        long numbers = numbers(column).count();
        return numbers > 0
                && numbers
                        >= 0.9
                                * cells(column)
                                        .filter(cell -> !Numbers.isMissing(cell))
                                        .count();
    }

    /** Whether most cells are written as days, weeks or months are. Plain numbers do not count. */
    public boolean isDates(int column) {
        return !isNumeric(column) && fraction(column, Preview::isDate) > 0.5;
    }

    public static boolean isDate(String cell) {
        try {
            return !Dates.parse(cell, false, ReadOptions.Weeks.ISO, unused -> ReadOptions.DateOrder.DMY)
                    .isEmpty();
        } catch (BadInputException e) {
            return false;
        }
    }
}
