package org.landfall.connectors.layout;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Preview;
import org.landfall.connectors.table.Row;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Value;

/** The figures of a table that has one row for each fact. */
final class LongTable {
    private final Columns columns;
    private final Preview preview;
    private final List<String> inferences;

    /** What is inferred is added to the list. */
    LongTable(Columns columns, Preview preview, List<String> inferences) {
        this.columns = columns;
        this.preview = preview;
        this.inferences = inferences;
    }

    /** The table must have the kind's figure. */
    Measure measure(Kind kind) {
        int column = Column.figures(kind).stream()
                .filter(columns::has)
                .mapToInt(columns::index)
                .findFirst()
                .orElseThrow();
        if (kind == Kind.ADMISSIONS
                && LongNames.mayBeOccupancy(columns.header(), column)
                && !columns.mapping().columns().containsKey(Column.ADMISSIONS)) {
            inferences.add("took " + quotedName(column)
                    + " for new admissions; if it holds the beds in use, the results are far too high");
        }
        return new Measure(
                kind,
                column,
                "",
                switch (kind) {
                    case ADMISSIONS, SEATS -> row -> Cells.count(row, column).map(Value::count);
                    case POPULATIONS -> row -> Cells.number(row, column).map(Value::population);
                    case CASES -> row -> Cells.count(row, column).flatMap(count -> Cells.cases(count, row));
                    case MOBILITY -> row -> Cells.travellers(row, column);
                    case PREVALENCE -> prevalence();
                    case SEQUENCES -> sequences();
                });
    }

    private Function<Row, Optional<Value>> prevalence() {
        boolean isPercent = isPercent(Column.PREVALENCE);
        return row -> Cells.fraction(row, columns.index(Column.PREVALENCE), isPercent)
                .or(() -> Cells.number(row, columns.index(Column.PREVALENCE_PER_100K))
                        .map(infected -> infected / 100_000))
                .map(fraction -> Value.proportion(fraction, null));
    }

    private Function<Row, Optional<Value>> sequences() {
        // With a row for the total or for all others, the counts are their own denominator, and more exact than a
        // share.
        boolean listsAll = columns.has(Column.VARIANT_COUNT)
                && preview.cells(columns.index(Column.VARIANT)).anyMatch(name -> name.matches("(?i)total|others?"));
        boolean isPercent = isPercent(Column.PROPORTION);
        return row -> {
            var total = Cells.count(row, columns.index(Column.TOTAL_COUNT)).orElse(null);
            var count = Cells.count(row, columns.index(Column.VARIANT_COUNT));
            // An empty total means the sum over variants. One that is marked as missing leaves the count meaningless.
            boolean isOutOfSum = columns.text(row, Column.TOTAL_COUNT).isEmpty();
            if (count.isPresent()
                    && total != null
                    && columns.text(row, Column.VARIANT_COUNT).startsWith("<")) {
                return Optional.of(Value.count(Math.min(count.get(), total), total));
            } else if (count.isPresent() && (total != null || (isOutOfSum && listsAll))) {
                return Optional.of(Value.count(count.get(), total));
            }
            var proportion = Cells.fraction(row, columns.index(Column.PROPORTION), isPercent);
            if (proportion.isEmpty()) {
                return count.filter(some -> isOutOfSum).map(Value::count);
            }
            double share = proportion.get();
            return Optional.of(Value.proportion(
                    share,
                    count.filter(some -> some > 0 && share > 1e-6)
                            .map(some -> some / share)
                            .orElse(total)));
        };
    }

    /** As the settings or the column's name say; or else if too many of its figures are over 1 to be slips. */
    private boolean isPercent(Column column) {
        int index = columns.index(column);
        var stated = columns.mapping().percent();
        if (index == Header.ABSENT || stated != null) {
            return Boolean.TRUE.equals(stated);
        } else if (preview.cells(index).anyMatch(cell -> cell.endsWith("%"))) {
            return LongNames.isPercent(columns.header(), index);
        }
        var figures = preview.numbers(index).filter(figure -> figure > 0).toArray();
        long overOne = DoubleStream.of(figures).filter(figure -> figure > 1).count();
        if (LongNames.isPercent(columns.header(), index)) {
            inferences.add("read " + quotedName(index) + " as percentages, as its name says"
                    + (overOne == 0
                            ? ", though none is over 1; if they are fractions, rename the column " + column.label()
                            : ""));
            return true;
        } else if (overOne >= Math.max(2, figures.length / 4)
                && DoubleStream.of(figures).allMatch(figure -> figure <= 100)) {
            inferences.add("read " + quotedName(index) + " as percentages, since many are over 1 and none is over 100");
            return true;
        }
        return false;
    }

    private String quotedName(int column) {
        return BadInputException.quoted(columns.header().names().get(column));
    }
}
