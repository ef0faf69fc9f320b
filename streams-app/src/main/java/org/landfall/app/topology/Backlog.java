package org.landfall.app.topology;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.landfall.app.store.Store;
import org.landfall.avro.ProgressKey;
import org.landfall.avro.ProgressValue;
import org.landfall.model.Words;
import org.landfall.schemas.topic.Topic;

/**
 * The keys of one task that need recomputing. Marks are stored in the same transaction as the input that caused them,
 * so none is lost. Work goes on only while the input pauses, and the longer the burst, the longer the pause must be: one
 * revision is handled at once, and a backfill about once per key. The clock decides only when, never what.
 *
 * <p>Belongs to its task's thread.
 */
final class Backlog {
    private static final Duration TICK = Duration.ofMillis(5);

    /** Input that never pauses still shows in the results this often. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

    /** No new key is started after this long in one tick, which keeps a batch far inside a transaction. */
    private static final Duration BATCH = Duration.ofMillis(200);

    private final Stage stage;
    private final KeyValueStore<String, Long> marks;
    private final Emitter<?> out;
    private final BiPredicate<String, Long> work;
    private final Set<String> marked;
    private final Deque<String> due = new ArrayDeque<>();
    private @Nullable Cancellable ticks;
    private long burst;
    private long lastInputAt;
    private long waitingSince;
    private boolean hadInputSinceTick;
    private boolean isOverdue;

    /** The work is given a key and the time of its oldest input. It returns false for a key that it must be given again. */
    Backlog(Stage stage, KeyValueStore<String, Long> marks, Emitter<?> out, BiPredicate<String, Long> work) {
        this.stage = stage;
        this.marks = marks;
        this.out = out;
        this.work = work;
        this.marked = new TreeSet<>(Store.under(marks, "").keySet());
        if (!marked.isEmpty()) {
            startTicking();
        }
    }

    void mark(String key, long inputAt) {
        if (marked.isEmpty()) {
            announce(true);
            startTicking();
        }
        burst++;
        hadInputSinceTick = true;
        if (!isOverdue) {
            due.clear();
        }
        lastInputAt = now();
        if (marked.add(key)) {
            marks.put(key, inputAt);
        }
    }

    /** A task that is revived after a failed transaction keeps its schedules, so this backlog's must not outlive it. */
    void close() {
        if (ticks != null) {
            ticks.cancel();
        }
    }

    /** Ticks only while there is work, since every tick makes Kafka Streams commit. */
    private void startTicking() {
        burst = 0;
        waitingSince = now();
        ticks = out.context().schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    private void tick(long now) {
        // While another task works, this one gets a record now and then. That is no pause, however long each gap is.
        boolean paused = !hadInputSinceTick
                && now - lastInputAt >= stage.pauseAfter(burst).toMillis();
        hadInputSinceTick = false;
        if (due.isEmpty()) {
            isOverdue = now - waitingSince >= LONGEST_WAIT.toMillis();
            if (!paused && !isOverdue) {
                return;
            }
            due.addAll(marked);
        }
        long started = System.nanoTime();
        while (!due.isEmpty() && System.nanoTime() - started < BATCH.toNanos()) {
            var key = due.remove();
            if (work.test(key, marks.get(key))) {
                marked.remove(key);
                marks.delete(key);
            }
        }
        if (due.isEmpty()) {
            waitingSince = now;
        }
        if (marked.isEmpty()) {
            requireNonNull(ticks).cancel();
            announce(false);
        }
    }

    private void announce(boolean busy) {
        out.publish(
                Topic.PROGRESS,
                new ProgressKey(Words.of(stage), out.context().taskId().partition()),
                new ProgressValue(busy));
    }

    private long now() {
        return out.context().currentSystemTimeMs();
    }
}
