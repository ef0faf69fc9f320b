package org.landfall.app.topology;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.landfall.app.store.Store;
import org.landfall.avro.AlertKey;
import org.landfall.avro.WatchFaultValue;
import org.landfall.avro.internal.StoredTrouble;
import org.landfall.reports.alert.Notice;
import org.landfall.schemas.topic.Topic;

/** What has gone wrong with each of a task's watches. It announces on the faults topic when results go stale, and recover. */
record Troubles(KeyValueStore<String, StoredTrouble> store, Emitter<?> out) {
    /** One or two may be a restart or a rebalance. */
    static final int MOST_UNFINISHED = 3;

    private static final StoredTrouble NONE = new StoredTrouble(0, 0, null, null);

    /** The last results and their alerts stand. */
    void failed(String id, String cause) {
        var text = cause + ". Meanwhile any results that show are the last good ones, and not up to date";
        var before = of(id);
        // A cause whose figures move with the data is still the same news.
        if (before.getFault() == null || !withoutFigures(text).equals(withoutFigures(before.getFault()))) {
            announce(id, true, before.getSequence() + 1, text);
        }
    }

    void recovered(String id, String text) {
        var before = of(id);
        if (before.getFault() != null) {
            announce(id, false, before.getSequence() + 1, text);
        }
    }

    /** Counts an attempt that may end the process. False if too many have, and the watch is to be set aside. */
    boolean attempt(String id) {
        int unfinished = of(id).getUnfinished();
        change(id, trouble -> trouble.setUnfinished(Math.min(MOST_UNFINISHED, unfinished + 1)));
        return unfinished < MOST_UNFINISHED;
    }

    void clearAttempts(String id) {
        change(id, trouble -> trouble.setUnfinished(0));
    }

    /** How long a watch has been known to be deleted, counting from now if it was not. */
    Duration deletedFor(String id, long now) {
        long since = requireNonNullElse(of(id).getDeletedAt(), now);
        change(id, trouble -> trouble.setDeletedAt(since));
        return Duration.ofMillis(now - since);
    }

    /** A watch that is saved starts afresh. */
    void saved(String id) {
        change(id, trouble -> trouble.setUnfinished(0).setDeletedAt(null));
    }

    void forget(String id) {
        if (of(id).getSequence() > 0) {
            out.publish(Topic.WATCH_FAULTS, new AlertKey(Notice.idOfFault(id)), null);
        }
        store.delete(id);
    }

    boolean isStale(String id) {
        return of(id).getFault() != null;
    }

    Set<String> watches() {
        return Store.under(store, "").keySet();
    }

    private void announce(String id, boolean stale, int sequence, String text) {
        change(id, trouble -> trouble.setSequence(sequence).setFault(stale ? text : null));
        out.publish(
                Topic.WATCH_FAULTS, new AlertKey(Notice.idOfFault(id)), new WatchFaultValue(id, stale, sequence, text));
    }

    private static String withoutFigures(String text) {
        return text.replaceAll("[\\d,]", "");
    }

    private StoredTrouble of(String id) {
        return requireNonNullElse(store.get(id), NONE);
    }

    private void change(String id, UnaryOperator<StoredTrouble.Builder> change) {
        var after = change.apply(StoredTrouble.newBuilder(of(id))).build();
        if (!after.equals(of(id))) {
            store.put(id, after.equals(NONE) ? null : after);
        }
    }
}
