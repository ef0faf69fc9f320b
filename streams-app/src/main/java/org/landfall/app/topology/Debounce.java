package org.landfall.app.topology;

import java.time.Duration;

/**
 * Holds a location task's work back while facts pour in. A few are handled as soon as they pause. More are a load, and since
 * producers send no marker at the end of one, the brokers are asked whether it has all come. The clock decides only when,
 * never what. Belongs to its task's thread.
 */
final class Debounce {
    private static final int FEW_FACTS = 10;

    /** Input that never pauses still shows in the results this often. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

    private final Upstream upstream;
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
        return burst > 0 && now - waitingSince >= LONGEST_WAIT.toMillis();
    }

    /** All that was waiting when work began is done. */
    void workedOff(long now, boolean hasMoreCome) {
        waitingSince = now;
        burst = hasMoreCome ? burst : 0;
    }
}
