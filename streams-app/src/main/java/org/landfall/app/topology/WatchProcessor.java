package org.landfall.app.topology;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.landfall.app.compute.Question;
import org.landfall.app.store.AlertStore;
import org.landfall.app.store.EvidenceStore;
import org.landfall.app.store.NomenclatureStore;
import org.landfall.app.store.SentStore;
import org.landfall.app.store.Store;
import org.landfall.app.store.WatchStore;
import org.landfall.avro.internal.CalendarUpdate;
import org.landfall.avro.internal.EvidenceComplete;
import org.landfall.avro.internal.EvidenceUpdate;
import org.landfall.avro.internal.NomenclatureUpdate;
import org.landfall.avro.internal.RestrictionAsked;
import org.landfall.avro.internal.WatchInput;
import org.landfall.avro.internal.WatchUpdate;
import org.landfall.model.alert.Alert;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.evidence.Today;
import org.landfall.model.series.Days;

/**
 * Holds the evidence of its watches, and gives each a {@link WatchRun}. Keyed by watch, because presence couples every
 * place with every other, and so that all of a watch's curves come from one state of the facts.
 */
final class WatchProcessor implements Processor<String, WatchInput, String, Output<Void>> {
    static final List<Store<?>> STORES = List.of(
            Store.WATCHES,
            Store.EVIDENCE,
            Store.WATCH_BACKLOG,
            Store.SENT_RESULTS,
            Store.ALERTS,
            Store.CALENDAR,
            Store.NOMENCLATURE,
            Store.TROUBLES);

    private static final String TODAY = "today";

    private final NowcastTopology setting;
    private final Map<String, WatchRun> runs = new HashMap<>();
    private Emitter<Void> out;
    private WatchStore watches;
    private SentStore sent;
    private AlertStore alerts;
    private KeyValueStore<String, Integer> calendar;
    private NomenclatureStore nomenclature;
    private Troubles troubles;
    private Backlog backlog;
    private Turns retry;
    private RestrictionQueue restrictions;

    WatchProcessor(NowcastTopology setting) {
        this.setting = setting;
    }

    @Initializer
    @Override
    public void init(ProcessorContext<String, Output<Void>> context) {
        out = new Emitter<>(context, setting.unusable());
        watches = new WatchStore(Store.WATCHES.open(context));
        sent = new SentStore(Store.SENT_RESULTS.open(context));
        alerts = new AlertStore(context);
        calendar = Store.CALENDAR.open(context);
        nomenclature = new NomenclatureStore(Store.NOMENCLATURE.open(context));
        troubles = new Troubles(Store.TROUBLES.open(context), out);
        backlog = new Backlog(Stage.WATCHES, Store.WATCH_BACKLOG.open(context), out, this::takeTurn);
        restrictions = new RestrictionQueue(
                setting, out, this::questionOf, id -> runOf(id).completeEvidence());
        // Nothing can be sent from here, so it is done in a turn.
        retry = new Turns(context, hasTime -> retryStale());
        if (troubles.watches().stream().anyMatch(troubles::isStale)) {
            retry.start();
        }
    }

    @Override
    public void process(Record<String, WatchInput> record) {
        var id = record.key();
        var update = record.value().getUpdate();
        if (update instanceof EvidenceUpdate piece) {
            runOf(id).take(piece);
            markChanged(id, record.timestamp());
        } else if (update instanceof EvidenceComplete marker && runs.containsKey(id)) {
            runOf(id).take(marker);
        } else if (update instanceof WatchUpdate watch) {
            watches.apply(watch);
            if (watch.getDefinition() != null) {
                troubles.saved(id);
            }
            markChanged(id, record.timestamp());
        } else if (update instanceof CalendarUpdate date) {
            calendar.put(TODAY, date.getToday());
            watches.all().forEach(definition -> markChanged(definition.watch().id(), record.timestamp()));
            markAllVariants(record.timestamp());
            Stream.concat(alerts.watches().stream(), troubles.watches().stream())
                    .distinct()
                    .forEach(this::forgetIfLongDeleted);
        } else if (update instanceof NomenclatureUpdate list) {
            nomenclature.apply(list);
            markAllVariants(record.timestamp());
        } else if (update instanceof RestrictionAsked asked) {
            restrictions.add(asked, record.timestamp());
        }
    }

    @Override
    public void close() {
        backlog.close();
        retry.stop();
        restrictions.close();
        runs.values().forEach(WatchRun::close);
        runs.clear();
    }

    /** The cure for a stale watch is often a restart with more memory, or with another setting. */
    private void retryStale() {
        retry.stop();
        // After a reset, a fault is on record before its watch and its evidence have come again.
        troubles.watches().stream()
                .filter(id -> troubles.isStale(id)
                        && questionOf(id).isPresent()
                        && runOf(id).hasEvidence())
                .forEach(id -> markChanged(id, out.context().currentSystemTimeMs()));
    }

    /** Only the task that its evidence goes to has any. */
    private void markAllVariants(long inputAt) {
        if (runOf(Circulation.ID).hasEvidence()) {
            markChanged(Circulation.ID, inputAt);
        }
    }

    private void markChanged(String id, long inputAt) {
        runOf(id).change(inputAt);
        backlog.mark(id, inputAt);
    }

    /** Every watch gets at least one step in a turn, however long the others take. */
    private void takeTurn(BooleanSupplier hasTime) {
        new TreeMap<>(backlog.marks()).forEach((id, inputAt) -> {
            var run = runOf(id);
            var question = questionOf(id);
            if (run.advance(question, results(id, out.causedAt(inputAt)), hasTime)) {
                backlog.unmark(id);
                var overtakenAt = run.overtakenAt();
                if (overtakenAt.isPresent()) {
                    markChanged(id, overtakenAt.getAsLong());
                } else if (question.isEmpty()) {
                    runs.remove(id);
                    forgetIfLongDeleted(id);
                }
            }
        });
    }

    private Optional<Question> questionOf(String id) {
        var day = calendar.get(TODAY);
        var today = day == null ? null : Today.byCalendar(Days.date(day));
        return id.equals(Circulation.ID)
                ? Optional.of(new Question.OfAllVariants(nomenclature.get(), today))
                : watches.find(id).map(definition -> new Question.OfWatch(definition, today));
    }

    /** Withdrawn alerts stay for the retention, so that a watch which comes back in that time goes on with their sequences. */
    private void forgetIfLongDeleted(String id) {
        if (questionOf(id).isEmpty()
                && Alert.withdrawAll(alerts.of(id)).isEmpty()
                && troubles.deletedFor(id, out.context().currentSystemTimeMs()).compareTo(setting.retention()) >= 0) {
            results(id, out).forgetAlerts();
            troubles.forget(id);
        }
    }

    private ResultSender results(String id, Emitter<Void> emitter) {
        return new ResultSender(id, sent, alerts, emitter);
    }

    private WatchRun runOf(String id) {
        return runs.computeIfAbsent(
                id, unused -> new WatchRun(id, new EvidenceStore(out.context(), id), setting, troubles));
    }
}
