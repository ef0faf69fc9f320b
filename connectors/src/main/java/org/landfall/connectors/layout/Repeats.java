package org.landfall.connectors.layout;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.Rows;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;

/** The rows of one table that are about the same fact as an earlier row. Only the first few are kept. Not thread-safe. */
public final class Repeats {
    private static final int MOST_KEPT = 50;

    /** When this part of the rows are repeats, the table is split by something, rather than holding a slip. */
    private static final double SYSTEMATIC = 0.2;

    private final Map<Long, Long> earlierLines = new LinkedHashMap<>();
    private long count;

    public void add(long earlierLine, long line) {
        if (count++ < MOST_KEPT) {
            earlierLines.put(line, earlierLine);
        }
    }

    public boolean isEmpty() {
        return count == 0;
    }

    /** Names the columns that tell such rows apart, since they may be parts to add up, or other things to leave out. */
    public void explain(Rows table, Layout layout, long entries, Findings findings) {
        var preview = table.preview();
        // A row's own number differs in every row, and says nothing.
        var unread = layout.unread()
                .filter(column ->
                        preview.size() < 10 || preview.cells(column).distinct().count() < preview.size())
                .boxed()
                .toList();
        if (isEmpty() || unread.isEmpty()) {
            return;
        }
        var cells = new HashMap<Long, List<String>>();
        var wanted = new HashSet<>(earlierLines.values());
        wanted.addAll(earlierLines.keySet());
        table.forEachQuietly(row -> {
            if (wanted.contains(row.line())) {
                cells.put(row.line(), unread.stream().map(row::text).toList());
            }
        });
        var differing = IntStream.range(0, unread.size())
                .filter(i -> earlierLines.entrySet().stream()
                        .anyMatch(pair -> !requireNonNull(cells.get(pair.getKey()))
                                .get(i)
                                .equals(requireNonNull(cells.get(pair.getValue()))
                                        .get(i))))
                .mapToObj(unread::get)
                .toList();
        var labels =
                differing.stream().filter(column -> !preview.isNumeric(column)).toList();
        var names = (labels.isEmpty() ? differing : labels)
                .stream()
                        .map(column ->
                                BadInputException.quoted(table.header().names().get(column)))
                        .toList();
        if (!names.isEmpty()) {
            var pair = earlierLines.entrySet().iterator().next();
            var text = table.name() + ":" + pair.getKey() + ": this row is for the same place and period as line "
                    + pair.getValue() + ", and such rows differ in " + Words.list(names)
                    + "; in feeds.yaml, add them up with sum_over: [" + names.get(0) + "], or choose some with where: {"
                    + names.get(0) + ": ...}";
            if (count >= SYSTEMATIC * entries && count > 1) {
                throw new BadInputException(text);
            }
            findings.mention(text);
        }
    }
}
