package org.landfall.app.store;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.landfall.avro.internal.EvidenceUpdate;
import org.landfall.avro.internal.StoredDoubts;
import org.landfall.avro.internal.StoredEvidence;
import org.landfall.avro.internal.StoredFailure;
import org.landfall.avro.internal.StoredRoutes;
import org.landfall.avro.internal.StoredSurveillance;
import org.landfall.avro.internal.StoredTally;
import org.landfall.model.circulation.Tally;
import org.landfall.model.evidence.Route;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.screen.Doubt;

/**
 * The evidence of one task's watches. What was last read is kept decoded for as long as the heap has room, so that a
 * change reads only its own location again.
 */
public final class EvidenceStore {
    private final KeyValueStore<String, StoredEvidence> store;
    private final Map<String, SoftReference<Decoded>> decoded = new HashMap<>();

    /**
     * Some of a watch's evidence.
     *
     * @param definitions the versions of the watch that it was computed for
     * @param failures why some could not be computed
     */
    public record Gathered(
            Set<Long> definitions,
            List<Surveillance> places,
            List<Route> routes,
            List<Doubt> travelDoubts,
            List<Tally> tallies,
            List<String> failures) {
        private Gathered() {
            this(
                    new HashSet<>(),
                    new ArrayList<>(),
                    new ArrayList<>(),
                    new ArrayList<>(),
                    new ArrayList<>(),
                    new ArrayList<>());
        }

        public boolean isAllFor(WatchStore.Definition definition) {
            return Set.of(definition.hash()).containsAll(definitions);
        }
    }

    private record Decoded(SortedMap<String, Gathered> byLocation, Set<String> outdated) {}

    public EvidenceStore(ProcessingContext context) {
        this.store = Store.EVIDENCE.open(context);
    }

    public void put(String watch, EvidenceUpdate update) {
        store.put(watch + "/" + update.getLocation() + "/" + update.getName(), update.getEvidence());
        kept(watch).ifPresent(known -> known.outdated.add(update.getLocation()));
    }

    /** All of it, in order of location. */
    public Gathered of(String watch) {
        var known = kept(watch)
                .orElseGet(() -> new Decoded(new TreeMap<>(), new HashSet<>(Store.locations(store, watch + "/"))));
        known.outdated.forEach(location -> known.byLocation.put(location, read(watch, location)));
        known.outdated.clear();
        decoded.put(watch, new SoftReference<>(known));

        var all = new Gathered();
        for (var part : known.byLocation.values()) {
            all.definitions.addAll(part.definitions);
            all.places.addAll(part.places);
            all.routes.addAll(part.routes);
            all.tallies.addAll(part.tallies);
            all.travelDoubts.addAll(part.travelDoubts);
            all.failures.addAll(part.failures);
        }
        return all;
    }

    public boolean holdsAny(String watch) {
        return !Store.locations(store, watch + "/").isEmpty();
    }

    /** Frees the memory of a watch that was deleted. */
    public void forget(String watch) {
        decoded.remove(watch);
    }

    private Optional<Decoded> kept(String watch) {
        return Optional.ofNullable(decoded.get(watch)).map(SoftReference::get);
    }

    private Gathered read(String watch, String location) {
        var part = new Gathered();
        var blocks = new ArrayList<StoredRoutes>();
        for (var evidence : Store.under(store, watch + "/" + location + "/").values()) {
            part.definitions.add(evidence.getDefinition());
            if (evidence.getPiece() instanceof StoredSurveillance place) {
                part.places.add(SurveillanceRecords.read(location, place));
            } else if (evidence.getPiece() instanceof StoredRoutes block) {
                blocks.add(block);
            } else if (evidence.getPiece() instanceof StoredTally tally) {
                part.tallies.add(SurveillanceRecords.read(location, tally));
            } else if (evidence.getPiece() instanceof StoredDoubts doubts) {
                part.travelDoubts.addAll(SurveillanceRecords.readDoubts(doubts.getDoubts()));
            } else if (evidence.getPiece() instanceof StoredFailure failure) {
                part.failures.add(failure.getReason());
            }
        }
        part.routes.addAll(RouteBlocks.read(location, blocks));
        return part;
    }
}
