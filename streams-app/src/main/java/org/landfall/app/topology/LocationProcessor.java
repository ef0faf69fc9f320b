package org.landfall.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.landfall.app.store.FactStore;
import org.landfall.app.store.NomenclatureStore;
import org.landfall.app.store.SentStore;
import org.landfall.app.store.StandingTravel;
import org.landfall.app.store.Store;
import org.landfall.app.store.WatchStore;
import org.landfall.avro.internal.CalendarUpdate;
import org.landfall.avro.internal.EvidenceComplete;
import org.landfall.avro.internal.FactUpdate;
import org.landfall.avro.internal.LocationInput;
import org.landfall.avro.internal.NomenclatureUpdate;
import org.landfall.avro.internal.RestrictionAsked;
import org.landfall.avro.internal.WatchInput;
import org.landfall.avro.internal.WatchUpdate;
import org.landfall.model.BadInputException;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;

/**
 * Holds the facts of its locations, and sends each watch what they say. Keyed by location, because settling a series
 * needs all its reports, and filling one route needs the origin's other routes.
 *
 * <p>Input only marks what it changes. Marks are worked off in rounds: first those that facts made, which concern every watch,
 * and then those of each watch that has changed. A progress marker follows the last evidence that a round has for a watch.
 */
final class LocationProcessor implements Processor<String, LocationInput, String, Output<WatchInput>> {
    static final List<Store<?>> STORES = List.of(
            Store.FACTS,
            Store.LOCATION_WATCHES,
            Store.LOCATION_BACKLOG,
            Store.SENT_EVIDENCE,
            Store.LOCATION_NOMENCLATURE,
            Store.EXPIRED);

    private final NowcastTopology setting;
    private final Deque<Mark> round = new ArrayDeque<>();
    private Emitter<WatchInput> out;
    private FactStore facts;
    private WatchStore watches;
    private SentStore sent;
    private NomenclatureStore nomenclature;
    private Backlog backlog;
    private StandingTravel travel;
    private Debounce debounce;

    /** A part of a location's facts that one watch has to be sent again, or every watch if none is named. */
    private record Mark(String location, FactStore.Part part, String watch) {
        static Mark of(String key) {
            var parts = key.split("/", -1);
            return new Mark(parts[0], FactStore.Part.valueOf(parts[1]), parts.length > 2 ? parts[2] : "");
        }

        String key() {
            return location + "/" + part + (watch.isEmpty() ? "" : "/" + watch);
        }
    }

    LocationProcessor(NowcastTopology setting) {
        this.setting = setting;
    }

    @Initializer
    @Override
    public void init(ProcessorContext<String, Output<WatchInput>> context) {
        out = new Emitter<>(context, setting.unusable());
        round.clear();
        debounce = new Debounce(setting.upstream());
        facts = new FactStore(context);
        travel = new StandingTravel(facts);
        watches = new WatchStore(Store.LOCATION_WATCHES.open(context));
        sent = new SentStore(Store.SENT_EVIDENCE.open(context));
        nomenclature = new NomenclatureStore(Store.LOCATION_NOMENCLATURE.open(context));
        backlog = new Backlog(Stage.LOCATIONS, Store.LOCATION_BACKLOG.open(context), out, this::takeTurn);
    }

    @Override
    public void process(Record<String, LocationInput> record) {
        var update = record.value().getUpdate();
        if (update instanceof FactUpdate fact) {
            store(record, fact);
        } else if (update instanceof WatchUpdate watch) {
            if (watches.apply(watch)) {
                markEveryLocation(List.of(FactStore.Part.values()), watch.getId(), record.timestamp());
            }
            passOn(watch.getId(), watch);
        } else if (update instanceof CalendarUpdate date) {
            // Facts expire when they are read, so all are marked once a day. That also renews what an earlier release
            // sent.
            markEveryLocation(List.of(FactStore.Part.values()), "", record.timestamp());
            passOn(KeyPartitioner.EVERYWHERE, date);
        } else if (update instanceof NomenclatureUpdate list && nomenclature.apply(list)) {
            markEveryLocation(List.of(FactStore.Part.SURVEILLANCE), "", record.timestamp());
            passOn(KeyPartitioner.EVERYWHERE, list);
        } else if (update instanceof RestrictionAsked asked) {
            passOn(asked.getWatch(), asked);
        }
    }

