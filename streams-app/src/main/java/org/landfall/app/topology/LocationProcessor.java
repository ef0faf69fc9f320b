package org.landfall.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.landfall.app.store.FactStore;
import org.landfall.app.store.NomenclatureStore;
import org.landfall.app.store.RouteBlocks;
import org.landfall.app.store.SentStore;
import org.landfall.app.store.Store;
import org.landfall.app.store.SurveillanceRecords;
import org.landfall.app.store.WatchStore;
import org.landfall.avro.internal.CalendarUpdate;
import org.landfall.avro.internal.EvidenceUpdate;
import org.landfall.avro.internal.FactUpdate;
import org.landfall.avro.internal.LocationInput;
import org.landfall.avro.internal.NomenclatureUpdate;
import org.landfall.avro.internal.StoredDoubts;
import org.landfall.avro.internal.StoredEvidence;
import org.landfall.avro.internal.StoredFailure;
import org.landfall.avro.internal.WatchInput;
import org.landfall.avro.internal.WatchUpdate;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.circulation.Tally;
import org.landfall.model.evidence.Departures;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.topic.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds the facts of its locations, and sends each watch what they say. Keyed by location, because settling a series
 * needs all its reports, and filling one route needs the origin's other routes.
 */
final class LocationProcessor implements Processor<String, LocationInput, String, Output<WatchInput>> {
    static final List<Store<?>> STORES = List.of(
            Store.FACTS,
            Store.LOCATION_WATCHES,
            Store.LOCATION_BACKLOG,
            Store.SENT_EVIDENCE,
            Store.LOCATION_NOMENCLATURE);
    private static final Logger LOG = LoggerFactory.getLogger(LocationProcessor.class);

    private final Wire wire;
    private final Duration retention;
    private Emitter<WatchInput> out;
    private FactStore facts;
    private WatchStore watches;
    private SentStore sent;
    private NomenclatureStore nomenclature;
    private Backlog backlog;

    LocationProcessor(Wire wire, Duration retention) {
        this.wire = wire;
        this.retention = retention;
    }

    @Initializer
    @Override
    public void init(ProcessorContext<String, Output<WatchInput>> context) {
        out = new Emitter<>(context, wire);
        facts = new FactStore(context);
        watches = new WatchStore(Store.LOCATION_WATCHES.open(context));
        sent = new SentStore(Store.SENT_EVIDENCE.open(context));
        nomenclature = new NomenclatureStore(Store.LOCATION_NOMENCLATURE.open(context));
        backlog = new Backlog(Stage.LOCATIONS, Store.LOCATION_BACKLOG.open(context), out, this::recompute);
    }

    @Override
    public void process(Record<String, LocationInput> record) {
        var update = record.value().getUpdate();
        if (update instanceof FactUpdate fact) {
            store(record, fact);
        } else if (update instanceof WatchUpdate watch && watches.apply(watch)) {
            markEverything(record.timestamp());
            passOn(watch.getId(), watch);
        } else if (update instanceof CalendarUpdate date) {
            // Facts expire when they are read, so all are read once a day. That also renews what an earlier release
            // sent.
            markEverything(record.timestamp());
            passOn(KeyPartitioner.EVERYWHERE, date);
        } else if (update instanceof NomenclatureUpdate list && nomenclature.apply(list)) {
            facts.locations()
                    .forEach(
                            location -> backlog.mark(location + "/" + FactStore.Part.SURVEILLANCE, record.timestamp()));
            passOn(KeyPartitioner.EVERYWHERE, list);
        }
    }

    /** Every task gets a watch, a date or a list, and one is enough to pass it on. */
    private void passOn(String key, SpecificRecord update) {
        if (out.context().taskId().partition() == 0) {
            out.onward(key, new WatchInput(update));
        }
    }

    @Override
    public void close() {
        backlog.close();
    }

