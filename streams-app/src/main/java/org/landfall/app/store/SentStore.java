package org.landfall.app.store;

import java.util.Map;
import java.util.Set;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Remembers a hash of what was last sent under each key, so that only changes are sent again. */
public record SentStore(KeyValueStore<String, Long> hashes) {
    /** Starts comparing everything under a prefix with what should stand there. */
    public Comparison compare(String prefix) {
        return new Comparison(Store.under(hashes, prefix));
    }

    /** A null hash says that the key's removal was sent. */
    public void remember(String key, @Nullable Long hash) {
        hashes.put(key, hash);
    }

    /** Offer it each value that should stand, by the rest of its key, and then ask it which are gone. It stores nothing. */
    public static final class Comparison {
        private final Map<String, Long> notOffered;

        private Comparison(Map<String, Long> sent) {
            this.notOffered = sent;
        }

        /** Whether this differs from what was last sent. */
        public boolean isNew(String key, long hash) {
            return !Long.valueOf(hash).equals(notOffered.remove(key));
        }

        /** The keys that were sent before and not offered now. */
        public Set<String> gone() {
            return notOffered.keySet();
        }
    }
}
