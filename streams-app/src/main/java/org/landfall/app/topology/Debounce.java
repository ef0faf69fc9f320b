package org.landfall.app.topology;

import java.time.Duration;

/**
 * Holds a location task's work back while facts pour in. A few are handled as soon as they pause. More are a load, and since
 * producers send no marker at the end of one, the brokers are asked whether it has all come. The clock decides only when,
 * never what. Belongs to its task's thread.
 */
final class Debounce {
    private static final int FEW_FACTS = 10;

    /** Input that never pauses still shows in the results after this long. */
    private static final Duration FIRST_WAIT = Duration.ofMinutes(1);

    /** The wait doubles while it goes on, up to this, so that a long backfill is not spent on results that are soon replaced. */
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(8);

    private final Upstream upstream;
    private long waitMillis = FIRST_WAIT.toMillis();
    private long burst;
    private long lastInputAt;
    private long waitingSince;
    private boolean hadInputSinceAsked;

    Debounce(Upstream upstream) {
        this.upstream = upstream;
    }

    void input(long now) {
        if (burst++ == 0) {
            waitingSince = now;
        }
        lastInputAt = System.nanoTime();
        hadInputSinceAsked = true;
    }

    /** Whether work may go on now. Once it is overdue, it may until {@link #workedOff}. */
    boolean allows(long now) {
        boolean paused =
                !hadInputSinceAsked && (burst <= FEW_FACTS || upstream.hasReached(Stage.LOCATIONS, lastInputAt));
        hadInputSinceAsked = false;
        return paused || isOverdue(now);
    }

    boolean isOverdue(long now) {
        return burst > 0 && now - waitingSince >= waitMillis;
    }

    /** All that was waiting when work began is done. */
    void workedOff(long now, boolean hasMoreCome) {
        waitMillis = isOverdue(now) ? Math.min(2 * waitMillis, LONGEST_WAIT.toMillis()) : FIRST_WAIT.toMillis();
        waitingSince = now;
        burst = hasMoreCome ? burst : 0;
    }
}
