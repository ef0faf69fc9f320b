package org.landfall.app.restriction;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.landfall.avro.RestrictionKey;
import org.landfall.avro.RestrictionRequest;
import org.landfall.model.Words;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.topic.ClusterException;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/** Sends this instance's questions, one at a time, and waits for each one's answer. Thread-safe. */
public final class RestrictionClient {
    /** One is being answered, and the rest wait. Any more are turned away. */
    private static final int MOST_WAITING = 4;

    private final Wire wire;
    private final String name;
    private final Semaphore places = new Semaphore(MOST_WAITING);

    public RestrictionClient(Wire wire, String instanceId) {
        this.wire = wire;
        this.name = "ask-" + instanceId;
    }

    public Response ask(String watch, RestrictionQuery query) throws IOException {
        if (!places.tryAcquire()) {
            return new Response(
                    Response.TOO_MANY_REQUESTS,
                    "other questions about travel measures are being answered; try again in a few seconds");
        }
        try {
            return exchange(new RestrictionKey(watch, UUID.randomUUID().toString()), query);
        } catch (KafkaException e) {
            throw new ClusterException("cannot read from Kafka at " + wire.cluster() + ": " + e.getMessage(), e);
        } finally {
            places.release();
        }
    }

    private synchronized Response exchange(RestrictionKey key, RestrictionQuery query) throws IOException {
        var answers = wire.of(Topic.RESTRICTION_ANSWERS);
        long deadline = System.nanoTime() + RestrictionQuery.PATIENCE.toNanos();
        try (var consumer = wire.cluster().reader(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20));
                var publisher = new Publisher(wire, name)) {
            var partitions = List.of(new TopicPartition(answers.name(), 0));
            consumer.assign(partitions);
            consumer.endOffsets(partitions, RestrictionQuery.PATIENCE).forEach(consumer::seek);
            publisher.send(
                    Topic.RESTRICTION_REQUESTS,
                    key,
                    new RestrictionRequest(Words.of(query.form()), query.parameters()));
            publisher.commit();
            while (System.nanoTime() < deadline) {
                for (var record : consumer.poll(Duration.ofMillis(200))) {
                    var answer = answers.tryToRead(record)
                            .filter(read -> read.getKey().equals(key))
                            .flatMap(Map.Entry::getValue);
                    if (answer.isPresent()) {
                        return Response.of(answer.get());
                    }
                }
            }
        }
        return new Response(
                Response.UNAVAILABLE,
                "no answer came in " + RestrictionQuery.PATIENCE.toSeconds()
                        + " s, as the server is busy with new data; try again once it has caught up, or use landfall restrict");
    }
}
