package org.landfall.cli.command;

import java.io.PrintWriter;
import java.util.Locale;

/** Shows how far a long job is: one line that is redrawn on a terminal, and a line for each tenth elsewhere. Thread-safe. */
final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;

    private final PrintWriter err;
    private final String label;
    private final long total;

    @SuppressWarnings(
            "SystemConsoleNull") // Java 22 to 24 claim a console for a pipe too, which only makes a log untidy.
    private final boolean redraws = System.console() != null;

    private long done;
    private long shown = -1;

    ProgressBar(PrintWriter err, String label, long total) {
        this.err = err;
        this.label = label;
        this.total = Math.max(1, total);
    }

    synchronized void advance(long steps) {
        show(done + steps, "");
    }

    synchronized void show(long now, String detail) {
        done = Math.min(now, total);
        long percent = 100 * done / total;
        long stage = redraws ? percent : percent / 10;
        if (stage != shown) {
            shown = stage;
            int filled = (int) (WIDTH * done / total);
            err.printf(
                    Locale.ROOT,
                    redraws ? "\r%s [%s%s] %3d%% %s\033[K" : "%s [%s%s] %3d%% %s%n",
                    label,
                    "#".repeat(filled),
                    "-".repeat(WIDTH - filled),
                    percent,
                    detail);
            err.flush();
        }
    }

    @Override
    public synchronized void close() {
        if (redraws && shown >= 0) {
            err.println();
        }
    }
}
