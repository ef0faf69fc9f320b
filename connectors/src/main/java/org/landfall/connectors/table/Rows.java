package org.landfall.connectors.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.landfall.model.BadInputException;
import org.landfall.model.series.Days;
import org.landfall.schemas.place.Places;

/** A table that has been found in a file: its header, and the rows below. Not thread-safe. */
public final class Rows {
    /** Dates and places repeat, so each is read once. */
    private static final int MOST_REMEMBERED = 100_000;

    private final Sheet sheet;
    private final long headerLine;
    private final Header header;
    private final ReadOptions options;
    private final Findings findings;
    private final Conventions conventions;
    private final Map<List<String>, Integer> columns = new HashMap<>();
    private final Map<Integer, Map<String, Days>> knownDays = new HashMap<>();
    private final Map<String, Optional<String>> knownPlaces = new HashMap<>();

    Rows(Sheet sheet, Sheet.Line header, ReadOptions options, Findings findings) {
        this.sheet = sheet;
        this.headerLine = header.number();
        this.header = new Header(header.cells());
        this.options = options;
        this.findings = findings;
        this.conventions = new Conventions(sheet, headerLine, options);
    }

    public String name() {
        return sheet.name();
    }

    public Header header() {
        return header;
    }

    /** Gives each row to the action. One that the action refuses becomes a bad row, and reading goes on. */
    public void forEach(Consumer<Row> action) {
        TableReader.explainingDamage(name(), () -> {
            sheet.forEach(true, line -> {
                if (line.number() > headerLine) {
                    handle(line, action);
                }
            });
            return true;
        });
    }

    private void handle(Sheet.Line line, Consumer<Row> action) {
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
            action.accept(new Row(this, line));
        } catch (Conventions.Ambiguity e) {
            throw new BadInputException(String.valueOf(e.getMessage())).at(name() + ":" + line.number());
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
            remember(known, text, days);
        }
        return days;
    }

    Optional<String> place(String text) {
        var code = knownPlaces.get(text);
        if (code == null) {
            code = Places.code(text);
            code.filter(some -> !Places.isAssigned(some))
                    .ifPresent(some -> findings.mention(
                            name() + ": " + some + " is no country's ISO code, but is used as it stands"));
            remember(knownPlaces, text, code);
        }
        return code;
    }

    /** A workbook leaves out empty cells at the end of a row. In a text file, a short row has been cut. */
    boolean hasFullRows() {
        return sheet instanceof DelimitedSheet;
    }

    Conventions conventions() {
        return conventions;
    }

    Findings findings() {
        return findings;
    }

    private static <V> void remember(Map<String, V> known, String text, V value) {
        if (known.size() < MOST_REMEMBERED) {
            known.put(text, value);
        }
    }
}
