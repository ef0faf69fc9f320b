package org.landfall.model.screen;

import java.util.List;
import org.landfall.model.series.Days;

/** Finds the rows that lie alone, far ahead of their series, as one with a mistyped year does. */
public final class LoneRows {
    private static final int FEWEST_BEFORE = 3;

    /** In a series this long, two rows are not yet enough to bear each other out. */
    private static final int LONG_SERIES = 10;

    /** Reports may pause for this long, and for three of their periods besides. */
    private static final int LONGEST_PAUSE = 21;

    private LoneRows() {}

    /** How many of the last periods are alone. They must be in order. */
    public static int atEndOf(List<Days> periods) {
        for (int lone = periods.size() >= LONG_SERIES ? 2 : 1; lone > 0; lone--) {
            int first = periods.size() - lone;
            if (first >= FEWEST_BEFORE && isFarAhead(periods.subList(0, first), periods.get(first))) {
                return lone;
            }
        }
        return 0;
    }

    private static boolean isFarAhead(List<Days> before, Days period) {
        var last = before.get(before.size() - 1);
        int pause = LONGEST_PAUSE + 3 * last.length();
        if (period.first() - last.last() <= pause) {
            return false;
        }
        // A series that has had long pauses before may have another.
        int reach = before.get(0).last();
        for (var each : before) {
            pause = Math.max(pause, 2 * (each.first() - reach));
            reach = Math.max(reach, each.last());
        }
        return period.first() - reach > pause;
    }
}
