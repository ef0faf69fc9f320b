package org.landfall.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Signal;
import org.landfall.model.alert.Trigger;
import org.landfall.model.series.Basis;
import org.landfall.reports.alert.Notice;
import org.landfall.schemas.wire.RegistryClient;

/** Posts messages to one receiver. Thread-safe. */
public final class Sender {
    private static final Duration TIME_OUT = Duration.ofSeconds(15);
    private static final String ALERTMANAGER_PATH = "/api/v2/alerts";
    private static final String SIGNING = "HmacSHA256";

    private final Receiver receiver;
    private final Messages messages;
    private final HttpClient http = HttpClient.newBuilder()
            .connectTimeout(TIME_OUT)
            .version(HttpClient.Version.HTTP_1_1)
            .build();

    public Sender(Receiver receiver, String page) {
        this.receiver = receiver;
        this.messages = new Messages(page);
    }

    /** Sends one message. Empty if it was taken, and otherwise what went wrong, in words that give away no secret. */
    public Optional<String> send(List<Notice> notices) throws InterruptedException {
        var body = messages.body(receiver.type(), notices).toString().getBytes(UTF_8);
        var request = HttpRequest.newBuilder(target())
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        Optional.ofNullable(receiver.secret())
                .ifPresent(secret -> request.header("X-Landfall-Signature", "sha256=" + signature(secret, body)));
        Optional.ofNullable(receiver.url().getUserInfo())
                .ifPresent(user -> request.header(
                        "Authorization", "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8))));
        var answer = http.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding());
        try {
            int status = answer.get(TIME_OUT.toSeconds(), TimeUnit.SECONDS).statusCode();
            return status / 100 == 2 ? Optional.empty() : Optional.of(receiver + " answered " + status);
        } catch (ExecutionException | TimeoutException e) {
            return Optional.of(receiver + " did not answer ("
                    + requireNonNullElse(e.getCause(), e).getClass().getSimpleName() + ")");
        } finally {
            answer.cancel(true);
        }
    }

    /** An alert that says that it is only a trial. */
    public static Notice trial() {
        var point = new Signal.Point(LocalDate.now(ZoneOffset.UTC), Basis.NOWCAST, 0.5, 0.4, 0.6);
        var notice = Notice.of(new Alert(
                new Trigger("test", "AQ", Trigger.Measure.RISK, 0.5),
                Alert.State.CROSSED,
                1,
                "Test",
                false,
                point,
                point,
                null));
        notice.json().put("text", "This is a test of Landfall's alerts, and nothing has happened.");
        return notice;
    }

    private URI target() {
        var url = RegistryClient.withoutCredentials(receiver.url().toString());
        return URI.create(
                receiver.type() == Receiver.Type.ALERTMANAGER && !url.contains(ALERTMANAGER_PATH)
                        ? url.replaceAll("/+$", "") + ALERTMANAGER_PATH
                        : url);
    }

    private static String signature(String secret, byte[] body) {
        try {
            var mac = Mac.getInstance(SIGNING);
            mac.init(new SecretKeySpec(secret.getBytes(UTF_8), SIGNING));
            return HexFormat.of().formatHex(mac.doFinal(body));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every Java platform has " + SIGNING, e);
        }
    }
}
