package org.landfall.schemas.fault;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** Which parts of this process are failing now, for the status, the health checks and the metrics. Thread-safe. */
public final class Health {
    /** A part that has been tried again counts as well once it has gone this long without failing. */
    private static final Duration PROBATION = Duration.ofSeconds(10);

    /** Long enough to ride out a change of credentials. */
    private static final Duration LONGEST_BLOCK = Duration.ofSeconds(10);

    private final Map<String, Trouble> troubles = new ConcurrentSkipListMap<>();

    /**
     * One part's run of failures.
     *
     * @param needsOperator whether it stops the stream, and waiting is unlikely to help
     */
    public record Trouble(String part, String cause, boolean needsOperator, Instant since, Instant until) {
        public String sentence() {
            return part + " has been failing since " + since.truncatedTo(ChronoUnit.SECONDS)
                    + ", and is being tried again: " + cause;
        }
    }

    /** Records a failure, after which the part waits before its next try. */
    public void failed(String part, Throwable cause, boolean needsOperator, Duration wait) {
        var now = Instant.now();
        troubles.compute(
                part,
                (same, before) -> new Trouble(
                        part,
                        requireNonNullElse(cause.getMessage(), cause.toString()),
                        needsOperator,
                        before == null || before.until.isBefore(now) ? now : before.since,
                        now.plus(wait).plus(PROBATION)));
    }

    public void recovered(String part) {
        troubles.remove(part);
    }

    /** In order of part. */
    public List<Trouble> troubles() {
        var now = Instant.now();
        return troubles.values().stream()
                .filter(trouble -> trouble.until.isAfter(now))
                .toList();
    }

    /** Whether the stream has stood still for a while on something that only an operator can mend. */
    public boolean isBlocked() {
        return troubles().stream()
                .anyMatch(trouble -> trouble.needsOperator
                        && trouble.since.plus(LONGEST_BLOCK).isBefore(Instant.now()));
    }
}
