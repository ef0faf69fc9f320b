package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.testing.Folders;

/** One invented fault to a folder. Read rightly, most give Japan a risk of 38% on 28 November. */
class CasesTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    @TempDir
    Path out;

    private double risk(String destination, String date) throws IOException {
        return Folders.rows(out.resolve("risk.csv")).stream()
                .filter(row -> row.getField("destination").equals(destination)
                        && row.getField("date").equals(date))
                .mapToDouble(row -> Folders.number(row, "probability"))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weekly-figures-in-date-column | 0.38 | 2021-10-24 for 2021-10-18 to 2021-10-24
            monthly-travel-in-date-column | 0.38 |
            feed-column-week-ending       | 0.38 |
            occupancy-column-taken        | 0.38 |
            strata-not-summed             | 0.38 | differ in PROVINCE
            total-row-as-variant          | 0.38 | South Africa (Total)
            unassigned-in-denominator     | 0.38 | South Africa (Unassigned)
            later-blank-keeps-old-figure  | 0.38 | in place of any figure that was reported before it
            trailing-zeros                | 0.38 | ends in zeros
            incomplete-last-week          | 0.38 | look incomplete
            wrong-year-admission          | 0.38 | admissions.csv:35 is 357 days after the rest
            month-only-sequence           | 0.37 | South Africa (2021-11-01 to 2021-11-30)
            travel-stops-silently         | 0.38 | from South Africa (on 2019-11-30)
            travel-trailing-zeros         | 0.01 | all from South Africa (since 2021-11-01)
            cumulative-read-as-new        | 1    | cumulative: true
            descendants-missed            | 0.17 | may include BQ.1; put alias_key.json
            """)
    void theRiskIsRightOrTheFaultIsNamedInTheTerminalAndTheReport(String name, double risk, String note)
            throws IOException {
        var run = Cli.succeed("estimate", CASES.resolve(name), "--out", out);

        assertThat(risk("JP", "2021-11-28")).isCloseTo(risk, within(0.006));
        if (note != null) {
            assertThat(List.of(
                            run.err(),
                            Cli.succeed("check", CASES.resolve(name)).out(),
                            Files.readString(out.resolve("report.html"))))
                    .allSatisfy(text -> assertThat(text).contains(note));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            estimate | only-variant-counts          | 2 | no denominator
            estimate | us-state-codes-as-countries  | 2 | pass --country US
            estimate | airport-codes-as-countries   | 0 | no travellers from France
            estimate | child-clades-missed          | 0 | newer names rose: 26A, 26B
            estimate | targeted-week                | 0 | South Africa (2021-10-25 to 2021-10-31)
            check    | occupancy-column-taken       | 0 | admissions from "new_hospitalizations"
            check    | line-list-not-read           | 0 | 30 sequences
            check    | owid-catalog                 | 0 | 1 location (ES), 2023-01-02 to 2023-01-08
            check    | percent-column-refused       | 0 | sequences, 6 facts
            check    | place-spellings              | 0 | AG, DO, HM, KP, MO, PR, SO, TT, UM, VG
            check    | skip-message-no-cause        | 0 | its columns are location, target_end_date, value
            check    | small-counts-refused         | 0 | middle of their range
            check    | us-state-names-refused       | 0 | US-CA, US-GA, US-TX
            check    | wide-tables-not-read         | 0 | 6 routes
            check    | undated-travel-table         | 2 | it also needs a date
            check    | eurostat-queued              | 1 | queued the request
            """)
    void theCommandSaysWhatItFound(String command, String name, int exit, String text) {
        var run = command.equals("check")
                ? Cli.run(command, CASES.resolve(name))
                : Cli.run(command, CASES.resolve(name), "--out", out);

        assertThat(run.out() + run.err()).contains(text);
        assertThat(run.exit()).isEqualTo(exit);
    }

    @Test
    void placeholderZerosDoNotLoseTheCrossing() throws IOException {
        Cli.succeed("estimate", CASES.resolve("trailing-zeros"), "--out", out);

        assertThat(risk("JP", "2021-12-12")).isCloseTo(0.76, within(0.01));
        assertThat(out.resolve("crossings.csv")).content().contains("JP,0.5,2021-12-03");
    }

    @Test
    void aWatchCanTakeItsSeriesAsReported() throws IOException {
        var watches = Files.writeString(
                out.resolve("w.yaml"),
                Files.readString(CASES.resolve("trailing-zeros/watches.yaml")) + "  take_as_reported: true\n");
        Cli.succeed("estimate", CASES.resolve("trailing-zeros"), "--watches", watches, "--out", out);

        assertThat(risk("JP", "2021-11-28")).isCloseTo(0.23, within(0.01));
    }

    @Test
    void aBacklogCountsOnceAndIsNotProjected() throws IOException {
        var run = Cli.succeed("estimate", CASES.resolve("backlog-spike"), "--out", out);
        var last = Folders.rows(out.resolve("risk.csv")).stream()
                .reduce((one, next) -> next)
                .orElseThrow();

        assertThat(run.err()).contains("backlog", "2021-11-27");
        assertThat(Folders.number(last, "daily_introductions")).isCloseTo(0.093, within(0.005));
    }

    @Test
    void eurostatsTotalIsNotAddedToItsParts() throws IOException {
        assertThat(Cli.succeed("estimate", CASES.resolve("eurostat-schedule"), "--out", out)
                        .out())
                .containsPattern("Portugal +17% +12% to 23%");
    }

    @Test
    void aStatedCountryMakesStatesOfTheCodesAndOfTheOrigins() throws IOException {
        var study = Folders.copy(CASES.resolve("us-state-codes-as-countries"), out.resolve("study"));
        Files.writeString(study.resolve("populations.csv"), "location,population\nDelaware,1000000\n");
        Cli.succeed("estimate", study, "--country", "US", "--out", out);

        assertThat(risk("US-CA", "2021-11-28")).isCloseTo(0.91, within(0.006));
    }

    @Test
    void sharesReadsAFileByTheEntryBesideIt() throws IOException {
        var file = Files.writeString(
                out.resolve("wide.csv"), "week_ending,BA.1,BA.2\n2030-01-06,90,10\n2030-01-13,70,30\n");
        Files.writeString(out.resolve("feeds.yaml"), "- {id: wide, path: wide.csv, location: NL}");

        assertThat(Cli.succeed("shares", file, "--as-of", "2030-01-13", "--out", out.resolve("out/shares.csv"))
                        .out())
                .contains("NL", "BA.2");
    }
}
