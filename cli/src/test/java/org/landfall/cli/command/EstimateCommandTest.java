package org.landfall.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.cli.Cli;
import org.landfall.testing.Folders;

class EstimateCommandTest {
    @TempDir
    Path folder;

    @Test
    void theAlphaStudyMatchesTheIndependentImplementation() throws IOException {
        var ours = Folders.rows(
                        Cli.estimate(Folders.shared("data/alpha-uk-2020")).resolve("risk.csv"))
                .stream()
                .collect(Collectors.toMap(row -> row.getField("destination") + row.getField("date"), row -> row));
        var expected = Folders.rows(Folders.shared("expected/alpha-risk.csv"));

        assertThat(ours).hasSize(196 * 77);
        assertThat(expected)
                .isNotEmpty()
                .allSatisfy(row -> Stream.of("daily_introductions", "probability")
                        .forEach(column -> {
                            double theirs = Folders.number(row, column);
                            assertThat(Folders.number(
                                            ours.get(row.getField("destination") + row.getField("date")), column))
                                    .isCloseTo(theirs, within(Math.max(1e-9, 1e-6 * theirs)));
                        }));
    }

    @Test
    void aBadRowIsNamedAndNothingIsWritten() throws IOException {
        Files.writeString(
                Cli.invented(folder).resolve("more.csv"),
                "location,date,admissions\nPT,2030-01-01,3\nPT,2030-01-02,-3\n");
        var run = Cli.run("estimate", folder, "--out", folder.resolve("out"));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("more.csv:3: ", "-3 is not a count");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aWatchThatLacksDataSaysWhich() throws IOException {
        Folders.edit(Cli.invented(folder).resolve("watches.yaml"), yaml -> yaml.replace("[PT]", "[NO]"));
        var run = Cli.run("estimate", folder, "--out", folder.resolve("out"));

        assertThat(run.exit()).as("presence needs neither").isZero();
        assertThat(run.err()).contains("demo: no admissions for Norway", "demo: no travellers from Norway");
    }

    @Test
    void aVariantThatIsInNoSequenceIsBadInput() throws IOException {
        Files.writeString(Cli.invented(folder).resolve("watches.yaml"), "- {id: w, variant: Exampel}");

        var run = Cli.run("estimate", folder, "--out", folder.resolve("out"));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("Exampel is in none of the sequences", "check its spelling");
    }

    @Test
    void oneFileOfSequencesAndAShortWatchAnswerForToday() throws IOException {
        var today = LocalDate.now(ZoneOffset.UTC);
        Files.writeString(folder.resolve("watches.yaml"), "- {id: w, variant: V}");
        Files.writeString(
                folder.resolve("sequences.csv"),
                "location,variant,date,variant_count,total_count\nKE,V,%s,9,90\nKE,V,%s,20,90\n"
                        .formatted(today.minusDays(42), today.minusDays(35)));

        var presence = Folders.rows(Cli.estimate(folder).resolve("presence.csv")).stream()
                .filter(row -> row.getField("date").equals(today.toString()))
                .toList();

        assertThat(presence)
                .hasSizeGreaterThan(230)
                .noneMatch(row -> row.getField("basis").equals("forecast"));
        assertThat(presence)
                .filteredOn(row -> row.getField("confirmed").equals("true"))
                .extracting(row -> row.getField("location"))
                .containsExactly("KE");
    }

    @Test
    void oneTargetedWeekIsNamedAndDecidesNobodysGrowth() throws IOException {
        var run = Cli.succeed("estimate", Folders.shared("cases/targeted-week"), "--out", folder);

        assertThat(run.err()).contains("left out of shares and growth: South Africa (2021-10-25 to 2021-10-31)");
        assertThat(Folders.rows(folder.resolve("growth.csv")))
                .filteredOn(row -> row.getField("location").equals("ZA"))
                .singleElement()
                .satisfies(
                        row -> assertThat(Folders.number(row, "growth_per_day")).isCloseTo(0.12, within(0.02)));
        assertThat(Folders.rows(folder.resolve("shares.csv")))
                .filteredOn(row -> row.getField("location").equals("JP"))
                .isNotEmpty()
                .allMatch(row -> Folders.number(row, "share") < 0.01);
    }

    @Test
    void aMistakeInAWatchNamesItsLine() throws IOException {
        Folders.edit(Cli.invented(folder).resolve("watches.yaml"), yaml -> yaml + "- id: second\n");

        assertThat(Cli.run("estimate", folder, "--out", folder.resolve("out")).err())
                .contains("watches.yaml:8: variant is missing");
    }

    @Test
    void flagsBeatVariablesWhichBeatTheConfigFile() throws IOException {
        var study = Cli.invented(folder.resolve("study"));
        var config = Files.writeString(
                folder.resolve("config.yaml"), "port: 1\nas_of: 2030-04-10\nout: " + folder.resolve("out"));
        var variable = Map.of("LANDFALL_AS_OF", "2030-04-20");

        assertThat(Cli.run("estimate", study, "--config", config).out()).contains("admissions to 2030-04-09");
        assertThat(Cli.runWith(variable, "estimate", study, "--config", config).out())
                .contains("admissions to 2030-04-19");
        assertThat(Cli.runWith(variable, "estimate", study, "--config", config, "--as-of", "2030-04-30")
                        .out())
                .contains("admissions to 2030-04-29");
    }

    @ParameterizedTest
    @CsvSource({
        "estimate nowhere --out x, nowhere: there is no such file or folder",
        "estimate . --out x --as-of soon, is not a date",
        "estimate . --out x --config nothing.yaml, nothing.yaml: it cannot be read",
        "serve --bootstrap-servers x:1, go together",
        "frobnicate, Usage"
    })
    void badUsageExitsWithTwo(String args, String message) {
        var run = Cli.run((Object[]) args.split(" "));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message).doesNotContain("Exception");
    }

    @Test
    void badRowsCanBeSkippedAndCheckSaysWhatWasUnderstood() throws IOException {
        var clean = Cli.estimate(Cli.invented(folder));
        Files.writeString(
                folder.resolve("more.csv"),
                "location,date,admissions\nIS,2030-01-01,3\nIS,2030-01-02,-3\nIS,2030-01-09,900\nIS,2030-01-10,3\n");
        Files.writeString(
                folder.resolve("watches.yaml"),
                "- {id: x, variant: Example, origins: [IS], start: 2030-01-01, preset: alpha-2020}\n",
                StandardOpenOption.APPEND);
        var check = Cli.run("check", folder);

        assertThat(Cli.estimate(folder, "--skip-bad-rows").resolve("risk.csv"))
                .hasSameBinaryContentAs(clean.resolve("risk.csv"));
        assertThat(check.exit()).isEqualTo(2);
        assertThat(check.out())
                .containsSubsequence(
                        "more.csv: admissions, 3 facts",
                        "60 routes from PT",
                        "IS (7 days, the first 2030-01-02)",
                        "backlog",
                        "admissions in Iceland (2030-01-09)",
                        "demo can be computed",
                        "x can be computed in part",
                        "no travellers from Iceland",
                        "more.csv:3: ");
    }
}
