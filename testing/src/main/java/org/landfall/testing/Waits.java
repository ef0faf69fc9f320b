package org.landfall.testing;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ThrowingRunnable;

/** Waits that have a deadline, and that say what they saw when it passes. */
public final class Waits {
    /** Ample on a busy machine, yet shorter than a test's time-out, which can only say where the test was. */
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    private Waits() {}

    /** Tries assertions until they hold. At the deadline it fails with their last message. */
    public static void eventually(ThrowingRunnable assertions) {
        patiently().untilAsserted(assertions);
    }

    /** For a wait that needs more settings. End it with {@code untilAsserted}, since {@code until} reports nothing. */
    public static ConditionFactory patiently() {
        return Awaitility.await()
                .atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .dontCatchUncaughtExceptions();
    }

    /** What a future gives. The first argument names it, for the message if it gives nothing in time. */
    public static <T> T resultOf(String what, Future<T> future) {
        try {
            return future.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new AssertionError("waited in vain for " + what + ": " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("interrupted while waiting for " + what, e);
        }
    }
}
