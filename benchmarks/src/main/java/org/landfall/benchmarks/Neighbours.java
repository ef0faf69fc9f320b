package org.landfall.benchmarks;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/** How much a large watch that is recomputed over and over delays a small one. It replaces the study's watches. */
record Neighbours(Streamed streamed, Latency revision, int curves) {
    private static final String SMALL = "small";
    private static final int SMALL_DAYS = 14;
    private static final Duration BETWEEN_REVISIONS = Duration.ofMillis(300);

    void measure(String variant, Figures figures) {
        var wire = new Wire(streamed.rig.cluster());
        var large = streamed.watches.get(0);
        var revised = revision.count();
        var last = revised.report().period().end();
        var small = new Watch(
                SMALL,
                variant,
                List.of(),
                List.of(revised.subject().location()),
                last.minusDays(SMALL_DAYS - 1),
                last,
                large.preset(),
                large.thresholds(),
                List.of(),
                Map.of("modelled_travel", false),
                Map.of());
        try (var publisher = new Publisher(wire, "watches")) {
            streamed.watches.forEach(watch -> publisher.deleteWatch(watch.id()));
            publisher.put(small);
            publisher.commit();
            streamed.app.awaitCaughtUp(null);
            double alone = figures.note("A small watch alone, p99 ms", p99(wire, () -> {}));
            // Each new scale changes all of the large watch's evidence and sums. The next comes when its results have.
            var changes = new AtomicInteger();
            double beside = figures.note("Beside a large one, p99 ms", p99(wire, () -> {
                if (changes.get() == 0 || streamed.app.hasComputed(large.id())) {
                    publisher.put(large.with(Parameter.MOBILITY_SCALE, 1.0 + changes.incrementAndGet()));
                    publisher.commit();
                }
            }));
            figures.note("Recomputations of the large one meanwhile", changes.get());
            figures.note("Beside a large one, times alone", beside / alone);
        }
    }

    private double p99(Wire wire, Runnable between) {
        var risks = wire.of(Topic.RISK);
        return Latency.p99(revision.until(
                        List.of(risks.name()), key -> risks.key(key).getWatch().equals(SMALL), curves, () -> {
                            between.run();
                            LockSupport.parkNanos(BETWEEN_REVISIONS.toNanos());
                        })
                .get(0));
    }
}
