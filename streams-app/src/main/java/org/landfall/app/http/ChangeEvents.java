package org.landfall.app.http;

import io.javalin.http.sse.SseClient;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.landfall.schemas.client.Worker;

/** Tells each open page when to fetch again, at most once a second. It runs from construction until closed. Thread-safe. */
final class ChangeEvents implements AutoCloseable {
    private static final Duration TICK = Duration.ofSeconds(1);

    /** Feeds go stale with no change but the clock's, and proxies close a stream that stays silent. */
    private static final int TICKS_BETWEEN_REMINDERS = 25;

    private final Set<SseClient> clients = ConcurrentHashMap.newKeySet();
    private final Worker worker;

    ChangeEvents(Backend backend) {
        this.worker = new Worker("send-events", backend.health(), () -> {
            long sent = backend.changes();
            for (int quiet = 0; ; quiet++) {
                Thread.sleep(TICK.toMillis());
                long now = backend.changes();
                if (now != sent || quiet >= TICKS_BETWEEN_REMINDERS) {
                    clients.forEach(ChangeEvents::tell);
                    // One more follows each change, so that a page which saw it half done also sees it finished.
                    quiet = now != sent ? TICKS_BETWEEN_REMINDERS : 0;
                    sent = now;
                }
            }
        });
    }

    void add(SseClient client) {
        client.keepAlive();
        client.onClose(() -> clients.remove(client));
        clients.add(client);
        tell(client);
    }

    @Override
    public void close() {
        worker.close();
        clients.forEach(SseClient::close);
    }

    private static void tell(SseClient client) {
        client.sendEvent("changed", "{}");
    }
}
