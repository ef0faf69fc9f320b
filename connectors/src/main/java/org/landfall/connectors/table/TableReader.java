package org.landfall.connectors.table;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.landfall.model.BadInputException;

/** The one way in for tables: it finds them in text, xlsx and Parquet files, below any title rows, and in JSON. */
public record TableReader(ReadOptions options, Findings findings) {
    /** The tables whose header passes the test: at most one for a text file, and one for each sheet of a workbook. */
    public List<Rows> find(Document document, Predicate<Header> isHeader) {
        return explainingDamage(document.name(), () -> {
            boolean isWorkbook = document.startsWith('P', 'K', 3, 4);
            var found = new ArrayList<Rows>();
            var sheets = isWorkbook
                    ? WorkbookSheet.all(document)
                    : document.startsWith(Document.PARQUET)
                            ? List.of(ParquetSheet.of(document))
                            : DelimitedSheet.candidates(document);
            for (var sheet : sheets) {
                var header = sheet.top().stream()
                        .filter(line -> isHeader.test(new Header(line.cells())))
                        .findFirst();
                if (header.isPresent() && (isWorkbook || found.isEmpty())) {
                    found.add(new Rows(sheet, header.get(), options, findings));
                }
            }
            return found;
        });
    }

    /** Reads a file that must have certain columns. Each is given as its possible names, joined by bars. */
    public void read(Document document, List<String> columns, Consumer<Row> action) {
        var tables = find(
                document,
                header -> columns.stream().allMatch(names -> header.find(names.split("\\|")) != Header.ABSENT));
        if (tables.isEmpty()) {
            throw document.refusal("it has no table with the columns "
                    + String.join(", ", columns).replace("|", " or ") + "; check that it is the right file");
        }
        tables.forEach(table -> table.forEach(action));
    }

    /** Reads a JSON array of flat objects as a table. Its items are numbered from 1, in place of lines. */
    public void read(String name, JsonNode items, Consumer<Row> action) {
        var columns = items.valueStream()
                .flatMap(JsonNode::propertyStream)
                .map(Map.Entry::getKey)
                .distinct()
                .toList();
        var lines = new ArrayList<Sheet.Line>();
        for (var item : items) {
            lines.add(new Sheet.Line(
                    lines.size() + 1L,
                    columns.stream()
                            .map(column ->
                                    item.hasNonNull(column) ? item.get(column).asText() : "")
                            .toList()));
        }
        new Rows(new ListedSheet(name, lines), new Sheet.Line(0, columns), options, findings).forEach(action);
    }

    private record ListedSheet(String name, List<Line> top) implements Sheet {
        @Override
        public void forEach(boolean countsAsProgress, Consumer<Line> action) {
            top.stream().filter(line -> !line.isBlank()).forEach(action);
        }

        @Override
        public Optional<ReadOptions.Decimal> customaryDecimal(char mark) {
            return Optional.of(ReadOptions.Decimal.POINT);
        }
    }

    /** Reading that may fail. */
    @FunctionalInterface
    public interface Reading<T> {
        T run() throws IOException;
    }

    /** Turns a failure to read a file into a complaint about it. */
    public static <T> T explainingDamage(String name, Reading<T> reading) {
        try {
            return reading.run();
        } catch (IOException | UncheckedIOException failure) {
            var e = failure instanceof UncheckedIOException unchecked ? requireNonNull(unchecked.getCause()) : failure;
            var why = e instanceof FileSystemException
                    ? "it cannot be opened; check the path and its permissions"
                    : "it is cut short or damaged ("
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                            + "); save or fetch it again";
            throw new BadInputException(why).at(name);
        }
    }
}
