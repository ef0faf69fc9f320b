package org.landfall.app.store;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.landfall.avro.internal.NomenclatureUpdate;
import org.landfall.avro.internal.StoredAlert;
import org.landfall.avro.internal.StoredEvidence;
import org.landfall.avro.internal.StoredExpiry;
import org.landfall.avro.internal.StoredTrouble;

/**
 * Every state store. Keys are text, with parts joined by a slash, which no watch id or location contains. The names
 * are stored data: they name changelog topics and folders.
 *
 * @param <V> the type of its values
 */
public record Store<V>(String name, Serde<V> values, Medium medium) {
    /** Each a {@link ReportBlock}. Bounded by retention, and each block by {@link FactStore}. */
    public static final Store<byte[]> FACTS = new Store<>("facts", Serdes.ByteArray(), Medium.CACHED_DISK);

    /** Each location task's copy of the watches. */
    public static final Store<String> LOCATION_WATCHES =
            new Store<>("location-watches", Serdes.String(), Medium.MEMORY);

    /** At most two marks for each location, and two more for each watch that has just changed. */
    public static final Store<Long> LOCATION_BACKLOG = new Store<>("location-backlog", Serdes.Long(), Medium.MEMORY);

    /** A hash for each piece of evidence that a watch holds. */
    public static final Store<Long> SENT_EVIDENCE = new Store<>("sent-evidence", Serdes.Long(), Medium.DISK);

    /** The watches that this task computes. */
    public static final Store<String> WATCHES = new Store<>("watches", Serdes.String(), Medium.MEMORY);

    /** For each watch and location, its surveillance and its {@link RouteBlocks}, each bounded by the watch's span. */
    public static final Store<StoredEvidence> EVIDENCE =
            new Store<>("evidence", Stored.serde(StoredEvidence.class), Medium.DISK);

    /** At most one mark for each watch. */
    public static final Store<Long> WATCH_BACKLOG = new Store<>("watch-backlog", Serdes.Long(), Medium.MEMORY);

    /** A hash for each result record that stands. */
    public static final Store<Long> SENT_RESULTS = new Store<>("sent-results", Serdes.Long(), Medium.MEMORY);

    /** One entry for each alert, kept once withdrawn so that its sequence never repeats, until its watch is long deleted. */
    public static final Store<StoredAlert> ALERTS =
            new Store<>("alerts", Stored.serde(StoredAlert.class), Medium.MEMORY);

    /** One entry: the latest date from the calendar topic, as a day. */
    public static final Store<Integer> CALENDAR = new Store<>("calendar", Serdes.Integer(), Medium.MEMORY);

    /** Each location task's copy of the lists of descent, by scheme. */
    public static final Store<NomenclatureUpdate> LOCATION_NOMENCLATURE =
            new Store<>("location-nomenclature", Stored.serde(NomenclatureUpdate.class), Medium.MEMORY);

    /** Each watch task's. */
    public static final Store<NomenclatureUpdate> NOMENCLATURE =
            new Store<>("nomenclature", Stored.serde(NomenclatureUpdate.class), Medium.MEMORY);

    /** At most two entries for each location. */
    public static final Store<StoredExpiry> EXPIRED =
            new Store<>("expired", Stored.serde(StoredExpiry.class), Medium.MEMORY);

    /** At most one entry for each watch, until it is long deleted. */
    public static final Store<StoredTrouble> TROUBLES =
            new Store<>("troubles", Stored.serde(StoredTrouble.class), Medium.MEMORY);

    /** Where a store's entries live. All have a changelog. */
    public enum Medium {
        MEMORY,
        DISK,
        /** Writes to one key are merged until the next commit. */
        CACHED_DISK
    }

    public StoreBuilder<KeyValueStore<String, V>> builder() {
        var supplier =
                medium == Medium.MEMORY ? Stores.inMemoryKeyValueStore(name) : Stores.persistentKeyValueStore(name);
        var builder = Stores.keyValueStoreBuilder(supplier, Serdes.String(), values);
        return medium == Medium.CACHED_DISK ? builder.withCachingEnabled() : builder;
    }

    public KeyValueStore<String, V> open(ProcessingContext context) {
        return context.getStateStore(name);
    }

    /** The entries under a prefix, by the rest of their keys. */
    public static <V> SortedMap<String, V> under(KeyValueStore<String, V> store, String prefix) {
        var found = new TreeMap<String, V>();
        try (var entries = prefix.isEmpty()
                ? store.all()
                : store.prefixScan(prefix, Serdes.String().serializer())) {
            entries.forEachRemaining(entry -> found.put(entry.key.substring(prefix.length()), entry.value));
        }
        return found;
    }

    /** The locations that follow a prefix in the keys. They are found by stepping from one to the next. */
    static List<String> locations(KeyValueStore<String, ?> store, String prefix) {
        var locations = new ArrayList<String>();
        for (var from = prefix + "A"; ; ) {
            try (var entries = store.range(from, prefix + "~")) {
                if (!entries.hasNext()) {
                    return locations;
                }
                var key = entries.peekNextKey();
                var location = key.substring(prefix.length(), key.indexOf('/', prefix.length()));
                locations.add(location);
                from = prefix + location + "/~";
            }
        }
    }
}
