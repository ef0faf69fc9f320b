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
    private final List<String> proposals = new ArrayList<>();
    private long badRowCount;

    /** A row that was left out: where, why, and its text. */
    public record BadRow(String source, long line, String reason, String text) {
        /** For a second figure for one fact. */
        public static BadRow conflict(String source, long line, String otherRow, String fact, double figure) {
            return new BadRow(
                    source,
                    line,
                    "this conflicts with " + otherRow + ", which gives another figure for " + fact
                            + "; remove one, or add a reported_at column",
                    fact + ": " + Words.number(figure));
        }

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

    /** Where several files have the same to say, they share one line. */
    public List<String> mentions() {
        var sources = new LinkedHashMap<String, List<String>>();
        mentions.forEach((text, tally) -> {
            int split = tally.count == 0 ? Math.max(0, text.indexOf(": ")) : 0;
            var examples = tally.count == 0
                    ? ""
                    : " (" + Words.count(tally.count, "row", "rows") + ": " + String.join(", ", tally.examples) + ")";
            sources.computeIfAbsent(text.substring(split) + examples, unused -> new ArrayList<>())
                    .add(text.substring(0, split));
        });
        return sources.entrySet().stream()
                .map(mention -> Words.list(mention.getValue()) + mention.getKey())
                .toList();
    }

    /** Keeps an entry for {@code feeds.yaml} that would have a table read. */
    public void propose(String entry) {
        proposals.add(entry);
    }

    public List<String> proposals() {
        return List.copyOf(proposals);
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
