package org.landfall.app.topology;

import java.util.Collections;
import java.util.SortedMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.streams.state.KeyValueStore;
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

    private final Stage stage;
    private final KeyValueStore<String, Long> store;
    private final Emitter<?> out;
    private final Consumer<BooleanSupplier> turn;
    private final SortedMap<String, Long> marks;
    private final Turns turns;

    /** A turn is given the means to ask whether it has time left. */
    Backlog(Stage stage, KeyValueStore<String, Long> store, Emitter<?> out, Consumer<BooleanSupplier> turn) {
        this.stage = stage;
        this.store = store;
        this.out = out;
        this.turn = turn;
        this.marks = Store.under(store, "");
        this.turns = new Turns(out.context(), this::takeTurn);
        if (!marks.isEmpty()) {
            turns.start();
        }
    }

    /** For each key, the time of the oldest input that its results do not show yet. */
    SortedMap<String, Long> marks() {
        return Collections.unmodifiableSortedMap(marks);
    }

    void mark(String key, long inputAt) {
        if (turns.start()) {
            announce(true);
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

    void close() {
        turns.stop();
    }

    private void takeTurn(BooleanSupplier hasTime) {
        turn.accept(hasTime);
        if (marks.isEmpty()) {
            turns.stop();
            announce(false);
            out.context().commit();
        }
    }

    private void announce(boolean busy) {
        out.publish(
                Topic.PROGRESS,
                new ProgressKey(Words.of(stage), out.context().taskId().partition()),
                new ProgressValue(busy));
    }
}
