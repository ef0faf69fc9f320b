package org.landfall.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.landfall.reports.alert.Notice;
import org.landfall.schemas.fault.RetryAfter;
import org.landfall.schemas.wire.RegistryClient;

/** Posts JSON to a webhook, Slack, Teams or Alertmanager. */
final class HttpChannel implements Channel {
    private static final Duration TIME_OUT = Duration.ofSeconds(15);
    private static final String ALERTMANAGER_PATH = "/api/v2/alerts";
    private static final String SIGNING = "HmacSHA256";
    private static final int LONGEST_ANSWER = 4096;

    /** Teams's older connectors answer 200, and give the real status in the body. */
    private static final Pattern TEAMS_STATUS =
            Pattern.compile("Microsoft Teams endpoint returned HTTP error (\\d{3})");

    private final Receiver receiver;
    private final Messages messages;
    private final HttpClient http = HttpClient.newBuilder()
            .connectTimeout(TIME_OUT)
            .version(HttpClient.Version.HTTP_1_1)
            .build();

    HttpChannel(Receiver receiver, Messages messages) {
        this.receiver = receiver;
        this.messages = messages;
    }

    @Override
    public boolean fits(List<Notice> notices) {
        return messages.fits(receiver.type(), notices);
    }

    @Override
    public Reply send(List<Notice> notices, Map<String, Notice> standing) throws InterruptedException {
        var body = messages.body(receiver.type(), notices, standing);
        if (body.isEmpty()) {
            return Reply.TAKEN;
        }
        var said = new ByteArrayOutputStream();
        var answer = http.sendAsync(
                request(body.toString().getBytes(UTF_8)),
                HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> part.ifPresent(
                        bytes -> said.write(bytes, 0, Math.min(bytes.length, LONGEST_ANSWER - said.size())))));
        try {
            var response = answer.get(TIME_OUT.toSeconds(), TimeUnit.SECONDS);
            var words = said.toString(UTF_8);
            var inBody = TEAMS_STATUS.matcher(words);
            int status = receiver.type() == Receiver.Type.TEAMS && inBody.find()
                    ? Integer.parseInt(inBody.group(1))
                    : response.statusCode();
            return status / 100 == 2
                    ? Reply.TAKEN
                    : Reply.of(kindOf(status), receiver, "answered " + status, words, RetryAfter.of(response));
        } catch (ExecutionException | TimeoutException e) {
            return Reply.of(
                    Reply.Kind.UNAVAILABLE,
                    receiver,
                    "did not answer",
                    requireNonNullElse(e.getCause(), e).getClass().getSimpleName(),
                    Duration.ZERO);
        } finally {
            answer.cancel(true);
        }
    }

    /** A wrong address or password is no fault of the message, and setting every alert aside for it would help nobody. */
    private static Reply.Kind kindOf(int status) {
        return switch (status) {
            case 413 -> Reply.Kind.TOO_LARGE;
            case 401, 403, 404, 405, 407, 408, 410, 421, 423, 425, 429 -> Reply.Kind.UNAVAILABLE;
            default -> status / 100 == 4 ? Reply.Kind.REFUSED : Reply.Kind.UNAVAILABLE;
        };
    }

    private HttpRequest request(byte[] body) {
        var request = HttpRequest.newBuilder(target())
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        if (receiver.secret() != null) {
            request.header("X-Landfall-Signature", "sha256=" + signature(receiver.secret(), body));
        }
        var user = receiver.url().getUserInfo();
        if (user != null) {
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8)));
        }
        return request.build();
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
