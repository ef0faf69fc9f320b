package org.landfall.app.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.streams.state.KeyValueStore;
import org.landfall.avro.internal.WatchUpdate;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.watch.WatchJson;

/** Watch definitions, stored as the API's JSON, which later releases must go on reading anyway. */
public final class WatchStore {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final KeyValueStore<String, String> store;
    private final SortedMap<String, Definition> parsed = new TreeMap<>();

    /** A watch, and a hash that tells this version of it from any other. */
    public record Definition(Watch watch, long hash) {}

    public WatchStore(KeyValueStore<String, String> store) {
        this.store = store;
        Store.under(store, "").forEach((id, json) -> parsed.put(id, parse(json)));
    }

    public static WatchUpdate update(String id, Optional<Watch> watch) {
        return new WatchUpdate(
                id, watch.map(some -> WatchJson.write(some).toString()).orElse(null));
    }

    /** Says whether anything changed. */
    public boolean apply(WatchUpdate update) {
        if (Objects.equals(store.get(update.getId()), update.getDefinition())) {
            return false;
        }
        store.put(update.getId(), update.getDefinition());
        parsed.compute(
                update.getId(), (id, before) -> update.getDefinition() == null ? null : parse(update.getDefinition()));
        return true;
    }

    public Optional<Definition> find(String id) {
        return Optional.ofNullable(parsed.get(id));
    }

    public Collection<Definition> all() {
        return Collections.unmodifiableCollection(parsed.values());
    }

    private static Definition parse(String json) {
        try {
            return new Definition(WatchJson.read(JSON.readTree(json)), Stored.hash(json.getBytes(UTF_8)));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
