package org.landfall.schemas.client;

import java.time.Duration;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.slf4j.LoggerFactory;

/** A loop that reads or writes topics on a thread of its own, from construction until it is closed by interruption. */
public final class Worker implements AutoCloseable {
    private static final Duration LONGEST_STOP = Duration.ofSeconds(10);

    private final Thread thread;
    private volatile boolean closing;

    /** Runs until interrupted. */
    @FunctionalInterface
    public interface Loop {
        void run() throws InterruptedException;
    }

    public Worker(String name, Loop loop) {
        thread = new Thread(() -> run(loop), name);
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

    public boolean isAlive() {
        return thread.isAlive();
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

    private void run(Loop loop) {
        try {
            loop.run();
        } catch (InterruptedException | RuntimeException e) {
            if (!closing) {
                LoggerFactory.getLogger(Worker.class)
                        .error("{} has stopped", Thread.currentThread().getName(), e);
            }
        }
    }
}
