package org.landfall.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Arrays;

/** A client of an HTTP server that is to listen on a free port of loopback. */
public class Api {
    public static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    public final int port;

    public Api() {
        this(freePort());
    }

    public Api(int port) {
        this.port = port;
    }

    /** A port that is free on loopback just now. */
    public static int freePort() {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public final String address() {
        return "127.0.0.1:" + port;
    }

    public final String url() {
        return "http://" + address();
    }

    /** Fails unless the Landfall at this address shows all its input so far. */
    public void assertCaughtUp() {
        var status = json("/api/v1/status");
        assertThat(status.path("caught_up").asBoolean())
                .withFailMessage(() -> "not caught up: " + status + "; /health/live gives "
                        + send("GET", "/health/live", "").statusCode())
                .isTrue();
    }

    /** Fails unless a route gives just this text, and shows where it first differs. */
    public void assertGives(String path, String expected) {
        var served = get(path);
        int at = Arrays.mismatch(served.toCharArray(), expected.toCharArray());
        assertThat(at)
                .withFailMessage(() -> path + " differs after " + served.substring(Math.max(0, at - 200), at))
                .isNegative();
    }

    /** The headers are given as a name, its value, the next name, and so on. */
    public HttpResponse<String> send(String method, String path, String body, String... headers) {
        var request = HttpRequest.newBuilder(URI.create(url() + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .timeout(Duration.ofMinutes(1));
        for (int i = 0; i < headers.length; i += 2) {
            request.header(headers[i], headers[i + 1]);
        }
        try {
            return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public String get(String path) {
        var response = send("GET", path, "");
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    /** By hand, since Java's client will not send another Host header. */
    public String statusLine(String path, String host) throws IOException {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream().write(("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
        }
    }

    public JsonNode json(String path) {
        try {
            return JSON.readTree(get(path));
        } catch (JsonProcessingException e) {
            throw new AssertionError(e);
        }
    }
}