    /** Every task gets a watch, a date, a list or a question, and one is enough to pass it on. */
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
                var part = FactStore.Part.of(Kind.valueOf(fact.getKind()));
                if (part == FactStore.Part.TRAVEL) {
                    travel.touch(record.key(), fact.getReport());
                }
                debounce.input(out.context().currentSystemTimeMs());
                backlog.mark(new Mark(record.key(), part, "").key(), record.timestamp());
                // Facts do not wait behind the work for one watch.
                if (!round.isEmpty()
                        && !round.peek().watch.isEmpty()
                        && !debounce.isOverdue(out.context().currentSystemTimeMs())) {
                    round.clear();
                }
            }
        } catch (BadInputException e) {
            out.deadLetter(
                    e.getMessage(),
                    record.withKey(record.key().getBytes(UTF_8))
                            .withValue(fact.toString().getBytes(UTF_8)));
        }
    }

    private void markEveryLocation(List<FactStore.Part> parts, String watch, long inputAt) {
        for (var location : facts.locations()) {
            parts.forEach(part -> backlog.mark(new Mark(location, part, watch).key(), inputAt));
        }
    }

    private void takeTurn(BooleanSupplier hasTime) {
        long now = out.context().currentSystemTimeMs();
        if (!debounce.allows(now)) {
            return;
        }
        if (round.isEmpty()) {
            marks().sorted(Comparator.comparing(Mark::watch)).forEach(round::add);
        }
        while (!round.isEmpty()) {
            var mark = round.remove();
            send(mark);
            // The work for every watch takes single watches' marks with it. Left in the round, they would put off a
            // progress marker to a turn that may never come.
            while (!round.isEmpty() && !backlog.marks().containsKey(round.peek().key())) {
                round.remove();
            }
            if (round.isEmpty() || !round.peek().watch.equals(mark.watch)) {
                sendMarkers(mark.watch, now);
                return;
            } else if (!hasTime.getAsBoolean()) {
                return;
            }
        }
    }

    private Stream<Mark> marks() {
        return backlog.marks().keySet().stream().map(Mark::of);
    }

    private void send(Mark mark) {
        long inputAt = requireNonNull(backlog.marks().get(mark.key()));
        var sender = new EvidenceSender(
                mark.location, mark.part, facts, () -> read(mark.location, mark.part), sent, out.causedAt(inputAt));
        if (mark.watch.isEmpty()) {
            sender.sendToAll(watches.all());
            List.copyOf(backlog.marks()
                            .subMap(mark.key() + "/", mark.key() + "0")
                            .keySet())
                    .forEach(backlog::unmark);
        } else {
            sender.sendTo(mark.watch, watches.find(mark.watch));
        }
        backlog.unmark(mark.key());
    }

    /** After the round's last mark for one watch, or its last for all of them. */
    private void sendMarkers(String watch, long now) {
        var marked = marks().map(Mark::watch).collect(Collectors.toSet());

        var ids = watch.isEmpty()
                ? Stream.concat(watches.all().stream().map(each -> each.watch().id()), Stream.of(Circulation.ID))
                        .filter(id -> !marked.contains(id))
                : Stream.of(watch);
        ids.forEach(id -> out.onward(
                id, new WatchInput(new EvidenceComplete(out.context().taskId().partition()))));
        if (watch.isEmpty()) {
            debounce.workedOff(now, marked.contains(""));
        }
        out.context().commit();
    }

    private LocationFacts read(String location, FactStore.Part part) {
        long now = out.context().currentSystemTimeMs();
        int neededFrom = watches.all().stream()
                .mapToInt(each -> each.watch().span().first())
                .reduce((int) Duration.ofMillis(now).toDays(), Math::min);
        Supplier<SortedMap<Subject, List<Report>>> whole =
                () -> facts.read(location, part, neededFrom, setting.retention());
        return new LocationFacts(
                location,
                part == FactStore.Part.TRAVEL ? travel.of(location, now, whole) : whole.get(),
                nomenclature.get());
    }
}
