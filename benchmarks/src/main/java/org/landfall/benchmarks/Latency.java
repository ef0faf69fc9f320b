package org.landfall.benchmarks;

import java.time.Duration;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Value;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Publisher;
import org.landfall.schemas.topic.Wire;

/** Revises one admission again and again, and times how long its consequences take to be committed. */
record Latency(Cluster cluster, Fact admission, int samples) {
    private static final int WARM_UP = 3;
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** Sorted, in milliseconds. The last revision puts the admission back as it was. */
    double[] until(String topic, int records, Runnable settle) {
        var times = new double[WARM_UP + samples];
        try (var consumer = cluster.reader(Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10));
                var publisher = new Publisher(new Wire(cluster), "benchmark")) {
            consumer.assign(IntStream.range(0, Rig.PARTITIONS)
                    .mapToObj(partition -> new TopicPartition(topic, partition))
                    .toList());
            for (int i = 0; i < times.length; i++) {
                consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
                var report = admission.report();
                var revised = Value.count(report.value().amount() + times.length - 1 - i);
                long started = System.nanoTime();
                publisher.put(new Fact(admission.subject(), new Report(report.period(), report.reportedAt(), revised)));
                publisher.commit();
                for (int seen = 0;
                        seen < records;
                        seen += consumer.poll(Duration.ofMillis(100)).count()) {
                    if (Rig.secondsSince(started) > (double) PATIENCE.toSeconds()) {
                        throw new IllegalStateException(
                                "Only " + seen + " of " + records + " records reached " + topic);
                    }
                }
                times[i] = 1000 * Rig.secondsSince(started);
                settle.run();
            }
        }
        return DoubleStream.of(times).skip(WARM_UP).sorted().toArray();
    }
}
