package org.landfall.connectors.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.landfall.model.BadInputException;

/** The rows of one file. */
public final class Sheet {
    private Sheet() {}

    /** A row's cells, and the line it starts on. */
    public record Row(long line, List<String> cells) {}

    /** Streams the rows that are not blank. */
    public static void read(Path file, Consumer<Row> rows) throws IOException {
        try (var csv = CsvReader.builder()
                .detectBomHeader(true)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(file)) {
            for (var record : csv) {
                var cells = record.getFields().stream().map(String::strip).toList();
                if (!cells.stream().allMatch(String::isEmpty)) {
                    rows.accept(new Row(record.getStartingLineNumber(), cells));
                }
            }
        } catch (CsvParseException e) {
            throw new BadInputException("it is not CSV: " + e.getMessage());
        }
    }
}
