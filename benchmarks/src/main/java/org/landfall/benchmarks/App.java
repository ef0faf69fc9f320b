package org.landfall.benchmarks;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.cli.Landfall;
import org.landfall.cli.server.Ports;
import org.landfall.model.Words;
import org.landfall.model.series.Medians;
import org.landfall.model.watch.Watch;
import org.landfall.reports.table.ResultTable;

/** A running {@code landfall serve}, seen from outside. */
final class App {
    private final HttpClient http = HttpClient.newHttpClient();
    private final int port = Ports.any();
    private final Path data;
    private final Process process;
    private double slowestScreen;

    App(Rig rig, Path data, String heap) throws IOException {
        this.data = data;
        process = rig.start(
                heap,
                Landfall.class,
                "serve",
                "--data-dir",
                data,
                "--port",
                port,
                "--partitions",
                Rig.PARTITIONS,
                "--bootstrap-servers",
                rig.cluster().bootstrapServers(),
                "--schema-registry",
                rig.cluster().registryUrl());
    }

    /** Meanwhile it fetches what the page's first screen needs for a watch, if one is named. */
    void awaitCaughtUp(@Nullable String watch) {
        while (!get("/api/v1/status").orElse("").replace(" ", "").contains("\"caught_up\":true")) {
            if (!process.isAlive()) {
                throw new IllegalStateException("The server stopped; see " + data);
            }
            long started = System.nanoTime();
            if (watch != null
                    && Stream.of("/", "/web/world.json", "/api/v1/watches", "/api/v1/watches/" + watch + "/overview")
                            .allMatch(path -> get(path).isPresent())) {
                slowestScreen = Math.max(slowestScreen, Rig.secondsSince(started));
            }
            LockSupport.parkNanos(Duration.ofMillis(watch == null ? 50 : 500).toNanos());
        }
    }

    /** The median time that the page's control takes to appraise a measure on every route in the world, in seconds. */
    double appraise(Watch watch) {
        var path = "/api/v1/watches/" + watch.id() + "/delay/report?from=any&cut=0.9&since="
                + watch.span().start().plusDays(30);
        var seconds = new double[5];
        for (int i = 0; i < seconds.length; i++) {
            long started = System.nanoTime();
            if (get(path).isEmpty()) {
                throw new IllegalStateException("The server did not answer " + path);
            }
            seconds[i] = Rig.secondsSince(started);
        }
        System.err.println("Each appraisal, s: " + Arrays.toString(seconds));
        return Medians.of(Arrays.stream(seconds));
    }

    /** Whether a watch has results for its latest definition. */
    boolean hasComputed(String watch) {
        return get("/api/v1/watches/" + watch)
                .filter(body -> !body.contains("\"pending\""))
                .isPresent();
    }

    double slowestScreen() {
        return slowestScreen;
    }

    /** Whether each table that estimate wrote is the watches' served tables, one after another. */
    boolean servesTheSameAs(Path estimated, List<String> watches) throws IOException {
        for (var table : ResultTable.values()) {
            var name = Words.of(table) + ".csv";
            var served = watches.stream()
                    .sorted()
                    .flatMap(id -> get("/api/v1/watches/" + id + "/" + name)
                            .orElseThrow()
                            .lines()
                            .skip(1))
                    .toList();
            if (!served.equals(
                    Files.readString(estimated.resolve(name)).lines().skip(1).toList())) {
                return false;
            }
        }
        return true;
    }

    /** The same for a table that needs no watch. */
    boolean servesTheSameAs(Path table) throws IOException {
        return get("/api/v1/" + table.getFileName()).equals(Optional.of(Files.readString(table)));
    }

    double stateMegabytes() throws IOException {
        try (var files = Files.walk(data.resolve("state"))) {
            return (double) files.mapToLong(file -> file.toFile().length()).sum() / 1e6;
        }
    }

    /** Unknown on anything but Linux. */
    double peakMegabytes() throws IOException {
        var status = Path.of("/proc", Long.toString(process.pid()), "status");
        return !Files.exists(status)
                ? Double.NaN
                : Files.readAllLines(status).stream()
                        .filter(line -> line.startsWith("VmHWM"))
                        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) * 1024 / 1e6)
                        .sum();
    }

    /** A clean stop writes the state stores out. */
    void stop() {
        process.destroy();
        process.onExit().join();
    }

    private Optional<String> get(String path) {
        var request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .build();
        return http.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .handle((response, failure) -> failure == null && response.statusCode() == 200
                        ? Optional.of(response.body())
                        : Optional.<String>empty())
                .join();
    }
}
