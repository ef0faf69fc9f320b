package org.landfall.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.landfall.app.store.FactStore;
import org.landfall.app.store.RouteBlocks;
import org.landfall.app.store.SentStore;
import org.landfall.app.store.Store;
import org.landfall.app.store.Stored;
import org.landfall.app.store.SurveillanceRecords;
import org.landfall.app.store.WatchStore;
import org.landfall.avro.internal.EvidenceUpdate;
import org.landfall.avro.internal.StoredDoubts;
import org.landfall.avro.internal.StoredEvidence;
import org.landfall.avro.internal.StoredFailure;
import org.landfall.avro.internal.WatchInput;
import org.landfall.model.Words;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.circulation.Tally;
import org.landfall.model.evidence.Departures;
import org.landfall.model.evidence.OwnReports;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.screen.Doubt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works out what one part of one location's facts says to each watch, and sends on the pieces that have changed. */
final class EvidenceSender {
    private static final Logger LOG = LoggerFactory.getLogger(EvidenceSender.class);

    private final String location;
    private final FactStore.Part part;
    private final FactStore store;
    private final SentStore sent;
    private final Emitter<WatchInput> out;
    private final Supplier<LocationFacts> reader;
    private @Nullable Read read;

    /** The facts, and the work on them that watches share. */
    private record Read(LocationFacts facts, OwnReports own, Departures departures) {}

    /** A piece of evidence, which is encoded only if its hash is new. */
    private record Piece(long hash, Supplier<StoredEvidence> evidence) {
        static Piece of(long definition, SpecificRecord piece) {
            var evidence = new StoredEvidence(definition, piece);
            return new Piece(Stored.hash(bytesOf(evidence)), () -> evidence);
        }
    }

    EvidenceSender(
            String location,
            FactStore.Part part,
            FactStore store,
            Supplier<LocationFacts> reader,
            SentStore sent,
            Emitter<WatchInput> out) {
        this.location = location;
        this.part = part;
        this.store = store;
        this.reader = reader;
        this.sent = sent;
        this.out = out;
    }

    /** To every watch, and to all variants together. What any other id was sent is taken back. */
    void sendToAll(Collection<WatchStore.Definition> watches) {
        var pieces = new TreeMap<String, Piece>();
        watches.forEach(definition -> pieces.putAll(piecesOf(definition)));
        if (part == FactStore.Part.SURVEILLANCE) {
            pieces.putAll(guarded(
                    Circulation.ID,
                    0,
                    () -> Tally.of(read().facts).stream()
                            .collect(Collectors.toMap(
                                    Tally::name, tally -> Piece.of(0, SurveillanceRecords.stored(tally))))));
        } else if (watches.isEmpty()) {
            guarded(Circulation.ID, 0, () -> {
                read();
                return Map.of();
            }); // Facts expire when they are read.
        }
        send("", pieces);
    }

    /** To one watch, which has no definition if it was deleted. */
    void sendTo(String id, Optional<WatchStore.Definition> definition) {
        send(id + "/", definition.map(this::piecesOf).orElse(Map.of()));
    }

    /** The pieces are named by their watch, a slash and their own name, and replace all that start with the prefix. */
    private void send(String prefix, Map<String, Piece> pieces) {
        var before = sent.compare(location + "/" + part + "/" + prefix);
        pieces.forEach((name, piece) -> {
            if (before.isNew(name.substring(prefix.length()), piece.hash)) {
                sendPiece(name, piece);
            }
        });
        before.gone().forEach(name -> sendPiece(prefix + name, null));
    }

    private void sendPiece(String watchAndName, @Nullable Piece piece) {
        var key = watchAndName.split("/", 2);
        var evidence = piece == null ? null : piece.evidence.get();
        Long hash = piece == null ? null : piece.hash;
        if (evidence != null) {
            var refusal = out.deadLetterIfTooLarge(
                    Stage.WATCHES.topic(out.wire().cluster()), key[0].getBytes(UTF_8), bytesOf(evidence));
            if (refusal.isPresent()) {
                evidence = new StoredEvidence(evidence.getDefinition(), new StoredFailure(refusal.get()));
                hash = 0L; // So that it is tried again.
            }
        }
        out.onward(key[0], new WatchInput(new EvidenceUpdate(location, key[1], evidence)));
        sent.remember(location + "/" + part + "/" + watchAndName, hash);
    }

    /** The location's own surveillance has no name. */
    private Map<String, Piece> piecesOf(WatchStore.Definition definition) {
        var watch = definition.watch();
        long version = definition.hash();
        return guarded(watch.id(), version, () -> {
            var pieces = new HashMap<String, Piece>();
            if (part == FactStore.Part.SURVEILLANCE) {
                read().own
                        .of(watch)
                        .ifPresent(place -> pieces.put("", Piece.of(version, SurveillanceRecords.stored(place))));
            } else {
                RouteBlocks.of(read().departures.of(watch))
                        .forEach((name, block) -> pieces.put(
                                name,
                                new Piece(
                                        version ^ block.fingerprint(),
                                        () -> new StoredEvidence(version, block.stored()))));
                putDoubts("doubts", read().departures.doubts(watch), version, pieces);
            }
            putDoubts(
                    "expired-" + part,
                    store.expiredFor(location, part, watch.span().first()).stream()
                            .toList(),
                    version,
                    pieces);
            return pieces;
        });
    }

    private static void putDoubts(String name, List<Doubt> doubts, long version, Map<String, Piece> pieces) {
        if (!doubts.isEmpty()) {
            pieces.put(name, Piece.of(version, new StoredDoubts(SurveillanceRecords.storedDoubts(doubts))));
        }
    }

    /** Names the pieces for their watch. A failure goes in their place, so that it stops no other watch. */
    private Map<String, Piece> guarded(String id, long version, Supplier<Map<String, Piece>> work) {
        try {
            return work.get().entrySet().stream()
                    .collect(Collectors.toMap(piece -> id + "/" + piece.getKey(), Map.Entry::getValue));
        } catch (RuntimeException e) {
            UnusableRecords.throwIfNotOfTheData(e);
            LOG.error("Cannot compute {} of {} for {}", part, location, id, e);
            return Map.of(
                    id + "/" + part,
                    Piece.of(
                            version,
                            new StoredFailure("Landfall failed on the " + Words.of(part) + " of " + location + " (" + e
                                    + "); please report it")));
        }
    }

    private Read read() {
        if (read == null) {
            var facts = reader.get();
            read = new Read(facts, new OwnReports(facts), new Departures(facts));
        }
        return read;
    }

    private static byte[] bytesOf(StoredEvidence evidence) {
        return Store.EVIDENCE.values().serializer().serialize("", evidence);
    }
}
