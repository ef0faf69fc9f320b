package org.landfall.schemas.client;

import dev.failsafe.Failsafe;
import java.io.IOException;
import java.time.Duration;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.landfall.schemas.fault.Health;
import org.landfall.schemas.fault.Retries;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A loop that reads or writes topics on a thread of its own, from construction until it is closed by interruption. A loop
 * that throws is started again, and shows in the process's health meanwhile.
 */
public final class Worker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Duration LONGEST_STOP = Duration.ofSeconds(10);

    private final Thread thread;
    private volatile boolean closing;

    /** Runs until interrupted. */
    @FunctionalInterface
    public interface Loop {
        void run() throws IOException, InterruptedException;
    }

    public Worker(String name, Health health, Loop loop) {
        thread = new Thread(() -> run(name, health, loop), name);
        thread.setDaemon(true);
        thread.start();
    }

    /** Kafka's clients cannot close cleanly on a thread that is still marked as interrupted. */
    public static void closeAfterInterrupt(KafkaConsumer<?, ?> consumer) {
        boolean interrupted = Thread.interrupted();
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(1)));
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closing = true;
        thread.interrupt();
        try {
            thread.join(LONGEST_STOP.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(String name, Health health, Loop loop) {
        var restarts = Retries.<Void>patiently().abortOn(failure -> closing).onRetryScheduled(retry -> {
            LOG.warn(
                    "{} has failed, and starts again in {} ms",
                    name,
                    retry.getDelay().toMillis(),
                    retry.getLastException());
            health.failed(name, retry.getLastException(), false, retry.getDelay());
        });
        try {
            Failsafe.with(restarts.build()).run(loop::run);
        } catch (RuntimeException e) {
            LOG.debug("{} was closed", name, e);
        } finally {
            health.recovered(name);
        }
    }
}
