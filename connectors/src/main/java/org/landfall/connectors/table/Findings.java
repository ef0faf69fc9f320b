package org.landfall.connectors.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;

/** What reading turned up: rows that cannot be used, and things worth a mention. Not thread-safe. */
public final class Findings {
    /** More than this are only counted. */
    private static final int MOST_KEPT = 1000;

    private static final int MOST_SHOWN = 20;
    private static final int EXAMPLES = 5;

    private final List<BadRow> badRows = new ArrayList<>();
    private final Map<String, Tally> mentions = new LinkedHashMap<>();
    private long badRowCount;

    /** A row that was left out: where, why, and its text. */
    public record BadRow(String source, long line, String reason, String text) {
        @Override
        public String toString() {
            return source + ":" + line + ": " + reason;
        }
    }

    private static final class Tally {
        long count;
        final Set<String> examples = new LinkedHashSet<>();
    }

    public void add(BadRow row) {
        if (badRowCount++ < MOST_KEPT) {
            badRows.add(row);
        }
    }

    public void mention(String text) {
        mentions.putIfAbsent(text, new Tally());
    }

    /** For something that many rows may share. It is mentioned once, with their number and some examples. */
    public void mention(String text, String example) {
        var tally = mentions.computeIfAbsent(text, unused -> new Tally());
        tally.count++;
        if (tally.examples.size() < EXAMPLES) {
            tally.examples.add(example);
        }
    }

    public List<String> mentions() {
        return mentions.entrySet().stream()
                .map(mention -> mention.getKey()
                        + (mention.getValue().count == 0
                                ? ""
                                : " (" + Words.count(mention.getValue().count, "row", "rows") + ": "
                                        + String.join(", ", mention.getValue().examples) + ")"))
                .toList();
    }

    public List<BadRow> badRows() {
        return List.copyOf(badRows);
    }

    /** The first few bad rows, one to a line, and then their number. Empty if there are none. */
    public Optional<String> describeBadRows() {
        var lines = badRows.stream().limit(MOST_SHOWN).map(row -> row + "\n").collect(Collectors.joining());
        return badRowCount == 0
                ? Optional.empty()
                : Optional.of(lines + Words.count(badRowCount, "row", "rows") + " cannot be used");
    }

    /** Throws if there are bad rows, unless they are to be skipped; then they are mentioned. */
    public void settleBadRows(boolean skip) {
        describeBadRows().ifPresent(text -> {
            if (!skip) {
                throw new BadInputException(
                        text + ", so nothing was changed; correct the files, or pass --skip-bad-rows");
            }
            mention(text + ", and " + (badRowCount == 1 ? "was" : "were") + " skipped");
        });
    }
}
