package org.landfall.schemas.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.eventually;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.landfall.schemas.fault.Health;

class WorkerTest {
    @Test
    void aLoopThatThrowsIsStartedAgainAndShowsInTheHealthUntilItIsClosed() {
        var health = new Health();
        var starts = new AtomicInteger();
        try (var unused = new Worker("follow", health, () -> {
            if (starts.incrementAndGet() == 1) {
                throw new StackOverflowError();
            } else if (starts.get() == 2) {
                throw new IllegalStateException("a bug");
            }
            Thread.sleep(Long.MAX_VALUE);
        })) {
            eventually(() -> assertThat(starts).hasValue(3));
            assertThat(health.troubles())
                    .singleElement()
                    .extracting(Health.Trouble::sentence)
                    .asString()
                    .contains("follow has been failing", "a bug");
            assertThat(health.isBlocked()).isFalse();
        }
        assertThat(health.troubles()).isEmpty();
        assertThat(starts).hasValue(3);
    }
}
