package org.landfall.app.topology;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.landfall.app.store.AlertStore;
import org.landfall.app.store.EvidenceRecords;
import org.landfall.app.store.SentStore;
import org.landfall.app.store.Store;
import org.landfall.app.store.WatchStore;
import org.landfall.avro.AlertKey;
import org.landfall.avro.internal.EvidenceUpdate;
import org.landfall.avro.internal.StoredEvidence;
import org.landfall.avro.internal.StoredFailure;
import org.landfall.avro.internal.StoredRoute;
import org.landfall.avro.internal.StoredSurveillance;
import org.landfall.avro.internal.WatchInput;
import org.landfall.avro.internal.WatchUpdate;
import org.landfall.model.alert.Alert;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Route;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.record.AlertRecords;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds the evidence of its watches, and publishes their results and alerts. Keyed by watch, because the data date
 * comes from all its origins, and so that all its curves come from one state of the facts.
 *
 * <p>Results go out as soon as there is a pause. Alerts, and the news that a watch lacks data, wait until the input has
 * settled, since half a load can show what the whole does not.
 */
final class WatchProcessor implements Processor<String, WatchInput, String, Output<Void>> {
    static final List<Store<?>> STORES =
            List.of(Store.WATCHES, Store.EVIDENCE, Store.WATCH_BACKLOG, Store.SENT_RESULTS, Store.ALERTS);
    private static final Logger LOG = LoggerFactory.getLogger(WatchProcessor.class);

    /** Input that never settles must not hold alerts back for ever. */
    private static final Duration LONGEST_HOLD = Duration.ofMinutes(10);

    /** After a result that input overtook, the watch rests this many times as long as it took, or until the input settles. */
    private static final int REST_FACTOR = 30;

    private static final Duration LONGEST_REST = Duration.ofSeconds(60);

    private final Wire wire;
    private final Upstream upstream;
    private final Map<String, Held> held = new HashMap<>();
    private final Map<String, Long> heldSince = new HashMap<>();
    private final Map<String, Long> restingUntil = new HashMap<>();
    private long lastInputAt;
    private Emitter<Void> out;
    private WatchStore watches;
    private KeyValueStore<String, StoredEvidence> evidence;
    private SentStore sent;
    private AlertStore alerts;
    private Backlog backlog;

    /** A watch's result, or none if it was deleted, waiting for the input to settle. A restart computes it again. */
    private record Held(Optional<Estimate> estimate, long computedAt, Duration took) {}

    WatchProcessor(Wire wire, Upstream upstream) {
        this.wire = wire;
        this.upstream = upstream;
    }

    @Initializer
    @Override
    public void init(ProcessorContext<String, Output<Void>> context) {
        held.clear();
        heldSince.clear();
        restingUntil.clear();
        out = new Emitter<>(context, wire);
        watches = new WatchStore(Store.WATCHES.open(context));
        evidence = Store.EVIDENCE.open(context);
        sent = new SentStore(Store.SENT_RESULTS.open(context));
        alerts = new AlertStore(context);
        backlog = new Backlog(Stage.WATCHES, Store.WATCH_BACKLOG.open(context), out, this::advance);
    }

    @Override
    public void process(Record<String, WatchInput> record) {
        var id = record.key();
        var update = record.value().getUpdate();
        if (update instanceof EvidenceUpdate piece) {
            evidence.put(id + "/" + piece.getLocation() + "/" + piece.getDestination(), piece.getEvidence());
        } else if (update instanceof WatchUpdate watch) {
            watches.apply(watch);
        }
        lastInputAt = System.nanoTime();
        var overtaken = held.remove(id);
        if (overtaken != null) {
            long rest = Math.min(REST_FACTOR * overtaken.took.toMillis(), LONGEST_REST.toMillis());
            restingUntil.put(id, out.context().currentSystemTimeMs() + rest);
        }
        backlog.mark(id, record.timestamp());
    }

    @Override
    public void close() {
        backlog.close();
    }

    private boolean advance(String id, long inputAt) {
        long now = out.context().currentSystemTimeMs();
        if (now < restingUntil.getOrDefault(id, now) && !upstream.hasSettledSince(lastInputAt)) {
            return false;
        }
        restingUntil.remove(id);
        var results = new ResultSender(sent, out.causedAt(inputAt));
        if (!held.containsKey(id) && !publishResults(id, results)) {
            return true;
        }
        var waiting = requireNonNull(held.get(id));
        long since = heldSince.computeIfAbsent(id, unused -> now);
        if (!upstream.hasSettledSince(waiting.computedAt) && now - since < LONGEST_HOLD.toMillis()) {
            return false;
        }
        waiting.estimate
                .filter(estimate -> estimate.state() == Estimate.State.LACKING)
                .ifPresent(results::send);
        var standing = alerts.of(id);
        var changes = waiting.estimate
                .map(estimate -> Alert.changes(
                        standing, estimate.signals(), estimate.watch().variant()))
                .orElseGet(() -> Alert.withdrawAll(standing));
        for (var alert : changes) {
            alerts.put(alert);
            out.publish(Topic.ALERTS, new AlertKey(alert.trigger().id()), AlertRecords.value(alert));
        }
        held.remove(id);
        heldSince.remove(id);
        return true;
    }

    /** Does nothing while some evidence is for another version of the watch: its replacement will mark the watch again. */
    private boolean publishResults(String id, ResultSender results) {
        long now = System.nanoTime();
        var definition = watches.find(id);
        if (definition.isEmpty()) {
            results.remove(id);
            held.put(id, new Held(Optional.empty(), now, Duration.ZERO));
            return true;
        }
        var pieces = Store.under(evidence, id + "/");
        if (pieces.values().stream()
                .anyMatch(piece -> piece.getDefinition() != definition.get().hash())) {
            return false;
        }
        var estimate = estimate(definition.get().watch(), pieces);
        if (estimate.state() != Estimate.State.LACKING) {
            results.send(estimate);
        }
        held.put(id, new Held(Optional.of(estimate), now, Duration.ofNanos(System.nanoTime() - now)));
        return true;
    }

    /** One watch's failure must not stop the others. */
    private static Estimate estimate(Watch watch, Map<String, StoredEvidence> pieces) {
        var places = new ArrayList<Surveillance>();
        var routes = new ArrayList<Route>();
        for (var entry : pieces.entrySet()) {
            var key = entry.getKey().split("/", 2);
            var piece = entry.getValue().getPiece();
            if (piece instanceof StoredSurveillance place) {
                places.add(EvidenceRecords.read(key[0], place));
            } else if (piece instanceof StoredRoute route) {
                routes.add(EvidenceRecords.read(key[0], key[1], route));
            } else if (piece instanceof StoredFailure failure) {
                return Estimate.failed(watch, failure.getReason());
            }
        }
        try {
            return Estimate.of(watch, new Evidence(places, routes));
        } catch (RuntimeException e) {
            LOG.error("Cannot compute watch {}", watch.id(), e);
            return Estimate.failed(watch, e.toString());
        }
    }
}
