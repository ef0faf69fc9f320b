package org.landfall.connectors.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.series.Days;

/** A table that has been found in a file: its header, and the rows below. Not thread-safe. */
public final class Rows {
    /** Dates repeat, so each is read once. */
    private static final int MOST_REMEMBERED = 100_000;

    private final Sheet sheet;
    private final long headerLine;
    private final Header header;
    private final ReadOptions options;
    private final Findings findings;
    private final Conventions conventions;
    private final Map<List<String>, Integer> columns = new HashMap<>();
    private final Map<Integer, Map<String, Days>> knownDays = new HashMap<>();
    private final PlaceCells places;
    private @Nullable Preview preview;

    Rows(Sheet sheet, Sheet.Line header, ReadOptions options, Findings findings) {
        this.sheet = sheet;
        this.headerLine = header.number();
        this.header = new Header(header.cells());
        this.options = options;
        this.findings = findings;
        this.conventions = new Conventions(sheet, headerLine, options);
        this.places = new PlaceCells(sheet.name(), options.country(), findings);
    }

    public String name() {
        return sheet.name();
    }

    public Header header() {
        return header;
    }

    public PlaceCells places() {
        return places;
    }

    public Preview preview() {
        if (preview == null) {
            var rows = new ArrayList<List<String>>();
            try {
                scan(sheet, false, line -> {
                    rows.add(List.copyOf(line.cells()));
                    if (rows.size() == Preview.ROWS) {
                        throw new Enough();
                    }
                });
                preview = new Preview(rows);
            } catch (Enough e) {
                preview = new Preview(rows);
            }
        }
        return preview;
    }

    /** Gives each row to the action. One that the action refuses becomes a bad row, and reading goes on. */
    public void forEach(Consumer<Row> action) {
        scan(sheet, true, line -> handle(line, action, findings));
    }

    /** Likewise, for a second reading or a first look, which reports nothing. */
    public void forEachQuietly(Consumer<Row> action) {
        var unheard = new Findings();
        scan(sheet, false, line -> handle(line, action, unheard));
    }

    /** For rows about people. One that is refused is only counted, so that none of its text is kept anywhere. */
    public void forEachPrivately(Consumer<Row> action) {
        scan(sheet.streamed(), true, line -> {
            var row = new Row(this, line, findings);
            if (hasFullRows() && line.cells().size() != header.names().size()) {
                row.mention("left out rows that have more or fewer cells than the header", "line " + line.number());
                return;
            }
            try {
                action.accept(row);
            } catch (TableRefusal e) {
                throw refusal(e, line);
            }
        });
    }

    private static final class Enough extends RuntimeException {
        Enough() {
            super(null, null, false, false);
        }
    }

    private void scan(Sheet from, boolean countsAsProgress, Consumer<Sheet.Line> action) {
        TableReader.explainingDamage(name(), () -> {
            from.forEach(countsAsProgress, line -> {
                if (line.number() > headerLine) {
                    action.accept(line);
                }
            });
            return true;
        });
    }

    private BadInputException refusal(TableRefusal cause, Sheet.Line line) {
        return new BadInputException(String.valueOf(cause.getMessage())).at(name() + ":" + line.number());
    }

    private void handle(Sheet.Line line, Consumer<Row> action, Findings findings) {
        try {
            if (line.cells().size() > header.names().size()
                    && hasFullRows()
                    && !new Sheet.Line(
                                    0,
                                    line.cells()
                                            .subList(
                                                    header.names().size(),
                                                    line.cells().size()))
                            .isBlank()) {
                throw new BadInputException(
                        "the row has more cells than the header; put quotes around any cell that holds the separator");
            }
            action.accept(new Row(this, line, findings));
        } catch (TableRefusal e) {
            throw refusal(e, line);
        } catch (BadInputException e) {
            if (isNotData(line)) {
                findings.mention(name() + ": skipped notes, units and repeated headers", "line " + line.number());
            } else {
                findings.add(
                        new Findings.BadRow(name(), line.number(), e.getMessage(), String.join(",", line.cells())));
            }
        }
    }

    private boolean isNotData(Sheet.Line line) {
        var filled = line.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        boolean isNote = filled.get(0).startsWith("#")
                || (filled.size() == 1 && filled.get(0).matches("(?s)\\D+ .*"));
        return isNote || filled.stream().allMatch(cell -> cell.chars().noneMatch(Character::isDigit));
    }

    int column(String... names) {
        return columns.computeIfAbsent(List.of(names), unused -> header.find(names));
    }

    Days days(int column, String text) {
        var known = knownDays.computeIfAbsent(column, unused -> new HashMap<>());
        var days = known.get(text);
        if (days == null) {
            var name =
                    column == Header.ABSENT ? "" : Header.folded(header.names().get(column));
            var weeks = name.contains("mmwr") || name.contains("epiweek")
                    ? ReadOptions.Weeks.MMWR
                    : name.contains("iso") ? ReadOptions.Weeks.ISO : options.weeks();
            days = Dates.parse(text, name.contains("week"), weeks, conventions::dateOrder);
            if (known.size() < MOST_REMEMBERED) {
                known.put(text, days);
            }
        }
        return days;
    }

    /** A workbook leaves out empty cells at the end of a row. In a text file, a short row has been cut. */
    boolean hasFullRows() {
        return sheet instanceof DelimitedSheet;
    }

    Conventions conventions() {
        return conventions;
    }
}
