package org.landfall.connectors.table;

import static org.landfall.model.BadInputException.quoted;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.table.ReadOptions.DateOrder;
import org.landfall.connectors.table.ReadOptions.Decimal;

/**
 * How one sheet writes dates and numbers. Most cells can be read only one way. At the first that cannot, the whole sheet
 * is searched for cells that settle it; if none does, reading stops rather than guess. Not thread-safe.
 */
final class Conventions {
    private final Sheet sheet;
    private final long headerLine;
    private final ReadOptions options;
    private @Nullable Set<DateOrder> ordersSeen;
    private final Map<Integer, Set<Decimal>> decimalsSeen = new HashMap<>();
    private boolean searchedForDecimals;

    Conventions(Sheet sheet, long headerLine, ReadOptions options) {
        this.sheet = sheet;
        this.headerLine = headerLine;
        this.options = options;
    }

    DateOrder dateOrder(String text) {
        if (options.dateOrder() != null) {
            return options.dateOrder();
        }
        if (ordersSeen == null) {
            var seen = EnumSet.noneOf(DateOrder.class);
            search((column, cell) -> Dates.evidence(cell).ifPresent(seen::add));
            ordersSeen = seen;
        }
        return only(ordersSeen)
                .orElseThrow(() -> new TableRefusal(
                        quoted(text) + " could be " + Dates.bothWays(text) + "; pass --date-order dmy or mdy"));
    }

    /** The column's own cells count first, and then all the others. */
    Decimal decimal(int column, String text) {
        if (options.decimal() != null) {
            return options.decimal();
        }
        if (!searchedForDecimals) {
            searchedForDecimals = true;
            search((index, cell) -> Numbers.evidence(cell)
                    .ifPresent(mark -> decimalsSeen
                            .computeIfAbsent(index, unused -> new HashSet<>())
                            .add(mark)));
        }
        var seen = decimalsSeen.getOrDefault(
                column, decimalsSeen.values().stream().flatMap(Set::stream).collect(Collectors.toSet()));
        return (seen.isEmpty() ? sheet.customaryDecimal(text.contains(".") ? '.' : ',') : only(seen))
                .orElseThrow(() -> new TableRefusal(quoted(text) + " could be " + text.replaceAll("[.,]", "") + " or "
                        + text.replace(',', '.') + "; pass --decimal point or comma"));
    }

    private void search(BiConsumer<Integer, String> look) {
        try {
            sheet.forEach(false, line -> {
                for (int i = 0; line.number() > headerLine && i < line.cells().size(); i++) {
                    look.accept(i, line.cells().get(i));
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static <T> Optional<T> only(Set<T> seen) {
        return seen.size() == 1 ? seen.stream().findFirst() : Optional.empty();
    }
}
