package org.landfall.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkerRoutingTest {
    private static final List<String> WRITERS =
            IntStream.range(0, 8).mapToObj(i -> "writer-" + i).toList();
    private static final TopicPartition PARTITION = new TopicPartition("written", 0);

    @TempDir
    Path folder;

    /**
     * A stop that is not controlled leaves the metadata as a kill does. Either is a race, which a broker without the
     * workaround loses about every other time.
     */
    @ParameterizedTest(name = "controlled: {0}")
    @ValueSource(booleans = {true, true, false, false})
    void noTransactionIsLeftOpenByCommittingAsTheBrokerStops(boolean controlled) throws Exception {
        var settings = Map.of("controlled.shutdown.enable", Boolean.toString(controlled));
        var underWay = new CountDownLatch(WRITERS.size());
        List<Thread> writers;
        try (var broker = EmbeddedBrokerTest.start(folder, settings);
                var admin = EmbeddedBrokerTest.admin(broker)) {
            // With many partitions to give up, the broker's coordinator outlives their leader for longer.
            admin.createTopics(List.of(new NewTopic(PARTITION.topic(), 400, (short) 1)))
                    .all()
                    .get(1, TimeUnit.MINUTES);
            writers = WRITERS.stream()
                    .map(id -> new Thread(() -> commitUntilInterrupted(broker, id, underWay)))
                    .toList();
            writers.forEach(Thread::start);
            assertThat(underWay.await(1, TimeUnit.MINUTES))
                    .as("every writer has committed")
                    .isTrue();
        }
        for (var writer : writers) {
            writer.interrupt();
            writer.join();
        }

        try (var broker = EmbeddedBrokerTest.start(folder, settings);
                var admin = EmbeddedBrokerTest.admin(broker)) {
            // Taking over from a writer ends whatever the coordinator knows it to have open.
            for (var id : WRITERS) {
                try (var successor = producer(broker, id)) {
                    successor.initTransactions();
                }
            }
            var onThePartition = admin.describeProducers(List.of(PARTITION))
                    .partitionResult(PARTITION)
                    .get(1, TimeUnit.MINUTES);
            assertThat(onThePartition.activeProducers())
                    .hasSameSizeAs(WRITERS)
                    .allMatch(writer -> writer.currentTransactionStartOffset().isEmpty(), "has nothing open");
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A send that fails makes the commit fail.
    private static void commitUntilInterrupted(EmbeddedBroker broker, String id, CountDownLatch underWay) {
        var producer = producer(broker, id);
        try {
            producer.initTransactions();
            for (int commits = 1; ; commits++) {
                producer.beginTransaction();
                producer.send(new ProducerRecord<>(PARTITION.topic(), PARTITION.partition(), id, ""));
                producer.commitTransaction();
                if (commits == 20) {
                    underWay.countDown();
                }
            }
        } catch (KafkaException stopped) {
            Thread.interrupted();
            producer.close(Duration.ZERO);
        }
    }

    private static KafkaProducer<String, String> producer(EmbeddedBroker broker, String id) {
        return new KafkaProducer<>(
                Map.of(
                        "bootstrap.servers",
                        broker.address(),
                        "transactional.id",
                        id,
                        "linger.ms",
                        0,
                        "retry.backoff.ms",
                        5),
                new StringSerializer(),
                new StringSerializer());
    }
}
