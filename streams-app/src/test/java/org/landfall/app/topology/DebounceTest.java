package org.landfall.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DebounceTest {
    private boolean isAllRead;
    private final Debounce debounce = new Debounce((stage, since) -> isAllRead);

    /** A fact comes every second, and the work is done whenever it is allowed. */
    private List<Integer> minutesOfWork(int from, int to) {
        var worked = new ArrayList<Integer>();
        for (int second = 60 * from; second <= 60 * to; second++) {
            debounce.input(1000L * second);
            if (debounce.allows(1000L * second)) {
                debounce.workedOff(1000L * second, true);
                worked.add(second / 60);
            }
        }
        return worked;
    }

    @Test
    void aLoadThatGoesOnIsWorkedOffLessAndLessOftenUntilItEnds() {
        assertThat(minutesOfWork(0, 32)).containsExactly(1, 3, 7, 15, 23, 31);

        isAllRead = true;
        assertThat(debounce.allows(32 * 60_000)).isTrue();
        debounce.workedOff(32 * 60_000, false);

        assertThat(minutesOfWork(40, 42)).containsExactly(41);
    }
}
