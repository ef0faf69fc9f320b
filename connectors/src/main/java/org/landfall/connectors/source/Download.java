package org.landfall.connectors.source;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.landfall.connectors.table.CountedInput;
import org.landfall.connectors.table.Document;
import org.landfall.schemas.fault.RetryAfter;
import org.slf4j.LoggerFactory;

/** One HTTP request, whose body goes to a file. It is bounded in time and in size, however the server behaves. */
record Download(Address address, Map<String, String> headers, Duration timeOut) {

    private static final int MOST_REDIRECTS = 5;
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .connectTimeout(Duration.ofSeconds(20))
            .version(HttpClient.Version.HTTP_1_1)
            .build();

    /** The answer, whose status is 200 or 304. */
    HttpResponse<InputStream> to(Path file) throws InterruptedException {
        long deadline = System.nanoTime() + timeOut.toNanos();
        try {
            var response = send();
            try (var body = new CountedInput(response.body(), (total, step) -> checkSize(total))) {
                if (response.statusCode() != 200 && response.statusCode() != 304) {
                    throw new FetchException(
                            address,
                            "the server answered " + response.statusCode() + "; " + cure(response.statusCode()),
                            RetryAfter.of(response));
                }
                checkSize(response.headers().firstValueAsLong("Content-Length").orElse(0));
                // The request's own time-out ends with the headers. Closing the body stops one that trickles.
                var watchdog = new CompletableFuture<Boolean>()
                        .completeOnTimeout(true, deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
                var closer = watchdog.thenRun(() -> closeQuietly(body));
                try {
                    Files.copy(body, file, StandardCopyOption.REPLACE_EXISTING);
                } finally {
                    closer.cancel(false);
                    watchdog.cancel(false);
                }
            }
            return response;
        } catch (IOException e) {
            var what = System.nanoTime() >= deadline || e instanceof HttpTimeoutException
                    ? "it took longer than " + timeOut.toSeconds() + " s; if that lasts, raise the feed's timeout"
                    : "it could not be fetched whole (" + e.getClass().getSimpleName()
                            + "); if that lasts, check the address and the network";
            throw new FetchException(address, what, Duration.ZERO);
        }
    }

    /** Redirects are followed here so that the feed's headers, which may hold a secret, go to its own server only. */
    private HttpResponse<InputStream> send() throws IOException, InterruptedException {
        var first = requireNonNull(address.url());
        var url = first;
        for (int redirects = 0; ; redirects++) {
            var request = HttpRequest.newBuilder(url)
                    .timeout(timeOut)
                    .header("User-Agent", "Landfall")
                    .header("Accept-Encoding", "gzip");
            boolean isOwnServer = url.getRawAuthority().equals(first.getRawAuthority());
            headers.forEach((name, value) -> {
                if (isOwnServer || name.startsWith("If-")) {
                    request.setHeader(name, value);
                }
            });
            var response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
            var next = response.headers()
                    .firstValue("Location")
                    .filter(location -> response.statusCode() / 100 == 3)
                    .map(url::resolve)
                    .filter(location -> "https".equals(location.getScheme())
                            || first.getScheme().equals(location.getScheme()));
            if (next.isEmpty() || redirects == MOST_REDIRECTS) {
                return response;
            }
            response.body().close();
            url = next.get();
        }
    }

    private void checkSize(long bytes) {
        if (bytes > Document.LARGEST_FILE) {
            throw new FetchException(
                    address,
                    "it is larger than " + (Document.LARGEST_FILE >> 30) + " GiB; ask for less",
                    Duration.ZERO);
        }
    }

    private static String cure(int status) {
        return switch (status) {
            case 401, 403 -> "check the token or key that it is sent";
            case 413 ->
                "the request is too large, so narrow it to fewer places or to recent dates (for Eurostat, with startPeriod or lastNObservations)";
            default -> "if that lasts, check the address";
        };
    }

    private static void closeQuietly(InputStream body) {
        try {
            body.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(Download.class).debug("Cannot close a download that ran out of time", e);
        }
    }
}