    private void store(Record<String, LocationInput> record, FactUpdate fact) {
        try {
            if (facts.put(record.key(), fact)) {
                backlog.mark(record.key() + "/" + FactStore.Part.of(Kind.valueOf(fact.getKind())), record.timestamp());
            }
        } catch (BadInputException e) {
            out.deadLetter(
                    e.getMessage(),
                    record.withKey(record.key().getBytes(UTF_8))
                            .withValue(fact.toString().getBytes(UTF_8)));
        }
    }

    private void markEverything(long inputAt) {
        for (var location : facts.locations()) {
            for (var part : FactStore.Part.values()) {
                backlog.mark(location + "/" + part, inputAt);
            }
        }
    }

    private boolean recompute(String mark, long inputAt) {
        var caused = out.causedAt(inputAt);
        var parts = mark.split("/", 2);
        var location = parts[0];
        var part = FactStore.Part.valueOf(parts[1]);
        int today = (int) Duration.ofMillis(out.context().currentSystemTimeMs()).toDays();
        int neededFrom = watches.all().stream()
                .mapToInt(each -> each.watch().span().first())
                .reduce(today, Math::min);
        var held = new LocationFacts(
                location, facts.read(location, part, neededFrom, retention).bySubject(), nomenclature.get());
        var departures = new Departures(held);
        var replacement = sent.replace(mark + "/");

        for (var definition : watches.all()) {
            var watch = definition.watch();
            send(
                    watch.id(),
                    definition.hash(),
                    pieces(watch.id(), held, part, () -> pieces(watch, held, departures, part)),
                    location,
                    replacement,
                    caused);
        }
        if (part == FactStore.Part.SURVEILLANCE) {
            Supplier<Map<String, SpecificRecord>> tallies =
                    () -> Tally.of(held).stream().collect(Collectors.toMap(Tally::name, SurveillanceRecords::stored));
            send(CirculationRun.ID, 0, pieces(CirculationRun.ID, held, part, tallies), location, replacement, caused);
        }
        for (var key : replacement.gone()) {
            var gone = key.split("/", 2);
            caused.onward(gone[0], new WatchInput(new EvidenceUpdate(location, gone[1], null)));
        }
        return true;
    }

    private static void send(
            String id,
            long definition,
            Map<String, SpecificRecord> pieces,
            String location,
            SentStore.Replacement replacement,
            Emitter<WatchInput> out) {
        pieces.forEach((name, piece) -> {
            var evidence = new StoredEvidence(definition, piece);
            if (replacement.isNew(
                    id + "/" + name, Store.EVIDENCE.values().serializer().serialize("", evidence))) {
                out.onward(id, new WatchInput(new EvidenceUpdate(location, name, evidence)));
            }
        });
    }

    /** One watch's failure must not stop the others. */
    private static Map<String, SpecificRecord> pieces(
            String id, LocationFacts facts, FactStore.Part part, Supplier<Map<String, SpecificRecord>> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            LOG.error("Cannot compute {} of {} for {}", part, facts.location(), id, e);
            return Map.of(part.name(), new StoredFailure(Words.of(part) + " of " + facts.location() + ": " + e));
        }
    }

    /** By name; the location's own surveillance has none. */
    private static Map<String, SpecificRecord> pieces(
            Watch watch, LocationFacts facts, Departures departures, FactStore.Part part) {
        var pieces = new TreeMap<String, SpecificRecord>();
        if (part == FactStore.Part.SURVEILLANCE) {
            Surveillance.of(watch, facts).ifPresent(place -> pieces.put("", SurveillanceRecords.stored(place)));
        } else {
            pieces.putAll(RouteBlocks.of(departures.of(watch)));
            var doubts = departures.doubts(watch);
            if (!doubts.isEmpty()) {
                pieces.put("doubts", new StoredDoubts(SurveillanceRecords.storedDoubts(doubts)));
            }
        }
        return pieces;
    }
}
