package org.landfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.landfall.model.alert.Alert;

/** A receiver of webhooks on loopback, which can be told to refuse them. */
final class Inbox implements AutoCloseable {
    record Message(String body, String signature) {}

    final List<Message> messages = new CopyOnWriteArrayList<>();
    volatile boolean down;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    Inbox() throws IOException {
        server.createContext("/", exchange -> {
            var body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            boolean refusing = down;
            if (!refusing) {
                messages.add(new Message(body, exchange.getRequestHeaders().getFirst("X-Landfall-Signature")));
            }
            exchange.sendResponseHeaders(refusing ? 503 : 200, -1);
            exchange.close();
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/hidden-path";
    }

    /** Each alert as its id and sequence, in the order it came. */
    List<String> alerts() throws IOException {
        var alerts = new ArrayList<String>();
        for (var message : messages) {
            Served.JSON
                    .readTree(message.body)
                    .path("alerts")
                    .forEach(alert -> alerts.add(alert.path("id").asText() + "#" + alert.path("sequence")));
        }
        return alerts;
    }

    static List<String> named(List<Alert> alerts) {
        return alerts.stream()
                .map(alert -> alert.trigger().id() + "#" + alert.sequence())
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
