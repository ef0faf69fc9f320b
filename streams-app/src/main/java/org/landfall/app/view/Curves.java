package org.landfall.app.view;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.landfall.avro.CurveKey;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.landfall.schemas.wire.RegistryOutages;

/**
 * One kind of curve, for every watch. Most are replaced before anybody asks for them, so each stays as bytes until then.
 * Thread-safe.
 *
 * @param <V> the Avro class of the topic's values
 * @param <C> the model's class
 */
final class Curves<V extends SpecificRecord, C> {
    private final Topic<CurveKey, V> topic;
    private final BiFunction<String, V, C> read;
    private final Map<String, SortedMap<String, Lazy>> byWatch = new HashMap<>();

    /** A record that cannot be read has no curve. */
    private final class Lazy {
        private @Nullable Supplier<Optional<C>> decoder;
        private Optional<C> curve = Optional.empty();

        Lazy(Supplier<Optional<C>> decoder) {
            this.decoder = decoder;
        }

        synchronized Optional<C> get() {
            if (decoder != null) {
                curve = decoder.get();
                decoder = null;
            }
            return curve;
        }
    }

    Curves(Topic<CurveKey, V> topic, BiFunction<String, V, C> read) {
        this.topic = topic;
        this.read = read;
    }

    Topic<CurveKey, V> topic() {
        return topic;
    }

    void take(Wire wire, ConsumerRecord<byte[], byte[]> record) {
        var codec = wire.of(topic);
        var key = RegistryOutages.through(wire.health(), () -> codec.key(record.key()));
        put(
                key,
                record.value() == null
                        ? null
                        : new Lazy(() -> codec.tryToRead(record)
                                .flatMap(Map.Entry::getValue)
                                .map(value -> read.apply(key.getLocation(), value))));
    }

    /** In order of place. */
    List<C> of(String watch) {
        return held(watch).stream().flatMap(lazy -> lazy.get().stream()).toList();
    }

    private synchronized List<Lazy> held(String watch) {
        return List.copyOf(
                byWatch.getOrDefault(watch, Collections.emptySortedMap()).values());
    }

    private synchronized void put(CurveKey key, @Nullable Lazy curve) {
        var ofWatch = byWatch.computeIfAbsent(key.getWatch(), id -> new TreeMap<>());
        ofWatch.compute(key.getLocation(), (place, before) -> curve);
        if (ofWatch.isEmpty()) {
            byWatch.remove(key.getWatch());
        }
    }
}
