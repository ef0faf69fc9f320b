package org.landfall.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** A receiver of webhooks on loopback, which can be told to refuse them. */
public final class Inbox implements AutoCloseable {
    public record Message(String body, @Nullable String signature) {
        /** Whether its signature is the one that a receiver works out from the body and the secret. */
        public boolean isSignedWith(String secret) {
            try {
                var mac = Mac.getInstance("HmacSHA256");
                mac.init(new SecretKeySpec(secret.getBytes(UTF_8), mac.getAlgorithm()));
                return ("sha256=" + HexFormat.of().formatHex(mac.doFinal(body.getBytes(UTF_8)))).equals(signature);
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    public final List<Message> messages = new CopyOnWriteArrayList<>();
    public volatile boolean down;

    /** Given a body, how to refuse it. */
    public volatile Function<String, Optional<Refusal>> refusals = body -> Optional.empty();

    public record Refusal(
            int status, String words, @Nullable String retryAfter) {}

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    public Inbox() throws IOException {
        server.createContext("/", exchange -> {
            var body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            var refusal = down ? Optional.of(new Refusal(503, "", null)) : refusals.apply(body);
            if (refusal.isEmpty()) {
                messages.add(new Message(body, exchange.getRequestHeaders().getFirst("X-Landfall-Signature")));
            }
            refusal.map(Refusal::retryAfter)
                    .ifPresent(wait -> exchange.getResponseHeaders().add("Retry-After", wait));
            exchange.sendResponseHeaders(refusal.map(Refusal::status).orElse(200), 0);
            exchange.getResponseBody()
                    .write(refusal.map(Refusal::words).orElse("").getBytes(UTF_8));
            exchange.close();
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/hidden-path";
    }

    /** Each alert as its id and sequence, in the order it came. */
    public List<String> alerts() throws IOException {
        var alerts = new ArrayList<String>();
        for (var message : messages) {
            Api.JSON
                    .readTree(message.body)
                    .path("alerts")
                    .forEach(alert -> alerts.add(alert.path("id").asText() + "#" + alert.path("sequence")));
        }
        return alerts;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
