package org.landfall.connectors.table;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Rows of text cells that can be read more than once: a delimited file with one separator, or one sheet of a workbook. */
interface Sheet {
    /** The rows that are searched for a header. */
    int TOP_ROWS = 50;

    /** A row's cells, trimmed, and the line that it starts on. */
    record Line(long number, List<String> cells) {
        boolean isBlank() {
            for (var cell : cells) {
                if (!cell.isEmpty()) {
                    return false;
                }
            }
            return true;
        }
    }

    String name();

    /** The first rows that are not blank, as far as they can be made out. */
    List<Line> top() throws IOException;

    /** Every row that is not blank. */
    void forEach(boolean countsAsProgress, Consumer<Line> action) throws IOException;

    /** The same, within the limits for a table that is counted as it streams by. */
    default Sheet streamed() {
        return this;
    }

    /** How a number such as 1.234 or 1,234 is read when no other settles it; empty if it cannot be told. */
    Optional<ReadOptions.Decimal> customaryDecimal(char mark);

    /** Removes the spaces around a cell, of every kind. */
    static String trimmed(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
