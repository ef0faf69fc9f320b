package org.landfall.connectors.table;

import java.text.Normalizer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.landfall.model.BadInputException;
import org.landfall.model.series.Days;

/** One row of a table, read cell by cell. A cell that cannot be read throws, which makes the row a bad one. */
public final class Row {
    private final Rows table;
    private final Sheet.Line line;

    private final Findings findings;

    Row(Rows table, Sheet.Line line, Findings findings) {
        this.findings = findings;
        this.table = table;
        this.line = line;
    }

    public String source() {
        return table.name();
    }

    public long line() {
        return line.number();
    }

    /** Empty if there is no such column. */
    public String text(int column) {
        return column == Header.ABSENT || column >= line.cells().size()
                ? ""
                : line.cells().get(column);
    }

    /** The first of these columns that the table has. */
    public String text(String... names) {
        return text(table.column(names));
    }

    /** Text that names something, with its accents in one form however they were typed. */
    public String name(int column) {
        return Normalizer.normalize(text(column), Normalizer.Form.NFC);
    }

    /** Unknown if the cell is empty, or says that the figure is missing. */
    public double number(int column) {
        return number(column, text(column));
    }

    public double number(String... names) {
        return number(table.column(names));
    }

    /** Reads part of a cell, such as what follows a sign. */
    public double number(int column, String text) {
        try {
            return Numbers.parse(text, ambiguous -> table.conventions().decimal(column, ambiguous));
        } catch (BadInputException e) {
            throw e.at(table.header().names().get(column));
        }
    }

    /** The day, week or month that the cell names. */
    public Days days(int column) {
        return days(column, text(column));
    }

    public Days days(String... names) {
        return days(table.column(names));
    }

    /** Reads text that was put together from cells, as if it stood in this column. */
    public Days days(int column, String text) {
        return table.days(column, text);
    }

    public Instant instant(int column) {
        return Instant.EPOCH.plus(days(column).last(), ChronoUnit.DAYS).plus(Dates.timeOfDay(text(column)));
    }

    /** Empty, with a mention, for an aggregate such as "World". */
    public Optional<String> place(String text) {
        var code = table.places().code(text);
        if (code.isEmpty()) {
            mention("skipped totals and groups of countries", text);
        }
        return code;
    }

    public void mention(String what, String example) {
        findings.mention(source() + ": " + what, example);
    }

    public String columnName(int column) {
        return table.header().names().get(column);
    }

    /** Of the table's stated country. Empty if the text names none. */
    public Optional<String> subdivision(String text) {
        return table.places().subdivision(text);
    }

    /** Mentions it by its line. */
    public void mention(String what) {
        mention(what, "line " + line());
    }

    /** Whether the row stops before a column. */
    public boolean lacks(int column) {
        return column >= line.cells().size() && table.hasFullRows();
    }
}
