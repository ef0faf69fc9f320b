package org.landfall.schemas.fault;

import dev.failsafe.RetryPolicy;
import dev.failsafe.RetryPolicyBuilder;
import java.time.Duration;

/** The one policy for trying again: for ever, after a wait that doubles from a quarter of a second to a quarter of a minute. */
public final class Retries {
    private static final Duration FIRST_WAIT = Duration.ofMillis(250);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);

    /** Keeps instances that failed together from trying again together. */
    private static final double JITTER = 0.1;

    private Retries() {}

    /** The caller adds which failures it is for. Unless told, it is for all. */
    public static <T> RetryPolicyBuilder<T> patiently() {
        return RetryPolicy.<T>builder()
                .withBackoff(FIRST_WAIT, LONGEST_WAIT)
                .withJitter(JITTER)
                .withMaxRetries(-1);
    }
}
