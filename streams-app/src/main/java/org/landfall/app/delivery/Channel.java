package org.landfall.app.delivery;

import java.util.List;
import java.util.Map;
import org.landfall.reports.alert.Notice;

/** The way to one receiver. Not thread-safe. */
public interface Channel {
    static Channel to(Receiver receiver, String page) {
        return receiver.mailbox() == null
                ? new HttpChannel(receiver, new Messages(page))
                : new MailChannel(receiver, receiver.mailbox(), page);
    }

    /** Whether these alerts make a message within what such receivers are known to take. */
    default boolean fits(List<Notice> notices) {
        return true;
    }

    /** Sends one message. The standing alerts are those that the receiver was last told are raised, by id. */
    Reply send(List<Notice> notices, Map<String, Notice> standing) throws InterruptedException;
}
