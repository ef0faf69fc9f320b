package org.landfall.app.compute;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.landfall.app.store.Stored;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/**
 * All the records that should stand on one topic for one watch, encoded.
 *
 * @param records by their place, or by nothing where there is only one
 * @param key the key of a place, for the tombstone of one that is gone
 */
public record TopicContents(
        Topic<?, ?> topic, SortedMap<String, Encoded> records, Function<String, SpecificRecord> key) {
    /** A record, and a hash of its value. */
    public record Encoded(ProducerRecord<byte[], byte[]> record, long hash) {}

    static <T> TopicContents of(
            Wire wire,
            Topic<?, ?> topic,
            List<T> results,
            Function<T, String> place,
            Function<String, SpecificRecord> key,
            Function<T, SpecificRecord> value) {
        return new TopicContents(
                topic,
                new TreeMap<>(results.parallelStream().collect(Collectors.toMap(place, result -> {
                    var record = wire.of(topic).record(key.apply(place.apply(result)), value.apply(result));
                    return new Encoded(record, Stored.hash(record.value()));
                }))),
                key);
    }

    static TopicContents none(Topic<?, ?> topic, Function<String, SpecificRecord> key) {
        return new TopicContents(topic, new TreeMap<>(), key);
    }
}
