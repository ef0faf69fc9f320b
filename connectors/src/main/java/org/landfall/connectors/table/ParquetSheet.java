package org.landfall.connectors.table;

import blue.strategic.parquet.Hydrator;
import blue.strategic.parquet.ParquetReader;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** A flat Parquet file. Its column names are line 1, and its values are given as text that can only be read one way. */
record ParquetSheet(Document document, MessageType schema) implements Sheet {
    static Sheet of(Document document) throws IOException {
        try {
            return new ParquetSheet(
                    document,
                    ParquetReader.readMetadata(document.file().toFile())
                            .getFileMetaData()
                            .getSchema());
        } catch (RuntimeException e) {
            throw new IOException("it is not whole Parquet", e);
        }
    }

    @Override
    public String name() {
        return document.name();
    }

    @Override
    public List<Line> top() {
        return List.of(
                new Line(1, schema.getFields().stream().map(Type::getName).toList()));
    }

    @Override
    public void forEach(boolean countsAsProgress, Consumer<Line> action) throws IOException {
        try (var rows = ParquetReader.streamContent(document.file().toFile(), new Cells())) {
            var each = rows.iterator();
            for (long number = 2; hasNext(each); number++) {
                var line = new Line(number, each.next());
                if (!line.isBlank()) {
                    action.accept(line);
                }
            }
        }
    }

    @Override
    public Optional<ReadOptions.Decimal> customaryDecimal(char mark) {
        return Optional.of(ReadOptions.Decimal.POINT);
    }

    /** The library reports damage, lists and unknown codecs as unchecked failures of many kinds. */
    private boolean hasNext(Iterator<?> rows) {
        try {
            return rows.hasNext();
        } catch (RuntimeException | LinkageError e) {
            throw document.refusal(
                    "this Parquet file is damaged, has nested columns, or is packed with neither snappy nor zstd; save it again with snappy, or as CSV");
        }
    }

    private final class Cells implements Hydrator<String[], List<String>, String[]> {
        @Override
        public String[] start() {
            var cells = new String[schema.getFieldCount()];
            Arrays.fill(cells, "");
            return cells;
        }

        @Override
        public String[] add(String[] cells, String[] path, @Nullable Object value) {
            int column = schema.getFieldIndex(path[0]);
            if (value != null) {
                cells[column] = text(value, schema.getType(column).getLogicalTypeAnnotation());
            }
            return cells;
        }

        @Override
        public List<String> finish(String[] cells) {
            return List.of(cells);
        }
    }

    private static String text(Object value, @Nullable LogicalTypeAnnotation type) {
        if (!(value instanceof Number number)) {
            return Sheet.trimmed(value.toString());
        } else if (type instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation) {
            return LocalDate.ofEpochDay(number.longValue()).toString();
        } else if (type instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation time) {
            return Instant.EPOCH
                    .plus(number.longValue(), ChronoUnit.valueOf(time.getUnit().name()))
                    .toString();
        } else if (type instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
            return number + "e" + -decimal.getScale();
        }
        // The exponent keeps 1.234 from being taken for thousands.
        return number.toString().matches("-?\\d+\\.\\d{3}") ? number + "e0" : number.toString();
    }
}
