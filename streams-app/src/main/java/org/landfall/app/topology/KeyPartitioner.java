package org.landfall.app.topology;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.streams.processor.StreamPartitioner;

/** Places a record by its key. Stores depend on the choice, so it rests on {@link String#hashCode}, which never changes. */
public final class KeyPartitioner<V> implements StreamPartitioner<String, V> {
    /** The key of a record that goes to every partition. */
    static final String EVERYWHERE = "*";

    @Override
    @SuppressWarnings("removal") // Still the one method that a partitioner must have.
    public Optional<Set<Integer>> partitions(String topic, String key, V value, int count) {
        return Optional.of(
                key.equals(EVERYWHERE)
                        ? IntStream.range(0, count).boxed().collect(Collectors.toSet())
                        : Set.of(partitionOf(key, count)));
    }

    public static int partitionOf(String key, int count) {
        return Math.floorMod(key.hashCode(), count);
    }
}
