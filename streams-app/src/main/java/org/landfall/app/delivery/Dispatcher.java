package org.landfall.app.delivery;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.landfall.model.alert.Alert;
import org.landfall.reports.alert.Notice;
import org.landfall.schemas.fault.Retries;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gets alerts to one receiver, in order, in messages that it will take. It waits for as long as the receiver is unavailable.
 * A message that is refused is halved until the alerts to blame stand alone, and those are set aside. One thread sends, and
 * any may ask what the trouble is.
 */
final class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final int MOST_IN_A_MESSAGE = 100;

    private final Channel channel;
    private final Map<String, Notice> standing = new LinkedHashMap<>();
    private int mostInAMessage;
    private volatile Optional<String> trouble = Optional.empty();

    /** What became of an alert. */
    interface Outcomes {
        void taken(List<Notice> notices);

        void refused(Notice notice, String reason);
    }

    Dispatcher(Channel channel) {
        this.channel = channel;
    }

    /** Why alerts are waiting, if they are. */
    Optional<String> trouble() {
        return trouble;
    }

    /** The alerts that the receiver was last told are raised. */
    List<Notice> standing() {
        return List.copyOf(standing.values());
    }

    /** Starts afresh, from all that the receiver has been told before. */
    void reset(List<Notice> history) {
        trouble = Optional.empty();
        standing.clear();
        history.forEach(this::remember);
    }

    void send(List<Notice> notices, Outcomes outcomes) throws InterruptedException {
        mostInAMessage = MOST_IN_A_MESSAGE;
        sendAll(notices, outcomes);
    }

    private void sendAll(List<Notice> notices, Outcomes outcomes) throws InterruptedException {
        for (int from = 0, count; from < notices.size(); from += count) {
            count = Math.min(mostInAMessage, notices.size() - from);
            while (count > 1 && !channel.fits(notices.subList(from, from + count))) {
                count--;
            }
            sendOne(notices.subList(from, from + count), outcomes);
        }
    }

    private void sendOne(List<Notice> message, Outcomes outcomes) throws InterruptedException {
        var reply = sendWhenAvailable(message);
        if (reply.kind() == Reply.Kind.TAKEN) {
            message.forEach(this::remember);
            outcomes.taken(message);
        } else if (message.size() == 1) {
            LOG.warn(
                    "{}; the alert {} is set aside",
                    reply.reason(),
                    message.get(0).id());
            outcomes.refused(message.get(0), reply.reason());
        } else {
            int half = message.size() / 2;
            mostInAMessage = reply.kind() == Reply.Kind.TOO_LARGE ? half : mostInAMessage;
            sendAll(message.subList(0, half), outcomes);
            sendAll(message.subList(half, message.size()), outcomes);
        }
    }

    private Reply sendWhenAvailable(List<Notice> message) throws InterruptedException {
        var retries = Retries.<Reply>patiently()
                .handleResultIf(reply -> reply != null && reply.kind() == Reply.Kind.UNAVAILABLE)
                .abortOn(failure -> true)
                .onRetryScheduled(retry ->
                        LOG.warn("{}; trying again", retry.getLastResult().reason()));
        try {
            return Failsafe.with(retries.build()).get(attempt -> {
                var reply = channel.send(message, standing);
                trouble = reply.kind() == Reply.Kind.UNAVAILABLE ? Optional.of(reply.reason()) : Optional.empty();
                Thread.sleep(trouble.isPresent() ? reply.retryAfter().toMillis() : 0);
                return reply;
            });
        } catch (FailsafeException e) {
            throw new InterruptedException("stopped while waiting for a receiver");
        }
    }

    private void remember(Notice notice) {
        standing.compute(notice.id(), (id, before) -> notice.state() == Alert.State.WITHDRAWN ? null : notice);
    }
}
