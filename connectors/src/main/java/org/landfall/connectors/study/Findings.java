package org.landfall.connectors.study;

import java.util.ArrayList;
import java.util.List;
import org.landfall.model.BadInputException;

/** What reading turned up: errors in the input, and things worth a mention. Not thread-safe. */
public final class Findings {
    private static final int MOST_KEPT = 20;

    private final List<String> errors = new ArrayList<>();
    private final List<String> mentions = new ArrayList<>();
    private long errorCount;

    public void error(String text) {
        if (errorCount++ < MOST_KEPT) {
            errors.add(text);
        }
    }

    public void mention(String text) {
        mentions.add(text);
    }

    public List<String> mentions() {
        return List.copyOf(mentions);
    }

    /** Throws if there were errors, with the first few of them. */
    public void requireNoErrors() {
        if (errorCount > 0) {
            var more = errorCount > errors.size() ? "\nand " + (errorCount - errors.size()) + " more" : "";
            throw new BadInputException(String.join("\n", errors) + more);
        }
    }
}
