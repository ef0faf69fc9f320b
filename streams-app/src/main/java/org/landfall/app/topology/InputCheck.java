package org.landfall.app.topology;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.landfall.app.store.FactStore;
import org.landfall.app.store.NomenclatureStore;
import org.landfall.app.store.WatchStore;
import org.landfall.avro.NomenclatureValue;
import org.landfall.avro.internal.CalendarUpdate;
import org.landfall.avro.internal.LocationInput;
import org.landfall.avro.internal.RestrictionAsked;
import org.landfall.model.Words;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Limits;
import org.landfall.model.lineage.Scheme;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.record.FactRecords;
import org.landfall.schemas.record.WatchRecords;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.wire.RegistryOutages;

/**
 * Reads and checks the records of one input topic. A bad one goes to the dead letters, and the stream carries on.
 * The topics are read as bytes so that the dead letter can hold exactly what came.
 */
final class InputCheck extends ContextualProcessor<byte[], byte[], String, Output<LocationInput>> {

    private final UnusableRecords unusable;
    private final Function<Record<byte[], byte[]>, KeyValue<String, LocationInput>> reader;

    private InputCheck(
            UnusableRecords unusable, Function<Record<byte[], byte[]>, KeyValue<String, LocationInput>> reader) {
        this.unusable = unusable;
        this.reader = reader;
    }

    static InputCheck ofFacts(Kind kind, UnusableRecords unusable) {
        var codec = unusable.wire().of(Topic.of(kind));
        return new InputCheck(unusable, record -> {
            var id = FactRecords.readKey(kind, codec.key(record.key(), record.headers()));
            var value = codec.value(record.value(), record.headers()).map(some -> FactRecords.readValue(kind, some));
            return KeyValue.pair(
                    id.subject().location(), new LocationInput(FactStore.update(id, value, record.timestamp())));
        });
    }

    static InputCheck ofWatches(UnusableRecords unusable) {
        var codec = unusable.wire().of(Topic.WATCHES);
        return new InputCheck(unusable, record -> {
            var id = codec.key(record.key(), record.headers()).getId();
            Watch.checkId(id);
            var watch = codec.value(record.value(), record.headers()).map(some -> WatchRecords.read(id, some));
            return KeyValue.pair(KeyPartitioner.EVERYWHERE, new LocationInput(WatchStore.update(id, watch)));
        });
    }

    static InputCheck ofCalendar(UnusableRecords unusable) {
        var codec = unusable.wire().of(Topic.CALENDAR);
        return new InputCheck(unusable, record -> {
            codec.key(record.key(), record.headers());
            var today =
                    codec.value(record.value(), record.headers()).map(some -> Days.day(Limits.date(some.getToday())));
            return KeyValue.pair(KeyPartitioner.EVERYWHERE, new LocationInput(new CalendarUpdate(today.orElse(null))));
        });
    }

    static InputCheck ofNomenclature(UnusableRecords unusable) {
        var codec = unusable.wire().of(Topic.NOMENCLATURE);
        return new InputCheck(unusable, record -> {
            var scheme = Words.parse(
                    Scheme.class, codec.key(record.key(), record.headers()).getScheme());
            var list = codec.value(record.value(), record.headers())
                    .map(NomenclatureValue::getEntries)
                    .orElse(Map.of());
            return KeyValue.pair(KeyPartitioner.EVERYWHERE, new LocationInput(NomenclatureStore.update(scheme, list)));
        });
    }

    static InputCheck ofRestrictions(UnusableRecords unusable) {
        var codec = unusable.wire().of(Topic.RESTRICTION_REQUESTS);
        return new InputCheck(unusable, record -> {
            var key = codec.key(record.key(), record.headers());
            Watch.checkId(key.getWatch());
            var request = codec.value(record.value(), record.headers()).orElseThrow();
            return KeyValue.pair(
                    KeyPartitioner.EVERYWHERE,
                    new LocationInput(
                            new RestrictionAsked(key.getWatch(), key.getId(), request.getForm(), request.getQuery())));
        });
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        var out = new Emitter<>(context(), unusable);
        KeyValue<String, LocationInput> checked;
        try {
            checked = RegistryOutages.through(unusable.wire().health(), () -> reader.apply(record));
        } catch (InterruptException e) {
            throw e;
        } catch (RuntimeException e) {
            out.deadLetter(requireNonNullElse(e.getMessage(), e.toString()), record);
            return;
        }
        out.causedAt(Math.min(record.timestamp(), context().currentSystemTimeMs()))
                .onward(checked.key, checked.value);
    }
}
