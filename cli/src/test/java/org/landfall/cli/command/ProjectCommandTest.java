package org.landfall.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.cli.Cli;
import org.landfall.model.series.Days;
import org.landfall.testing.Folders;

class ProjectCommandTest {
    private static final Path EXAMPLE = Path.of("../examples/takeover");

    @TempDir
    Path temporary = Path.of("");

    private Path folder = Path.of("");

    @BeforeEach
    void copyTheExample() throws IOException {
        folder = Folders.copy(EXAMPLE, temporary.resolve("in"));
    }

    @Test
    void theExampleIsWhatItsGeneratorWrites() throws IOException {
        var fresh = Files.createDirectory(temporary.resolve("fresh"));
        InventedTakeover.write(fresh);
        assertSameFiles(fresh, EXAMPLE);
    }

    @Test
    void theExampleProjectsTheOutbreakThatItWasMadeFrom() throws IOException {
        var run = project("out", "--scenarios", folder.resolve("scenarios.yaml"));
        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.err()).containsPattern("tolerance 0.350, [\\d.]+% of [\\d,]+ accepted");
        var file = temporary.resolve("out/dominance.csv");
        assertThat(file)
                .content()
                .startsWith(
                        "location,scenario,median_date,lower_90_date,upper_90_date,final_share,final_lower_90,final_upper_90");
        var rows = Folders.rows(file);
        assertThat(rows)
                .extracting(row -> row.getField("scenario"))
                .containsExactly("status-quo", "conservative", "moderate", "schools-reopen", "lockdown");
        var last = LocalDate.parse(rows.get(0).getField("final_date"));
        assertThat(InventedTakeover.outbreak().shareDuring(Days.of(last, last)))
                .isBetween(
                        Folders.number(rows.get(0), "final_lower_90"), Folders.number(rows.get(0), "final_upper_90"));
        assertThat(temporary.resolve("out/report.html")).content().contains("Deaths a week", "schools-reopen");
    }

    @Test
    void aGreaterAdvantageGivesAGreaterShare() throws IOException {
        project("out", "--advantage", "0.3,0.5,0.7");
        assertThat(Folders.rows(temporary.resolve("out/dominance.csv")).stream()
                        .filter(row -> row.getField("scenario").equals("status-quo"))
                        .map(row -> Folders.number(row, "final_share")))
                .hasSize(3)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void neitherThreadsNorTheWayFilesWereSavedChangeTheResults() throws IOException {
        project("plain", "--threads", 1);
        Folders.edit(
                folder.resolve("contacts.csv"),
                text -> "Contact survey\r\n\r\n"
                        + text.replace(',', ';').replace('.', ',').replace("home", "Household"));
        Folders.edit(
                folder.resolve("measures.csv"),
                text -> text.replace("NO,", "Norway,")
                        .replace("-30,2\n", "-30%,2\n")
                        .replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3/$2/$1"));
        project("untidy", "--threads", 3);
        assertSameFiles(temporary.resolve("plain"), temporary.resolve("untidy"));
    }

    @Test
    void aWatchsUrlGivesWhatItsFileGivesAndGetsTheToken() throws IOException {
        var server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/api/v1/watches/invented/risk.csv", exchange -> {
            var body = Files.readAllBytes(folder.resolve("risk.csv"));
            exchange.sendResponseHeaders(
                    "Bearer s3cret".equals(exchange.getRequestHeaders().getFirst("Authorization")) ? 200 : 401,
                    body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        try {
            var url = "http://localhost:" + server.getAddress().getPort() + "/api/v1/watches/invented";
            project("file");
            projectFrom(url, "url", "--token", "s3cret");
            assertSameFiles(temporary.resolve("file"), temporary.resolve("url"));
            assertThat(projectFrom(url, "refused", "--token", "wr0ng").err())
                    .contains("401")
                    .doesNotContain("wr0ng");
        } finally {
            server.stop(0);
        }
    }

    @Test
    void aPresenceTableGivesWhatARiskTableWithTheSameIntroductionsGives() throws IOException {
        var presence = Files.writeString(
                temporary.resolve("presence.csv"),
                Files.readString(folder.resolve("risk.csv")).replace("destination", "location"));

        project("risk");
        projectFrom(presence, "presence");

        assertSameFiles(temporary.resolve("risk"), temporary.resolve("presence"));
    }

    @Test
    void severalWatchesNeedOneToBeNamed() throws IOException {
        Folders.edit(folder.resolve("risk.csv"), text -> text + "other,SE,2024-11-01,5\n");
        assertRefused(project("out"), "invented, other", "--watch");
        assertRefused(project("out", "--watch", "other"), "no importations into NO");
        assertThat(project("out", "--watch", "invented").exit()).isZero();
    }

    @Test
    void everyMissingInputIsNamedAtOnce() throws IOException {
        Files.delete(folder.resolve("measures.csv"));
        Files.delete(folder.resolve("contacts.csv"));
        assertRefused(project("out"), "NO: these inputs are missing", "contacts (", "mobility (", "school closing (");
    }

    @Test
    void aFitOutOfReachStopsAtItsBudgetAndSaysHowNearItCame() {
        assertRefused(
                project("out", "--tolerance", 0.001, "--budget", 2000),
                "budget of 2,000 simulations",
                "nearest run was at 0.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            measures.csv   | -30,2         | -30,4            | c1_school_closing is 4; it must be from 0 to 3
            people.csv     | 20-64         | Oct-19           | people.csv:3: "Oct-19" is not an age group
            people.csv     | NO,20-64      | NO,65+           | contradicts
            contacts.csv   | work,65+,65+  | pub,65+,65+      | use one of home, school, work, community
            risk.csv       | 10-14,1       | 10-14,-1         | risk.csv:2: daily_introductions is -1
            scenarios.yaml | work:         | wrok:            | wrok
            scenarios.yaml | 2025-02-03    | 2024-02-03       | but scenarios cover 2025-01-20 to 2025-03-05
            """)
    void aBadFileIsRefusedWithItsCause(String file, String good, String bad, String message) throws IOException {
        Folders.edit(folder.resolve(file), text -> text.replace(good, bad));
        assertRefused(project("out", "--scenarios", folder.resolve("scenarios.yaml")), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --prior=death-delay=25..12    | lower bound first
            --prior=delay=3               | use one of reproduction
            --advantage=50                | advantage must be from -1 to 10
            --end=2024-10-01              | in that order
            --fit-until=2024-10-06        | at least 3 whole weeks
            --start=2024-08-26            | cases for 2024-08-19 to 2024-08-25
            --last-importation=2024-09-10 | the importations cover 2024-10-14
            --arrivals-share=15           | from 0 to 1
            """)
    void aBadOptionIsRefusedWithItsCause(String option, String message) {
        assertRefused(project("out", option), message);
    }

    @Test
    void realRegionsFitThePapersWeeksOrAreToldWhatTheyLack() throws IOException {
        folder = Folders.shared("data/europe-2020");
        var risk = Cli.estimate(Folders.shared("data/alpha-uk-2020")).resolve("risk.csv");
        var out = temporary.resolve("real");
        Function<String, Cli> in = place ->
                Cli.run("project", folder, "--location", place, "--importations", risk, "--out", out, "--samples", 100);
        assertRefused(in.apply("ES-CT"), "ES-CT: these inputs are missing", "deaths (");
        assertThat(in.apply("ES-MD").err())
                .contains("2020-09-01 to 2021-02-14, in 10 age groups", "takes 15% of the arrivals in ES");
        assertThat(Folders.rows(out.resolve("fitted-deaths.csv"))).hasSize(20);
        assertThat(Folders.rows(out.resolve("posterior.csv")))
                .hasSize(100)
                .allMatch(row -> Folders.number(row, "distance") <= 0.35);
    }

    private Cli project(String out, Object... options) {
        return projectFrom(folder.resolve("risk.csv"), out, options);
    }

    private Cli projectFrom(Object importations, String out, Object... options) {
        return Cli.run(Stream.concat(
                        Stream.of(
                                "project",
                                folder,
                                "--location",
                                "NO",
                                "--importations",
                                importations,
                                "--out",
                                temporary.resolve(out),
                                "--samples",
                                100),
                        Stream.of(options))
                .toArray());
    }

    private void assertRefused(Cli run, String... messages) {
        assertThat(run.err()).contains(messages);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(temporary.resolve("out/dominance.csv")).doesNotExist();
    }

    private static void assertSameFiles(Path expected, Path actual) throws IOException {
        try (var files = Files.list(expected)) {
            assertThat(files)
                    .isNotEmpty()
                    .allSatisfy(file ->
                            assertThat(actual.resolve(file.getFileName())).hasSameTextualContentAs(file));
        }
    }
}
