package org.landfall.app.topology;

import static java.util.Objects.requireNonNullElse;

import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import org.landfall.app.compute.Footprint;
import org.landfall.app.compute.Question;
import org.landfall.app.compute.StepResult;
import org.landfall.app.compute.Steps;
import org.landfall.app.store.EvidenceStore;
import org.landfall.app.store.LocationEvidence;
import org.landfall.avro.internal.EvidenceComplete;
import org.landfall.avro.internal.EvidenceUpdate;
import org.landfall.model.alert.Alert;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.importation.PartialSums;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes one watch from a change in its evidence to its alerts, in steps that each fit in a turn.
 *
 * <pre>
 * Due ─▶ Gathering ─▶ Computing ─▶ Sending ─▶ Holding ─▶ done
 *  ▲                      ▲───────────┘          │         Computing is off the stream thread: risks, and then the rest.
 *  └───────── the evidence has changed ──────────┘         Holding is until the input has settled.
 * </pre>
 *
 * A fault at any step ends the run, and the last results stand. No state is stored: after a restart, a watch that is still
 * marked is due. Belongs to its task's thread.
 */
final class WatchRun {
    private static final Logger LOG = LoggerFactory.getLogger(WatchRun.class);

    /** The results of a world over half a year go out in one transaction, and larger ones in several. */
    private static final long BYTES_PER_TURN = 4 << 20;

    /** Input that never settles must not hold alerts back for ever, nor all variants' shares for long. */
    private static final Duration LONGEST_HOLD = Duration.ofMinutes(10);

    private static final Duration LONGEST_HOLD_OF_ALL_VARIANTS = Duration.ofMinutes(1);

    private sealed interface State {}

    private record Due() implements State {}

    private record Gathering(SortedMap<String, List<LocationEvidence>> parts, Question question) implements State {}

    private record Computing(CompletableFuture<StepResult> result) implements State {}

    private record Sending(Deque<ResultSender.Change> changes, StepResult result) implements State {}

    private record Holding(Deque<ResultSender.Change> changes, List<Alert> alerts) implements State {}

    private record Done() implements State {}

    private final String id;
    private final EvidenceStore evidence;
    private final NowcastTopology setting;
    private final Troubles troubles;

    /** The location tasks that have sent evidence, and no progress marker after it. */
    private final Set<Integer> awaited = new HashSet<>();

    private SoftReference<PartialSums> sums = new SoftReference<>(null);
    private State state = new Due();
    private Optional<Footprint> reserved = Optional.empty();
    private Optional<String> refusal = Optional.empty();
    private OptionalLong overtakenAt = OptionalLong.empty();
    private OptionalLong heldSince = OptionalLong.empty();
    private long changedAt = System.nanoTime();
    private boolean hasBeenAttempted;

    WatchRun(String id, EvidenceStore evidence, NowcastTopology setting, Troubles troubles) {
        this.id = id;
        this.evidence = evidence;
        this.setting = setting;
        this.troubles = troubles;
    }

    boolean hasEvidence() {
        return !evidence.isEmpty();
    }

    /** Empty while some of it is on its way. */
    Optional<EvidenceStore> completeEvidence() {
        return awaited.isEmpty() ? Optional.of(evidence) : Optional.empty();
    }

    void take(EvidenceUpdate piece) {
        evidence.put(piece);
        awaited.add(KeyPartitioner.partitionOf(piece.getLocation(), setting.partitions()));
    }

    void take(EvidenceComplete marker) {
        awaited.remove(marker.getPartition());
    }

    /** A computation that has begun goes on to its end, so that input which never stops still gives results. */
    void change(long inputAt) {
        changedAt = System.nanoTime();
        if (state instanceof Gathering || state instanceof Done) {
            restart();
        } else if (!(state instanceof Due) && overtakenAt.isEmpty()) {
            overtakenAt = OptionalLong.of(inputAt);
        }
    }

    /** Goes as far as it can in this turn, and says whether the run is over. The question is empty for a deleted watch. */
    boolean advance(Optional<Question> question, ResultSender results, BooleanSupplier hasTime) {
        try {
            Class<?> before;
            do {
                before = state.getClass();
                state = next(question, results, hasTime);
            } while (state.getClass() != before);
        } catch (RuntimeException e) {
            var cause = e instanceof CompletionException ? requireNonNullElse(e.getCause(), e) : e;
            UnusableRecords.throwIfNotOfTheData(e);
            LOG.error("Cannot compute {}; its last results stand", id, cause);
            sums.clear();
            survived();
            state = fail("Landfall failed to compute it (" + cause + "); please report it");
        }
        if (state instanceof Done) {
            release();
        }
        return state instanceof Done;
    }

    /** If the evidence changed during the run that is over, the time of the input that changed it first. */
    OptionalLong overtakenAt() {
        return overtakenAt;
    }

    void close() {
        if (state instanceof Computing computing) {
            computing.result.cancel(false);
        }
        release();
    }

