package org.landfall.app.topology;

import java.time.Duration;

/**
 * Holds work back while facts pour in. Producers send no marker at the end of a load, so a pause must stand for one, and the
 * longer the burst, the longer the pause must be: one revision is handled at once, and a backfill about once. The clock
 * decides only when, never what. Belongs to its task's thread.
 */
final class Debounce {
    private static final int FACTS_PER_MILLISECOND = 100;
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

    /** Input that never pauses still shows in the results this often. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

    private long burst;
    private long lastInputAt;
    private long waitingSince;
    private boolean hadInputSinceAsked;

    void input(long now) {
        if (burst++ == 0) {
            waitingSince = now;
        }
        lastInputAt = now;
        hadInputSinceAsked = true;
    }

    /** Whether work may go on now. Once it is overdue, it may until {@link #workedOff}. */
    boolean allows(long now) {
        // While another task works, this one gets a record now and then. That is no pause, however long each gap is.
        boolean paused = !hadInputSinceAsked
                && now - lastInputAt >= Math.min(burst / FACTS_PER_MILLISECOND, LONGEST_PAUSE.toMillis());
        hadInputSinceAsked = false;
        return burst == 0 || paused || isOverdue(now);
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
