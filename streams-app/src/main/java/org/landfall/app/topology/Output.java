package org.landfall.app.topology;

import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.KeyValue;
import org.jspecify.annotations.Nullable;

/**
 * What a processor emits: a record for the next stage, or one for a public topic.
 *
 * @param <T> what the next stage takes
 */
record Output<T>(@Nullable T onward, @Nullable ProducerRecord<byte[], byte[]> published) {
    List<T> forNextStage() {
        return onward == null ? List.of() : List.of(onward);
    }

    List<KeyValue<byte[], byte[]>> forTopic(String topic) {
        return published != null && published.topic().equals(topic)
                ? List.of(KeyValue.pair(published.key(), published.value()))
                : List.of();
    }
}