    private State next(Optional<Question> question, ResultSender results, BooleanSupplier hasTime) {
        if (state instanceof Due) {
            return question.isEmpty()
                    ? sending(new Steps(setting.wire()).ofDeleted(id), results)
                    : begin(question.get(), results, hasTime);
        } else if (state instanceof Gathering gathering) {
            return evidence.gather(gathering.parts, hasTime) ? compute(gathering) : state;
        } else if (state instanceof Computing computing) {
            return computing.result.isDone() ? sending(computing.result.join(), results) : state;
        } else if (state instanceof Sending sending) {
            send(sending.changes, results, BYTES_PER_TURN);
            return sending.changes.isEmpty() ? afterSending(sending.result, results) : state;
        } else if (state instanceof Holding holding) {
            return releaseIfSettled(holding, question.isEmpty(), results);
        }
        return state;
    }

    private State begin(Question question, ResultSender results, BooleanSupplier hasTime) {
        var size = completeEvidence()
                .flatMap(store -> store.measure(hasTime))
                .map(question::footprint)
                .orElse(null);
        if (size == null) {
            return state;
        }
        var pool = setting.pool();
        var tooLarge = pool.refusal(size);
        if (tooLarge.isPresent()) {
            return fail(tooLarge.get());
        }
        // A watch that ends the process would end every next one too. So its first attempt is on record before it
        // begins.
        if (!hasBeenAttempted && pool.isLarge(size)) {
            if (!troubles.attempt(id)) {
                return fail("it was set aside after the server stopped " + Troubles.MOST_UNFINISHED
                        + " times while computing it; give the server more memory, and save the watch again");
            }
            hasBeenAttempted = true;
            results.out().context().commit();
            return state;
        }
        if (!pool.reserve(size)) {
            return state;
        }
        reserved = Optional.of(size);
        return new Gathering(new TreeMap<>(), question);
    }

    private State compute(Gathering gathered) {
        var parts = gathered.parts.values().stream().flatMap(List::stream).toList();
        if (!gathered.question.isAnsweredBy(parts)) {
            survived();
            return new Done(); // The evidence for this version of the watch is on its way, and will mark it again.
        }
        var failure = parts.stream().flatMap(part -> part.failures().stream()).findFirst();
        if (failure.isPresent()) {
            survived();
            return fail(failure.get());
        }
        var kept = Objects.requireNonNullElseGet(sums.get(), PartialSums::new);
        sums = new SoftReference<>(kept);
        return new Computing(setting.pool()
                .submit(
                        reserved.orElseThrow(),
                        0,
                        () -> gathered.question.answer(new Steps(setting.wire()), parts, kept)));
    }

    private State sending(StepResult result, ResultSender results) {
        return new Sending(results.changes(result.ready()), result);
    }

    private void send(Deque<ResultSender.Change> changes, ResultSender results, long mostBytes) {
        if (!changes.isEmpty()) {
            var refused = results.send(changes, mostBytes);
            refusal = refusal.or(() -> refused);
            results.out().context().commit();
        }
    }

    private State afterSending(StepResult result, ResultSender results) {
        if (result instanceof StepResult.Final last) {
            release();
            survived();
            return new Holding(
                    results.changes(last.held()),
                    last.alerts().apply(results.alerts().of(id)));
        }
        return new Computing(setting.pool().submit(reserved.orElseThrow(), 1, ((StepResult.Partial) result).next()));
    }

    private State releaseIfSettled(Holding holding, boolean isDeleted, ResultSender results) {
        if (!holding.changes.isEmpty() || !holding.alerts.isEmpty()) {
            long now = results.out().context().currentSystemTimeMs();
            heldSince = OptionalLong.of(heldSince.orElse(now));
            boolean isOverdue = now - heldSince.getAsLong()
                    >= (id.equals(Circulation.ID) ? LONGEST_HOLD_OF_ALL_VARIANTS : LONGEST_HOLD).toMillis();
            if (!isOverdue && overtakenAt.isPresent()) {
                return new Done();
            }
            if (!isOverdue && !setting.upstream().hasReached(Stage.WATCHES, changedAt)) {
                return state;
            }
            send(holding.changes, results, Long.MAX_VALUE);
            results.send(holding.alerts);
        }
        heldSince = OptionalLong.empty();
        if (refusal.isPresent()) {
            return fail(refusal.get());
        }
        troubles.recovered(id, isDeleted ? "it has been deleted" : "the results are up to date again");
        return new Done();
    }

    private State fail(String cause) {
        troubles.failed(id, cause);
        return new Done();
    }

    private void survived() {
        if (hasBeenAttempted) {
            troubles.clearAttempts(id);
        }
    }

    private void restart() {
        release();
        state = new Due();
        refusal = Optional.empty();
        overtakenAt = OptionalLong.empty();
    }

    private void release() {
        reserved.ifPresent(setting.pool()::release);
        reserved = Optional.empty();
    }
}
