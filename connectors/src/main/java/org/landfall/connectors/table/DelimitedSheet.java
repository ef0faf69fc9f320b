package org.landfall.connectors.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.landfall.model.BadInputException;

/** A text file, read with one field separator. It is streamed, so its size does not matter. */
record DelimitedSheet(Document document, char separator, String start) implements Sheet {
    private static final int LONGEST_LINE = 1 << 20;
    private static final int START_LENGTH = 1 << 17;

    /** One for each separator that it might have. */
    static List<Sheet> candidates(Document document) throws IOException {
        var start = new char[START_LENGTH];
        int length = 0;
        try (var text = TextReader.of(document.quietly().open())) {
            for (int read = 0;
                    read >= 0 && length < start.length;
                    read = text.read(start, length, start.length - length)) {
                length += read;
            }
        }
        var known = new String(start, 0, length);
        return ",\t;|"
                .chars()
                .<Sheet>mapToObj(separator -> new DelimitedSheet(document, (char) separator, known))
                .toList();
    }

    @Override
    public String name() {
        return document.name();
    }

    @Override
    public List<Line> top() throws IOException {
        var lines = new ArrayList<Line>();
        try (var csv = csv(new StringReader(start))) {
            csv.stream()
                    .map(DelimitedSheet::line)
                    .filter(line -> !line.isBlank())
                    .limit(TOP_ROWS)
                    .forEachOrdered(lines::add);
        } catch (CsvParseException e) {
            // The start of the file was cut in the middle of a field, or this is not its separator.
            return lines;
        }
        return lines;
    }

    @Override
    public void forEach(boolean countsAsProgress, Consumer<Line> action) throws IOException {
        long lastGood = 0;
        try (var csv = csv(TextReader.of((countsAsProgress ? document : document.quietly()).open()))) {
            for (var record : csv) {
                var line = line(record);
                lastGood = line.number();
                if (!line.isBlank()) {
                    action.accept(line);
                }
            }
        } catch (CsvParseException e) {
            if (e.getCause() instanceof BadInputException refusal) {
                throw refusal;
            }
            throw new BadInputException("this row has a quote out of place, or is longer than " + (LONGEST_LINE >> 20)
                            + " MiB; check that the file is whole")
                    .at(name() + ":" + (lastGood + 1));
        }
    }

    @Override
    public Optional<ReadOptions.Decimal> customaryDecimal(char mark) {
        return separator == ',' || (separator != ';' && mark == '.')
                ? Optional.of(ReadOptions.Decimal.POINT)
                : Optional.empty();
    }

    @Override
    public Sheet streamed() {
        return new DelimitedSheet(document.streamed(), separator, start);
    }

    private CsvReader<CsvRecord> csv(Reader text) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                // Allowing for spaces outside quotes is slower, so it is done only where there are some.
                .trimWhitespacesAroundQuotes(start.contains(separator + " \"") || start.contains("\" " + separator))
                .allowUnclosedQuote(false)
                .maxBufferSize(LONGEST_LINE)
                .build(
                        CsvRecordHandler.of(
                                limits -> limits.maxFieldSize(LONGEST_LINE).maxRecordSize(LONGEST_LINE)),
                        text);
    }

    private static Line line(CsvRecord record) {
        // A table of sequences has dozens of columns that nobody reads, so cells are trimmed only when asked for.
        return new Line(record.getStartingLineNumber(), new AbstractList<>() {
            @Override
            public String get(int index) {
                return Sheet.trimmed(record.getField(index));
            }

            @Override
            public int size() {
                return record.getFieldCount();
            }
        });
    }
}
