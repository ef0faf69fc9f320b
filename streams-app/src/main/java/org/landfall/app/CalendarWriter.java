package org.landfall.app;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.landfall.app.view.Results;
import org.landfall.avro.CalendarKey;
import org.landfall.avro.CalendarValue;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/**
 * Keeps today's date on the calendar topic, while this instance leads. It is the only way by which the clock reaches the
 * results, so they stay a function of what is on the topics.
 */
record CalendarWriter(Wire wire, Results results, BooleanSupplier leads) {
    private static final Duration TICK = Duration.ofMillis(200);

    /** Time for a date that was just written to show in the view. */
    private static final Duration AFTER_WRITING = Duration.ofSeconds(5);

    /** Whether the topic has reached today, by this machine's clock. */
    boolean isUpToDate() {
        return results.today().filter(date -> !date.isBefore(today())).isPresent();
    }

    /** Runs until interrupted. */
    void run() throws InterruptedException {
        while (true) {
            Thread.sleep(TICK.toMillis());
            if (!results.today().equals(Optional.of(today())) && leads.getAsBoolean()) {
                write();
                Thread.sleep(AFTER_WRITING.toMillis());
            }
        }
    }

    private void write() {
        try (var publisher = new Publisher(wire, "calendar")) {
            publisher.send(Topic.CALENDAR, new CalendarKey("today"), new CalendarValue(today()));
            publisher.commit();
        }
    }

    private static LocalDate today() {
        return LocalDate.now(ZoneOffset.UTC);
    }
}
