package org.landfall.connectors.table;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx file. Its numbers and dates are given as text that can only be read one way. */
record WorkbookSheet(Document document, boolean hasStyles, int index, String name) implements Sheet {
    /** Lower than for other files, since a workbook's text is all held in memory. */
    private static final long LARGEST_EXPANDED = 1L << 30;

    /** The visible sheets; none if the file is some other kind of zip. */
    static List<Sheet> all(Document document) throws IOException {
        boolean hasStyles;
        try (var zip = new ZipFile(document.file().toFile())) {
            if (zip.stream().noneMatch(entry -> entry.getName().startsWith("xl/"))) {
                return List.of();
            }
            checkSize(document, zip);
            hasStyles = zip.stream().anyMatch(entry -> entry.getName().matches("(?i).*styles[^/]*\\.xml"));
        }
        try (var workbook = open(document, hasStyles)) {
            var sheets = workbook.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
            return sheets.stream()
                    .<Sheet>map(sheet -> new WorkbookSheet(
                            document,
                            hasStyles,
                            sheet.getIndex(),
                            document.name() + (sheets.size() == 1 ? "" : "[" + sheet.getName() + "]")))
                    .toList();
        } catch (ExcelReaderException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    @Override
    public List<Line> top() throws IOException {
        var lines = new ArrayList<Line>();
        read(TOP_ROWS, lines::add);
        return lines;
    }

    @Override
    public void forEach(boolean countsAsProgress, Consumer<Line> action) throws IOException {
        read(Long.MAX_VALUE, action);
    }

    @Override
    public Optional<ReadOptions.Decimal> customaryDecimal(char mark) {
        return mark == '.' ? Optional.of(ReadOptions.Decimal.POINT) : Optional.empty();
    }

    private void read(long most, Consumer<Line> action) throws IOException {
        try (var workbook = open(document, hasStyles);
                var rows = workbook.getSheet(index).orElseThrow().openStream()) {
            rows.map(row -> new Line(
                            row.getRowNum(),
                            row.stream().map(WorkbookSheet::text).toList()))
                    .filter(line -> !line.isBlank())
                    .limit(most)
                    .forEachOrdered(action);
        } catch (ExcelReaderException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Some programs write no styles, and the library fails if it is then asked for formats. */
    private static ReadableWorkbook open(Document document, boolean hasStyles) throws IOException {
        return new ReadableWorkbook(document.file().toFile(), new ReadingOptions(hasStyles, true));
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getValue() == null) {
            return cell == null ? "" : requireNonNullElse(cell.getRawValue(), "");
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return Sheet.trimmed(cell.getText());
        }
        var format = String.valueOf(cell.getDataFormatString())
                .toLowerCase(Locale.ROOT)
                .replaceAll("\".*?\"|\\[.*?]", "");
        if (format.contains("yy") && cell.getType() == CellType.NUMBER) {
            return format.contains("d")
                    ? cell.asDate().toString()
                    : YearMonth.from(cell.asDate()).toString();
        }
        if (format.contains("%")) {
            return number.movePointRight(2).toPlainString() + "e0%";
        }
        // The exponent keeps 1.234 from being taken for thousands.
        return number.scale() == 3 ? number.toPlainString() + "e0" : number.toString();
    }

    /** By unpacking it, since the sizes that a zip states need not be true. */
    private static void checkSize(Document document, ZipFile zip) throws IOException {
        long packed = Files.size(document.file());
        long expanded = 0;
        for (var entry : zip.stream().toList()) {
            long before = expanded;
            try (var in = new CountedInput(zip.getInputStream(entry), (total, step) -> {
                document.checkExpansion(before + total, packed);
                if (before + total > LARGEST_EXPANDED) {
                    throw document.refusal(
                            "the workbook unpacks to over " + (LARGEST_EXPANDED >> 30) + " GiB; save it as CSV");
                }
            })) {
                expanded += in.transferTo(OutputStream.nullOutputStream());
            }
        }
    }
}
