package org.landfall.connectors.table;

import static org.landfall.model.BadInputException.quoted;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.landfall.connectors.table.ReadOptions.Decimal;
import org.landfall.model.BadInputException;
import org.landfall.model.series.DailySeries;

/** Numbers as people write them. */
final class Numbers {
    private static final Set<String> MISSING = Set.of(
            "",
            "na",
            "n/a",
            "#n/a",
            "null",
            "none",
            "nan",
            "*",
            "**",
            "***",
            "x",
            "--",
            "—",
            "?",
            "...",
            "…",
            "n.a.",
            "suppressed",
            "unknown",
            "missing",
            "-",
            "–",
            ":",
            ".",
            "..");
    private static final Pattern WITH_POINT =
            Pattern.compile("[+-]?((\\d+|[1-9]\\d{0,2}([, ']\\d{3})+)(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final Pattern WITH_COMMA =
            Pattern.compile("[+-]?((\\d+|[1-9]\\d{0,2}([. ']\\d{3})+)(,\\d*)?|,\\d+)([eE][+-]?\\d{1,3})?");
    private static final int LONGEST = 100;

    private Numbers() {}

    /** Unknown if the cell says that the figure is missing. The function is asked only if the text can be read both ways. */
    static double parse(String cell, Function<String, Decimal> settle) {
        if (isWhole(cell)) {
            return (double) Long.parseLong(cell);
        }
        var text = tidied(cell);
        if (isMissing(cell)) {
            return DailySeries.UNKNOWN;
        }
        var readings = readings(text);
        if (readings.isEmpty()) {
            throw new BadInputException(
                    quoted(cell) + " is not a number; write it as 1234.5, or leave the cell empty if it is not known");
        }
        boolean inDoubt = readings.size() == 2 && (text.contains(".") || text.contains(","));
        var decimal = inDoubt ? settle.apply(text) : readings.get(0);
        return Double.parseDouble(
                decimal == Decimal.POINT
                        ? text.replaceAll("[, ']", "")
                        : text.replaceAll("[. ']", "").replace(',', '.'));
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(tidied(cell).toLowerCase(Locale.ROOT));
    }

    /** The decimal mark that a cell must have been written with, if only one will do. */
    static Optional<Decimal> evidence(String cell) {
        var readings = isWhole(cell) ? List.<Decimal>of() : readings(tidied(cell.replaceFirst("^<\\s*|\\s*%$", "")));
        return readings.size() == 1 ? Optional.of(readings.get(0)) : Optional.empty();
    }

    private static List<Decimal> readings(String text) {
        return Stream.of(Decimal.values())
                .filter(decimal -> text.length() <= LONGEST
                        && (decimal == Decimal.POINT ? WITH_POINT : WITH_COMMA)
                                .matcher(text)
                                .matches())
                .toList();
    }

    private static String tidied(String cell) {
        return Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('’', '\'');
    }

    private static boolean isWhole(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) < '0' || cell.charAt(i) > '9') {
                return false;
            }
        }
        return !cell.isEmpty() && cell.length() < 16;
    }
}
