package org.landfall.reports.table;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.Words;

/**
 * Rows of results, written the same way by every command and by the server. A cell is text, a number, a date or a
 * constant. One that is null or not a number is unknown, and is written as nothing rather than as zero.
 */
public record Table(List<String> columns, Supplier<Stream<List<@Nullable Object>>> rows) {
    private static final MathContext DIGITS = new MathContext(12);

    /** The columns are given as they stand in the header. */
    public static Table of(String columns, Supplier<Stream<List<@Nullable Object>>> rows) {
        return new Table(List.of(columns.split(",")), rows);
    }

    public static List<@Nullable Object> row(@Nullable Object... cells) {
        return Arrays.asList(cells);
    }

    /** Flushes the output, and leaves it open. */
    public void writeCsv(Writer out) throws IOException {
        var csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(columns);
        rows.get()
                .forEachOrdered(
                        row -> csv.writeRecord(row.stream().map(Table::csvCell).toList()));
        csv.flush();
    }

    public void writeCsv(Path file) throws IOException {
        try (var out = Files.newBufferedWriter(file)) {
            writeCsv(out);
        }
    }

    /** An array with one object for each row. */
    public void writeJson(JsonGenerator json) throws IOException {
        json.writeStartArray();
        for (var each = rows.get().iterator(); each.hasNext(); ) {
            var row = each.next();
            json.writeStartObject();
            for (int i = 0; i < columns.size(); i++) {
                json.writeFieldName(columns.get(i));
                var cell = row.get(i);
                if (isUnknown(cell)) {
                    json.writeNull();
                } else if (cell instanceof Number || cell instanceof Boolean) {
                    json.writeRawValue(text(cell));
                } else {
                    json.writeString(text(cell));
                }
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static String csvCell(@Nullable Object cell) {
        // A spreadsheet would run text that starts like a formula. The apostrophe makes it show the text instead.
        if (cell instanceof String text
                && !text.isBlank()
                && "=+-@".indexOf(text.strip().charAt(0)) >= 0) {
            return "'" + text;
        }
        return isUnknown(cell) ? "" : text(cell);
    }

    private static boolean isUnknown(@Nullable Object cell) {
        return cell == null || (cell instanceof Double number && !Double.isFinite(number));
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof Double number) {
            // From the shortest digits: the exact expansion is many times slower.
            var rounded = new BigDecimal(NumberOutput.toString(number, true), DIGITS).stripTrailingZeros();
            return rounded.scale() < 0
                    ? rounded.toPlainString()
                    : rounded.toString().replace('E', 'e');
        }
        return cell instanceof Enum<?> constant ? Words.of(constant) : String.valueOf(cell);
    }
}
