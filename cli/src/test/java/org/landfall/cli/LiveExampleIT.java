package org.landfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.eventually;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.testing.Folders;

/** The folder examples/live, with only its hosts changed, against invented stand-ins for its sources. */
class LiveExampleIT {
    private final LocalDate today = LocalDate.now(ZoneOffset.UTC);

    private final Map<String, String> files = new ConcurrentHashMap<>();
    private HttpServer sources;
    private Path live;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        sources = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        sources.createContext("/", exchange -> {
            var name = exchange.getRequestURI().getPath().replaceAll(".*/", "");
            exchange.sendResponseHeaders(files.containsKey(name) ? 200 : 503, 0);
            try (var out = name.endsWith(".gz")
                    ? new GZIPOutputStream(exchange.getResponseBody())
                    : exchange.getResponseBody()) {
                out.write(files.getOrDefault(name, "").getBytes(UTF_8));
            }
        });
        sources.start();
        live = Folders.copy(Path.of("../examples/live"), folder.resolve("live"));
        Folders.edit(
                live.resolve("feeds.yaml"),
                yaml -> yaml.replace(
                        "https://", "http://127.0.0.1:" + sources.getAddress().getPort() + "/"));
        files.put("global.tsv.gz", sequences());
    }

    @AfterEach
    void stop() {
        sources.stop(0);
    }

    @Test
    void theServerFindsAVariantAndSaysWhereItIsWithEveryOtherFeedDown() throws Exception {
        try (var server = new Served(live.resolveSibling("data"), live)) {
            eventually(
                    () -> assertThat(server.caughtUp().json("/api/v1/watches").findValuesAsText("variant"))
                            .containsExactly("31B"));
            var watch = server.caughtUp()
                    .json("/api/v1/watches")
                    .at("/watches/0/id")
                    .asText();

            assertThat(server.get("/api/v1/watches/" + watch + "/presence.csv?location=MX"))
                    .containsPattern(",MX," + today + ",0\\.\\d+,false,nowcast");
            assertThat(server.get("/api/v1/status")).contains("the server answered 503");
        }
    }

    @Test
    void estimateGoesOnWithoutTheOptionalFeedsAndSaysSo() throws IOException {
        var run = Cli.succeed("estimate", live, "--out", live.resolveSibling("out"));

        assertThat(run.err())
                .contains("the optional feed clades is left out", "the optional feed europe-admissions is left out");
        assertThat(live.resolveSibling("out").resolve("radar.csv")).content().contains("31B,rising");
    }

    @Test
    void everyFeedIsReadWhenAllAreUp() {
        files.put("clade_hierarchy.tsv", "clade\tparent\tWHO\n31A\t30A\t\n31B\t31A\t\n");
        files.put(
                "ua7e-t2fy.json",
                "[{\"weekendingdate\": \"2026-01-03T00:00:00.000\", \"jurisdiction\": \"USA\", \"totalconfc19newadm\": \"9000\"}]");
        files.put(
                "nonSentinelSeverity.csv",
                "survtype,countryname,yearweek,pathogen,pathogentype,indicator,age,value\nnon-sentinel,Malta,2026-W01,SARS-CoV-2,SARS-CoV-2,hospitaladmissions,total,12\n");

        var run = Cli.succeed("check", live);

        assertThat(run.out() + run.err()).contains("admissions", "sequences").doesNotContain("left out");
    }

    /** Twelve weeks up to three weeks ago, in which 31B rises in three countries. */
    private String sequences() {
        var rows = new StringBuilder("location\tclade\tdate\tsequences\n");
        for (var country : List.of("USA", "Canada", "Spain")) {
            for (int day = 0; day < 84; day++) {
                var date = today.minusDays(104 - day);
                rows.append(country + "\t31A\t" + date + "\t100\n")
                        .append(country + "\t31B\t" + date + "\t" + Math.round(20 * Math.exp(0.08 * (day - 83)))
                                + "\n");
            }
        }
        return rows.toString();
    }
}
