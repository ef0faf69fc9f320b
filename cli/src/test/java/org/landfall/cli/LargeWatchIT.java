package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server with a 512 MB heap, and a watch that needs more: all routes between 200 regions, over 700 days. */
class LargeWatchIT {
    @Test
    void itIsRefusedAndTheServerGoesOnAcrossARestart(@TempDir Path folder) throws Exception {
        var study = Cli.invented(folder.resolve("study"));
        var regions = IntStream.range(0, 200).mapToObj(region -> "US-" + region).toList();
        var routes = regions.stream()
                .flatMap(from -> regions.stream()
                        .filter(to -> !to.equals(from))
                        .map(to -> from + "," + to + ",2028-01-01,2029-11-30,70000"));
        Files.write(
                study.resolve("regions.csv"),
                Stream.concat(Stream.of("origin,destination,start_date,end_date,travellers"), routes)
                        .toList());
        var data = folder.resolve("data");
        try (var server =
                new Served(data, Map.of("JAVA_OPTS", "-Xmx512m"), List.of("serve", study, "--data-dir", data))) {
            var risks = server.caughtUp().get("/api/v1/watches/demo/risk.csv");

            server.send(
                    "PUT",
                    "/api/v1/watches/large",
                    "{\"variant\": \"Example\", \"origins\": \"any\", \"start\": \"2028-01-01\"}");
            assertThat(server.caughtUp().get("/api/v1/watches/large"))
                    .contains("too large for this server", "routes over up to 730 days", "JAVA_OPTS=-Xmx");

            server.send("DELETE", "/api/v1/watches/large", "");
            server.kill();
            server.start();
            assertThat(server.caughtUp().json("/api/v1/status").path("problems"))
                    .isEmpty();
            server.assertGives("/api/v1/watches/demo/risk.csv", risks);
        }
    }
}
