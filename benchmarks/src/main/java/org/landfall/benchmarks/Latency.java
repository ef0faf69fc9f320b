package org.landfall.benchmarks;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Value;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Wire;

/** Revises one count again and again, and times how long its consequences take to be committed. */
record Latency(Cluster cluster, Fact count, int samples) {
    private static final int WARM_UP = 3;
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /**
     * For each topic, the times until it has so many new records with those keys: sorted, in milliseconds. The last revision puts the
     * count back as it was.
     */
    List<double[]> until(List<String> topics, Predicate<byte[]> keys, int records, Runnable settle) {
        var times = new ArrayList<Map<String, Double>>();
        try (var consumer = cluster.reader(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10));
                var publisher = new Publisher(new Wire(cluster), "benchmark")) {
            consumer.assign(topics.stream()
                    .flatMap(topic -> IntStream.range(0, Rig.PARTITIONS)
                            .mapToObj(partition -> new TopicPartition(topic, partition)))
                    .toList());
            for (int more = WARM_UP + samples - 1; more >= 0; more--) {
                consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
                var report = count.report();
                var revised = Value.count(report.value().amount() + more);
                long started = System.nanoTime();
                publisher.put(new Fact(count.subject(), new Report(report.period(), report.reportedAt(), revised)));
                publisher.commit();
                times.add(arrivals(consumer, topics.size(), keys, records, started));
                settle.run();
            }
        }
        return topics.stream()
                .map(topic -> times.stream()
                        .skip(WARM_UP)
                        .mapToDouble(each -> requireNonNull(each.get(topic)))
                        .sorted()
                        .toArray())
                .toList();
    }

    static double p99(double[] sorted) {
        return sorted[(int) Math.ceil(0.99 * sorted.length) - 1];
    }

    private static Map<String, Double> arrivals(
            KafkaConsumer<byte[], byte[]> consumer, int topics, Predicate<byte[]> keys, int records, long started) {
        var seen = new HashMap<String, Integer>();
        var times = new HashMap<String, Double>();
        while (times.size() < topics) {
            for (var record : consumer.poll(Duration.ofMillis(100))) {
                if (keys.test(record.key()) && seen.merge(record.topic(), 1, Integer::sum) == records) {
                    times.put(record.topic(), 1000 * Rig.secondsSince(started));
                }
            }
            if (Rig.secondsSince(started) > (double) PATIENCE.toSeconds()) {
                throw new IllegalStateException("Only " + seen + " of " + records + " records came");
            }
        }
        return times;
    }
}
