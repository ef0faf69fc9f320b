package org.landfall.app.topology;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.landfall.app.store.AlertStore;
import org.landfall.app.store.EvidenceStore;
import org.landfall.app.store.NomenclatureStore;
import org.landfall.app.store.SentStore;
import org.landfall.app.store.Store;
import org.landfall.app.store.WatchStore;
import org.landfall.avro.AlertKey;
import org.landfall.avro.internal.CalendarUpdate;
import org.landfall.avro.internal.EvidenceUpdate;
import org.landfall.avro.internal.NomenclatureUpdate;
import org.landfall.avro.internal.WatchInput;
import org.landfall.avro.internal.WatchUpdate;
import org.landfall.model.alert.Alert;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.evidence.Today;
import org.landfall.model.series.Days;
import org.landfall.schemas.record.AlertRecords;
import org.landfall.schemas.topic.Wire;

/**
 * Holds the evidence of its watches, and publishes their results and alerts. Keyed by watch, because the data date
 * comes from all its origins, and so that all its curves come from one state of the facts.
 *
 * <p>Risks go out as soon as there is a pause, and shares and presence after them. Alerts, and the news that a watch lacks data, wait
 * until the input has settled, since half a load can show what the whole does not.
 */
final class WatchProcessor implements Processor<String, WatchInput, String, Output<Void>> {
    static final List<Store<?>> STORES = List.of(
            Store.WATCHES,
            Store.EVIDENCE,
            Store.WATCH_BACKLOG,
            Store.SENT_RESULTS,
            Store.ALERTS,
            Store.CALENDAR,
            Store.NOMENCLATURE);

    private static final String TODAY = "today";

    private final Wire wire;
    private final Upstream upstream;
    private final Map<String, WatchRun> runs = new HashMap<>();

    private Emitter<Void> out;
    private WatchStore watches;
    private EvidenceStore evidence;
    private SentStore sent;
    private AlertStore alerts;
    private KeyValueStore<String, Integer> calendar;
    private NomenclatureStore nomenclature;
    private CirculationRun circulation;
    private Backlog backlog;

    WatchProcessor(Wire wire, Upstream upstream) {
        this.wire = wire;
        this.upstream = upstream;
    }

    @Initializer
    @Override
    public void init(ProcessorContext<String, Output<Void>> context) {
        runs.clear();

        out = new Emitter<>(context, wire);
        watches = new WatchStore(Store.WATCHES.open(context));
        evidence = new EvidenceStore(context);
        sent = new SentStore(Store.SENT_RESULTS.open(context));
        alerts = new AlertStore(context);
        calendar = Store.CALENDAR.open(context);
        nomenclature = new NomenclatureStore(Store.NOMENCLATURE.open(context));
        circulation = new CirculationRun();
        backlog = new Backlog(Stage.WATCHES, Store.WATCH_BACKLOG.open(context), out, this::advance);
    }

    @Override
    public void process(Record<String, WatchInput> record) {
        var id = record.key();
        var update = record.value().getUpdate();
        if (update instanceof CalendarUpdate date) {
            calendar.put(TODAY, date.getToday());
            watches.all().forEach(definition -> markChanged(definition.watch().id(), record.timestamp()));
            markCirculation(record.timestamp());
            return;
        } else if (update instanceof NomenclatureUpdate list) {
            nomenclature.apply(list);
            markCirculation(record.timestamp());
            return;
        }
        if (update instanceof EvidenceUpdate piece) {
            evidence.put(id, piece);
        } else if (update instanceof WatchUpdate watch) {
            watches.apply(watch);
        }

        markChanged(id, record.timestamp());
    }

    /** Only the task that its evidence goes to has any. */
    private void markCirculation(long inputAt) {
        if (evidence.holdsAny(CirculationRun.ID)) {
            markChanged(CirculationRun.ID, inputAt);
        }
    }

    private void markChanged(String id, long inputAt) {
        if (id.equals(CirculationRun.ID)) {
            circulation.change();
        } else {
            runOf(id).change(out.context().currentSystemTimeMs());
        }
        backlog.mark(id, inputAt);
    }

    @Override
    public void close() {
        backlog.close();
    }

    /** Takes a watch as far as it can go for now, and says whether that was all the way. */
    private boolean advance(String id, long inputAt) {
        long now = out.context().currentSystemTimeMs();
        var results = new ResultSender(sent, out.causedAt(inputAt));
        var today = Optional.ofNullable(calendar.get(TODAY)).map(day -> Today.byCalendar(Days.date(day)));
        if (id.equals(CirculationRun.ID)) {
            boolean mayRun = circulation.mayRun(upstream, now);
            if (mayRun) {
                circulation.run(evidence.of(id), nomenclature.get(), today.orElse(null), results);
            }
            return mayRun;
        }
        var definition = watches.find(id).orElse(null);
        if (definition == null) {
            return remove(id, results, now);
        }
        var run = runOf(id);
        if (run.isResting(upstream, now)) {
            return false;
        }
        if (!run.hasBegun()) {
            var gathered = evidence.of(id);
            if (!gathered.isAllFor(definition)) {
                return true; // The evidence for this version of the watch is on its way, and will mark it again.
            }
            boolean isPressed = run.isPressed();
            Optional.of(run.begin(definition.watch(), gathered, today.orElse(null)))
                    .filter(WatchProcessor::hasResults)
                    .ifPresent(results::sendRisks);
            if (!isPressed) {
                out.context().commit();
                return false;
            }
        }
        run.finish().filter(WatchProcessor::hasResults).ifPresent(results::sendSharesAndStatus);

        var estimate = run.estimate();
        if (!run.release(upstream, now)) {
            return false;
        }
        if (estimate.risks().isEmpty()) {
            results.sendRisks(estimate);
        }
        if (!hasResults(estimate)) {
            results.sendSharesAndStatus(estimate);
        }
        send(Alert.changes(alerts.of(id), estimate.signals(), estimate.watch().variant()));
        return true;
    }

    private boolean remove(String id, ResultSender results, long now) {
        results.remove(id);
        if (!runOf(id).release(upstream, now)) {
            return false;
        }
        send(Alert.withdrawAll(alerts.of(id)));
        evidence.forget(id);
        runs.remove(id);
        return true;
    }

    private void send(List<Alert> changes) {
        for (var alert : changes) {
            alerts.put(alert);
            out.publish(wire.of(AlertRecords.topic(alert))
                    .record(new AlertKey(alert.trigger().id()), AlertRecords.value(alert)));
        }
    }

    private WatchRun runOf(String id) {
        return runs.computeIfAbsent(id, unused -> new WatchRun());
    }

    private static boolean hasResults(Estimate estimate) {
        return estimate.state() != Estimate.State.LACKING;
    }
}
