package org.landfall.app.topology;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.landfall.app.store.EvidenceStore;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.estimate.Estimator;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Today;
import org.landfall.model.importation.PartialSums;
import org.landfall.model.watch.Watch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Where one watch stands between a change to its evidence and its alerts, and when it should wait. None of it is stored:
 * after a restart, a watch that is still marked is computed from the start.
 */
final class WatchRun {
    private static final Logger LOG = LoggerFactory.getLogger(WatchRun.class);

    /** More changes than this are a load, and the watch rests until that has settled. */
    private static final int FEW_CHANGES = 50;

    /** After a result that input overtook, it rests this many times as long as the result took. */
    private static final int REST_FACTOR = 30;

    /** Less than a {@link Backlog} waits, so that input which never pauses finds the rest over. */
    private static final Duration LONGEST_REST = Duration.ofSeconds(50);

    /** Input that never settles must not hold alerts back for ever. */
    private static final Duration LONGEST_HOLD = Duration.ofMinutes(10);

    private SoftReference<PartialSums> sums = new SoftReference<>(null);
    private int changes;
    private @Nullable Long restingUntil;
    private @Nullable Long heldSince;
    private @Nullable Estimator unfinished;
    private @Nullable Estimate estimate;
    private long changedAt = System.nanoTime();
    private Duration took = Duration.ZERO;

    /** Drops a result that this change overtakes. */
    void change(long now) {
        changedAt = System.nanoTime();
        if (estimate != null) {
            restingUntil = now + Math.min(REST_FACTOR * took.toMillis(), LONGEST_REST.toMillis());
        }
        if (++changes == FEW_CHANGES + 1) {
            restingUntil = now + LONGEST_REST.toMillis();
        }
        estimate = null;
        unfinished = null;
    }

    boolean isResting(Upstream upstream, long now) {
        return restingUntil != null && now < restingUntil && !upstream.hasSettledSince(changedAt);
    }

    /** Whether input has been coming faster than results, so that a half-finished one may never be finished. */
    boolean isPressed() {
        return restingUntil != null;
    }

    boolean hasBegun() {
        return estimate != null;
    }

    /** Computes the risks, which take the shorter time. */
    Estimate begin(Watch watch, EvidenceStore.Gathered gathered, @Nullable Today today) {
        changes = 0;
        restingUntil = null;

        took = Duration.ZERO;
        if (!gathered.failures().isEmpty()) {
            return attempt(
                    watch, () -> Estimate.failed(watch, gathered.failures().get(0)));
        }
        var kept = requireNonNullElseGet(sums.get(), PartialSums::new);
        sums = new SoftReference<>(kept);
        return attempt(watch, () -> {
            var estimator = new Estimator(
                    watch, new Evidence(gathered.places(), gathered.routes(), gathered.travelDoubts()).on(today), kept);
            unfinished = estimator;
            return estimator.riskAlone();
        });
    }

    /** Adds the shares and presence. Empty if that was done before, or cannot be. */
    Optional<Estimate> finish() {
        var estimator = Optional.ofNullable(unfinished);
        unfinished = null;
        return estimator.map(some -> attempt(estimate().watch(), some::whole));
    }

    Estimate estimate() {
        return requireNonNull(estimate);
    }

    /** Whether the alerts may go out. If so, the run is over. */
    boolean release(Upstream upstream, long now) {
        heldSince = requireNonNullElse(heldSince, now);
        if (!upstream.hasSettledSince(changedAt) && now - heldSince < LONGEST_HOLD.toMillis()) {
            return false;
        }
        heldSince = null;
        estimate = null;
        return true;
    }

    /** One watch's failure must not stop the others. */
    private Estimate attempt(Watch watch, Supplier<Estimate> step) {
        long started = System.nanoTime();
        try {
            estimate = step.get();
        } catch (RuntimeException e) {
            LOG.error("Cannot compute watch {}", watch.id(), e);
            estimate = Estimate.failed(watch, e.toString());
        }
        took = took.plusNanos(System.nanoTime() - started);
        return estimate;
    }
}
