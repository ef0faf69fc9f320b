package org.landfall.app.store;

import java.util.Map;
import java.util.Set;
import org.apache.kafka.streams.state.KeyValueStore;

/** Remembers a hash of what was last sent under each key, so that only changes are sent again. */
public final class SentStore {
    private final KeyValueStore<String, Long> hashes;

    public SentStore(KeyValueStore<String, Long> hashes) {
        this.hashes = hashes;
    }

    /** Starts replacing everything under a prefix. */
    public Replacement replace(String prefix) {
        return new Replacement(prefix);
    }

    /** Offer it each value that should stand, and then ask it which are gone. */
    public final class Replacement {
        private final String prefix;
        private final Map<String, Long> notOffered;

        private Replacement(String prefix) {
            this.prefix = prefix;
            this.notOffered = Store.under(hashes, prefix);
        }

        /** Whether this differs from what was last sent. If so, the caller must send it. */
        public boolean isNew(String key, byte[] value) {
            long hash = Stored.hash(value);
            var before = notOffered.remove(key);
            if (before != null && before == hash) {
                return false;
            }
            hashes.put(prefix + key, hash);
            return true;
        }

        /** The keys that were sent before and not offered now. The caller must send their removal. */
        public Set<String> gone() {
            notOffered.keySet().forEach(key -> hashes.delete(prefix + key));
            return notOffered.keySet();
        }
    }
}
