package org.landfall.connectors.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.landfall.avro.AdmissionsKey;
import org.landfall.avro.AdmissionsValue;
import org.landfall.avro.FeedStatusValue;
import org.landfall.schemas.record.FeedHealth;

/** Polling against a server on loopback, with a clock that the test moves. */
class FeedPollerTest {
    private static final String TEN_DAYS = "location,date,admissions\n"
            + IntStream.range(10, 20)
                    .mapToObj(day -> "GB,2021-01-" + day + ",1" + day + "\n")
                    .collect(Collectors.joining());

    @TempDir
    Path folder;

    private final Map<String, String> stored = new HashMap<>();
    private final List<HttpExchange> requests = new CopyOnWriteArrayList<>();
    private volatile HttpHandler handler = serving(TEN_DAYS);
    private HttpServer server;
    private Instant now = Instant.parse("2021-02-01T00:00:00Z");
    private FeedPoller poller;
    private FeedStatusValue status;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange);
            handler.handle(exchange);
        });
        server.start();
        restart("");
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aStatusThatWasStoredWithoutNotesIsStillRead() throws Exception {
        poll();
        var memory = new FeedMemory(names -> stored);
        var index = memory.index();
        var bytes = Base64.getDecoder().decode(index.status());
        var released = Base64.getEncoder().encodeToString(Arrays.copyOf(bytes, bytes.length - 1));
        stored.put(
                FeedMemory.INDEX,
                memory.put(new FeedMemory.Index(
                        index.definition(),
                        index.version(),
                        index.endsCleanly(),
                        index.series(),
                        index.badRows(),
                        index.stamp(),
                        released)));

        restart("");
        poll();

        assertThat(status.getFacts()).isEqualTo(10);
    }

    private static HttpHandler serving(String body) {
        return answering(200, body, "ETag", "\"" + body.hashCode() + "\"");
    }

    private static HttpHandler answering(int code, String body, String header, String value) {
        return exchange -> {
            exchange.getResponseHeaders().add(header, value);
            boolean unchanged = value.equals(exchange.getRequestHeaders().getFirst("If-None-Match"));
            exchange.sendResponseHeaders(unchanged ? 304 : code, unchanged ? -1 : 0);
            if (!unchanged) {
                exchange.getResponseBody().write(body.getBytes(UTF_8));
            }
            exchange.close();
        };
    }

    private void restart(String settings) throws IOException {
        var file = Files.writeString(
                folder.resolve("feeds.yaml"),
                "- {id: f, every: 1h, timeout: 1s, url: 'http://127.0.0.1:"
                        + server.getAddress().getPort() + "/data?key=secret'" + settings + "}");
        poller = new FeedPoller(Feed.readAll(file).get(0), "server", names -> stored, new Clock() {
            @Override
            public Instant instant() {
                return now;
            }

            @Override
            public ZoneId getZone() {
                return ZoneOffset.UTC;
            }

            @Override
            public Clock withZone(ZoneId zone) {
                return this;
            }
        });
    }

    private List<String> poll() throws InterruptedException {
        now = now.plus(Duration.ofDays(1));
        var sent = new ArrayList<String>();
        poller.poll().forEachRemaining(step -> {
            stored.put(step.entry(), step.content());
            for (var record : step.records()) {
                if (record.key() instanceof AdmissionsKey key) {
                    assertThat(key.getReportedAt()).isEqualTo(now);
                    sent.add(key.getEndDate().getDayOfMonth() + "="
                            + requireNonNullElse(((AdmissionsValue) record.value()).getAdmissions(), "retracted"));
                } else if (record.value() instanceof FeedStatusValue latest) {
                    status = latest;
                } else {
                    sent.add("dead letter");
                }
            }
        });
        return sent;
    }

    @Test
    void onlyChangesAreSentAndDroppedRowsAreRetractedEvenAfterARestart() throws Exception {
        assertThat(poll()).hasSize(10);
        restart("");
        assertThat(poll()).isEmpty();
        assertThat(requests.get(1).getResponseCode()).isEqualTo(304);
        assertThat(status.getLastSuccess()).isEqualTo(now);

        handler = serving(TEN_DAYS.replace("GB,2021-01-12,112\n", "").replace("113", "7"));
        assertThat(poll()).containsExactly("13=7.0", "12=retracted");
        handler = serving(TEN_DAYS);
        assertThat(poll()).containsExactly("12=112.0", "13=113.0");
    }

    static Stream<Object[]> failures() {
        HttpHandler hangingUp = exchange -> {
            exchange.sendResponseHeaders(200, 9999);
            exchange.getResponseBody().write(TEN_DAYS.getBytes(UTF_8));
            exchange.close();
        };
        HttpHandler stalling = exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(TEN_DAYS.getBytes(UTF_8));
            exchange.getResponseBody().flush();
        };
        return Stream.of(
                new Object[] {answering(500, "", "X", "x"), "answered 500"},
                new Object[] {serving(""), "no table"},
                new Object[] {serving("<html>Down for maintenance</html>"), "no table"},
                new Object[] {serving("location,date,admissions\n"), "gave no facts"},
                new Object[] {serving(TEN_DAYS.substring(0, TEN_DAYS.length() - 2)), "middle of a line"},
                new Object[] {
                    serving(TEN_DAYS.substring(0, TEN_DAYS.indexOf("GB,2021-01-15"))), "lost 5 of its 10 facts"
                },
                new Object[] {hangingUp, "could not be fetched whole"},
                new Object[] {stalling, "longer than 1 s"});
    }

    @ParameterizedTest
    @MethodSource("failures")
    void aReadThatIsNotWholeChangesNothing(HttpHandler failure, String error) throws Exception {
        poll();
        handler = failure;

        assertThat(poll()).isEmpty();
        assertThat(status.getLastError()).contains(error).doesNotContain("secret");
        assertThat(new FeedHealth("f", status).staleness(now))
                .get()
                .asString()
                .contains("not been read since 2021-02-02");

        handler = serving(TEN_DAYS + "\n");
        assertThat(poll()).isEmpty();
        assertThat(new FeedHealth("f", status).isFailing()).isFalse();
    }

    @Test
    void aRowThatTurnsBadIsDeadLetteredOnceAndNotRetractedAtOnce() throws Exception {
        poll();
        handler = serving(TEN_DAYS.replace("112", "-1"));
        assertThat(poll()).containsExactly("dead letter");
        assertThat(poll()).isEmpty();
    }

    @Test
    void failuresBackOffAndRetryAfterIsObeyed() throws Exception {
        handler = answering(503, "", "X", "x");
        assertThat(List.of(secondsUntilDue(), secondsUntilDue(), secondsUntilDue()))
                .containsExactly(15, 30, 60);

        handler = answering(429, "", "Retry-After", "7200");
        assertThat(secondsUntilDue()).isEqualTo(7200);
    }

    private int secondsUntilDue() throws InterruptedException {
        poll();
        int seconds = 0;
        for (; !poller.isDue(); seconds++) {
            now = now.plusSeconds(1);
        }
        return seconds;
    }

    @Test
    void pagesAreFollowedOnTheSameServerAndMustAddUp() throws Exception {
        var page =
                "{'count': %d, 'next': %s, 'results': [{'metric': 'COVID-19_healthcare_admissionByDay', 'geography': 'England', 'age': 'all', 'sex': 'all', 'stratum': 'default', 'date': '2021-01-%s', 'metric_value': 5.0}]}";
        BiConsumer<Integer, String> pages = (count, next) -> handler =
                exchange -> serving((exchange.getRequestURI().getQuery().contains("page=2")
                                        ? page.formatted(count, "null", 11)
                                        : page.formatted(count, "'" + next + "'", 10))
                                .replace('\'', '"'))
                        .handle(exchange);
        restart(", format: ukhsa");

        pages.accept(3, "/data?page=2");
        assertThat(poll()).isEmpty();
        assertThat(status.getLastError()).contains("promised 3 rows and gave 2");

        pages.accept(2, "https://127.0.0.1:" + server.getAddress().getPort() + "/data?page=2");
        assertThat(poll()).isEmpty();
        assertThat(status.getLastError()).contains("somewhere else");

        pages.accept(2, "/data?page=2");
        assertThat(poll()).containsExactly("10=5.0", "11=5.0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ", format: odd | use one of ukhsa",
                ", evry: 1h | \"evry\" is not a setting",
                ", stale_after: soon | write it as 30s",
                ", path: x | keep one",
                ", format: opensky | airports is missing"
            })
    void aMistakeInTheFileIsNamed(String settings, String message) {
        assertThatThrownBy(() -> restart(settings)).hasMessageContainingAll("feeds.yaml:1: ", message);
    }
}
