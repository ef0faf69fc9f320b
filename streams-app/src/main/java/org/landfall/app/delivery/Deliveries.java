package org.landfall.app.delivery;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.landfall.app.metrics.Meters;
import org.landfall.app.view.Results;
import org.landfall.schemas.client.Worker;
import org.landfall.schemas.topic.Wire;

/**
 * Runs a courier for each receiver, and the watch for stale feeds, while this instance leads. Each has a thread of its
 * own, so a dead receiver holds up no other. Thread-safe.
 */
public final class Deliveries implements AutoCloseable {
    private static final Duration TICK = Duration.ofMillis(200);

    private final List<Courier> couriers;
    private final Worker supervisor;

    public Deliveries(
            Wire wire, Results results, List<Receiver> receivers, String page, Meters meters, BooleanSupplier leads) {
        this.couriers = receivers.stream()
                .map(receiver -> new Courier(receiver, page, wire, results, meters))
                .toList();
        this.supervisor = new Worker("supervise-deliveries", wire.health(), () -> {
            while (true) {
                waitUntil(leads);
                var workers = new ArrayList<>(
                        List.of(new Worker("watch-feeds", wire.health(), new StaleFeeds(wire, results)::run)));
                try {
                    couriers.forEach(courier ->
                            workers.add(new Worker("deliver-to-" + courier.name(), wire.health(), courier::run)));
                    waitUntil(() -> !leads.getAsBoolean());
                } finally {
                    workers.forEach(Worker::close);
                }
            }
        });
    }

    public List<String> problems() {
        return couriers.stream().flatMap(courier -> courier.problem().stream()).toList();
    }

    @Override
    public void close() {
        supervisor.close();
    }

    private static void waitUntil(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(TICK.toMillis());
        }
    }
}
