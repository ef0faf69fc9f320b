package org.landfall.app.topology;

import java.time.Duration;
import java.util.Collections;
import java.util.SortedMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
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
 * The keys of one task that have work left. Marks are stored in the same transaction as the input that caused them, so none
 * is lost. While there are any, the task is given short turns to work them off. Belongs to its task's thread.
 */
final class Backlog {
    private static final Duration TICK = Duration.ofMillis(2);

    /** Nothing new is started after this long in a turn, so other tasks wait little and no transaction grows old. */
    private static final Duration TURN = Duration.ofMillis(25);

    private final Stage stage;
    private final KeyValueStore<String, Long> store;
    private final Emitter<?> out;
    private final Consumer<BooleanSupplier> turn;
    private final SortedMap<String, Long> marks;
    private @Nullable Cancellable ticks;

    /** A turn is given the means to ask whether it has time left. */
    Backlog(Stage stage, KeyValueStore<String, Long> store, Emitter<?> out, Consumer<BooleanSupplier> turn) {
        this.stage = stage;
        this.store = store;
        this.out = out;
        this.turn = turn;
        this.marks = Store.under(store, "");
        if (!marks.isEmpty()) {
            startTicking();
        }
    }

    /** For each key, the time of the oldest input that its results do not show yet. */
    SortedMap<String, Long> marks() {
        return Collections.unmodifiableSortedMap(marks);
    }

    void mark(String key, long inputAt) {
        if (ticks == null) {
            announce(true);
            startTicking();
        }
        if (marks.putIfAbsent(key, inputAt) == null) {
            store.put(key, inputAt);
        }
    }

    void unmark(String key) {
        if (marks.remove(key) != null) {
            store.delete(key);
        }
    }

    /** A task that is revived after a failed transaction keeps its schedules, so this backlog's must not outlive it. */
    void close() {
        if (ticks != null) {
            ticks.cancel();
            ticks = null;
        }
    }

    /** Ticks only while there is work, since every tick makes Kafka Streams commit. */
    private void startTicking() {
        ticks = out.context().schedule(TICK, PunctuationType.WALL_CLOCK_TIME, now -> {
            long ends = System.nanoTime() + TURN.toNanos();
            turn.accept(() -> System.nanoTime() < ends);
            if (marks.isEmpty()) {
                close();
                announce(false);
                out.context().commit();
            }
        });
    }

    private void announce(boolean busy) {
        out.publish(
                Topic.PROGRESS,
                new ProgressKey(Words.of(stage), out.context().taskId().partition()),
                new ProgressValue(busy));
    }
}
