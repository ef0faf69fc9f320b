package org.landfall.app.store;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.landfall.avro.internal.EvidenceUpdate;
import org.landfall.avro.internal.StoredEvidence;
import org.landfall.model.evidence.Route;

/**
 * One watch's evidence. Each location's part is kept decoded for as long as the heap has room, so a change reads only the
 * pieces that it touched. All reading is done a location at a time, and stops when the turn is over. Belongs to its task's thread.
 */
public final class EvidenceStore {
    private final KeyValueStore<String, StoredEvidence> store;
    private final String prefix;
    private final SortedMap<String, EvidenceSize> sizes = new TreeMap<>();
    private final Map<String, SoftReference<Parts>> decoded = new HashMap<>();

    /** By location, the names of the pieces that have changed since it was read. */
    private final NavigableMap<String, SortedSet<String>> outdated = new TreeMap<>();

    private boolean isListed;

    /** A location's own series and its routes change apart, so they are read apart. */
    private record Parts(LocationEvidence own, LocationEvidence travel) {}

    public EvidenceStore(ProcessingContext context, String watch) {
        this.store = Store.EVIDENCE.open(context);
        this.prefix = watch + "/";
    }

    public void put(EvidenceUpdate update) {
        store.put(prefix + update.getLocation() + "/" + update.getName(), update.getEvidence());
        outdated.computeIfAbsent(update.getLocation(), location -> new TreeSet<>())
                .add(update.getName());
    }

    public boolean isEmpty() {
        list();
        return sizes.isEmpty() && outdated.isEmpty();
    }

    /** Reads what has changed. Once that is all done, it gives the size of the whole. */
    public Optional<EvidenceSize> measure(BooleanSupplier hasTime) {
        list();
        while (!outdated.isEmpty()) {
            read(outdated.firstKey());
            if (!outdated.isEmpty() && !hasTime.getAsBoolean()) {
                return Optional.empty();
            }
        }
        return Optional.of(EvidenceSize.sum(sizes.values()));
    }

    /** Adds the parts of the locations that are not in the map yet, which keeps them in memory. Says whether all are there. */
    public boolean gather(SortedMap<String, List<LocationEvidence>> gathered, BooleanSupplier hasTime) {
        for (var location : List.copyOf(sizes.keySet())) {
            if (!gathered.containsKey(location)) {
                var kept = kept(location);
                var parts = kept.orElseGet(() -> read(location));
                gathered.put(location, List.of(parts.own, parts.travel));
                if (kept.isEmpty() && !hasTime.getAsBoolean()) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Not before it is needed, since it is slow while a deleted watch's evidence is being taken away. */
    private void list() {
        if (!isListed) {
            Store.locations(store, prefix).forEach(location -> outdated.putIfAbsent(location, new TreeSet<>()));
        }
        isListed = true;
    }

    private Optional<Parts> kept(String location) {
        return Optional.ofNullable(decoded.get(location)).map(SoftReference::get);
    }

    private Parts read(String location) {
        var keys = prefix + location + "/";
        var changed = outdated.getOrDefault(location, Collections.emptySortedSet());
        var parts = kept(location)
                .flatMap(before -> patched(before, location, changed))
                .orElseGet(() -> {
                    var pieces = Store.under(store, keys).entrySet().stream()
                            .collect(Collectors.partitioningBy(
                                    piece -> isOfRoutes(piece.getKey()),
                                    Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
                    return new Parts(
                            LocationEvidence.of(location, pieces.getOrDefault(false, List.of())),
                            LocationEvidence.of(location, pieces.getOrDefault(true, List.of())));
                });
        outdated.remove(location);
        if (parts.own.definitions().isEmpty() && parts.travel.definitions().isEmpty()) {
            sizes.remove(location);
            decoded.remove(location);
        } else {
            sizes.put(
                    location,
                    EvidenceSize.sum(
                            List.of(EvidenceSize.of(location, parts.own), EvidenceSize.of(location, parts.travel))));
            decoded.put(location, new SoftReference<>(parts));
        }
        return parts;
    }

    /** Empty if the routes must all be read again. */
    private Optional<Parts> patched(Parts before, String location, SortedSet<String> changed) {
        var keys = prefix + location + "/";
        var travel = Optional.of(before.travel);
        for (var name : changed) {
            if (isOfRoutes(name)) {
                travel = travel.flatMap(
                        routes -> Optional.ofNullable(store.get(keys + name)).flatMap(routes::with));
            }
        }
        var others = changed.stream().filter(name -> !isOfRoutes(name)).toList();
        return travel.map(routes ->
                new Parts(others.isEmpty() ? before.own : LocationEvidence.of(location, ownPieces(keys)), routes));
    }

    /** In order of name. It steps over the blocks that count, which are nearly all of the bytes. */
    private List<StoredEvidence> ownPieces(String keys) {
        var pieces = new ArrayList<StoredEvidence>();
        var counted = keys + Route.Use.COUNTED;
        for (var range : List.of(List.of(keys, counted), List.of(counted + "0", keys + "~"))) {
            try (var entries = store.range(range.get(0), range.get(1))) {
                entries.forEachRemaining(entry -> pieces.add(entry.value));
            }
        }
        return pieces;
    }

    private static boolean isOfRoutes(String name) {
        return name.startsWith(Route.Use.COUNTED + "/");
    }
}
