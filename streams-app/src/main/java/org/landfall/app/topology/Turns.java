package org.landfall.app.topology;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/** Gives a task short turns at some work, for as long as it has any, since every turn makes Kafka Streams commit. Belongs to its task's thread. */
final class Turns {
    private static final Duration BETWEEN = Duration.ofMillis(2);

    /** Nothing new is started after this long in a turn, so other tasks wait little and no transaction grows old. */
    private static final Duration LONGEST = Duration.ofMillis(25);

    private final ProcessingContext context;
    private final Consumer<BooleanSupplier> turn;
    private @Nullable Cancellable schedule;

    /** A turn is given the means to ask whether it has time left. */
    Turns(ProcessingContext context, Consumer<BooleanSupplier> turn) {
        this.context = context;
        this.turn = turn;
    }

    /** Says whether they had stopped. */
    boolean start() {
        if (schedule != null) {
            return false;
        }
        schedule = context.schedule(BETWEEN, PunctuationType.WALL_CLOCK_TIME, now -> {
            long ends = System.nanoTime() + LONGEST.toNanos();
            turn.accept(() -> System.nanoTime() < ends);
        });
        return true;
    }

    /** Call it on closing too, since a task that is revived after a failed transaction keeps its schedules. */
    void stop() {
        if (schedule != null) {
            schedule.cancel();
            schedule = null;
        }
    }
}
