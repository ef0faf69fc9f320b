package org.landfall.app.delivery;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import org.landfall.app.metrics.Meters;
import org.landfall.app.view.Results;
import org.landfall.model.alert.Alert;
import org.landfall.reports.alert.Notice;
import org.landfall.schemas.topic.Wire;

/** Carries alerts to one receiver. Its place in the topics moves on only once all before it were taken or set aside. */
final class Courier {
    private static final Duration BETWEEN_REMINDERS = Duration.ofMinutes(1);

    /** Kafka forgets an offset that has not been committed for a week. */
    private static final Duration BETWEEN_RENEWALS = Duration.ofHours(1);

    /** A reminder is no delivery, and what it repeats was taken before. */
    private static final Dispatcher.Outcomes UNCOUNTED = new Dispatcher.Outcomes() {
        @Override
        public void taken(List<Notice> notices) {}

        @Override
        public void refused(Notice notice, String reason) {}
    };

    private final Receiver receiver;
    private final Dispatcher dispatcher;
    private final Wire wire;
    private final Results results;
    private final Meters meters;

    Courier(Receiver receiver, String page, Wire wire, Results results, Meters meters) {
        this.receiver = receiver;
        this.dispatcher = new Dispatcher(Channel.to(receiver, page));
        this.wire = wire;
        this.results = results;
        this.meters = meters;
        meters.watchReceiver(receiver.name(), () -> dispatcher.trouble().isPresent());
    }

    String name() {
        return receiver.name();
    }

    Optional<String> problem() {
        return dispatcher.trouble().map(what -> "alerts are waiting, since " + what);
    }

    /** Runs until interrupted. */
    void run() throws InterruptedException {
        var undelivered = new Undelivered(receiver.name(), wire, results, meters);
        // Alertmanager keeps no alerts across its own restart, and must be told of the end of just those that it has.
        boolean keepsState = receiver.type() == Receiver.Type.ALERTMANAGER;
        try (var feed = new AlertFeed(wire, receiver.name())) {
            if (feed.isNew()) {
                // A new receiver is told how things stand, not how they came to.
                deliver(standing(feed.toTheEnd()), undelivered, feed);
            } else if (keepsState) {
                dispatcher.reset(wanted(feed.history()));
            }
            long remindAt = System.nanoTime();
            long renewAt = remindAt;
            while (true) {
                var notices = feed.next();
                // What is sent again is in its latest state, so it must not overtake an earlier one that is still
                // queued.
                notices = notices.isEmpty() ? undelivered.askedFor() : notices;
                if (!notices.isEmpty() || System.nanoTime() - renewAt >= 0) {
                    deliver(notices, undelivered, feed);
                    renewAt = System.nanoTime() + BETWEEN_RENEWALS.toNanos();
                } else if (keepsState && System.nanoTime() - remindAt >= 0) {
                    dispatcher.send(dispatcher.standing(), UNCOUNTED);
                    remindAt = System.nanoTime() + BETWEEN_REMINDERS.toNanos();
                }
                undelivered.save();
            }
        } finally {
            dispatcher.reset(List.of());
        }
    }

    private void deliver(List<Notice> notices, Undelivered undelivered, AlertFeed feed) throws InterruptedException {
        dispatcher.send(wanted(notices), undelivered);
        undelivered.save();
        feed.commit();
    }

    private List<Notice> wanted(List<Notice> notices) {
        return notices.stream().filter(receiver::wants).toList();
    }

    private static List<Notice> standing(List<Notice> history) {
        var latest = new LinkedHashMap<String, Notice>();
        history.forEach(notice -> latest.put(notice.id(), notice));
        return latest.values().stream()
                .filter(notice -> notice.state() != Alert.State.WITHDRAWN)
                .toList();
    }
}
