package org.landfall.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.cli.Cli;
import org.landfall.testing.Folders;

class DetectCommandTest {
    @TempDir
    Path folder;

    @Test
    void withNoOptionsItRunsThePapersGridAndFindsItsGain() throws IOException {
        Cli.succeed("detect", "--out", folder);

        var medians = Folders.rows(folder.resolve("detection.csv")).stream()
                .collect(Collectors.toMap(
                        row -> Stream.of("channel", "travellers", "fraction", "ihr", "cohort")
                                .map(row::getField)
                                .collect(Collectors.joining(",")),
                        row -> Folders.number(row, "median_day")));
        assertThat(medians).hasSize(3 * (6 + 25 + 19));
        assertThat(medians.get("community,100,,,140000") - medians.get("border,100,0.1,,"))
                .isCloseTo(25, within(2.0));
        assertThat(medians.get("community,500,,,140000") - medians.get("border,500,0.5,,"))
                .isCloseTo(42, within(2.0));
        assertThat(folder.resolve("report.html")).content().contains("Days gained, by tests used");
    }

    @Test
    void withOptionsItRunsOnlyThoseAndSaysWhatWasNeverFound() throws IOException {
        var run = Cli.succeed(
                "detect",
                "--out",
                folder,
                "--travellers",
                40,
                "--border",
                "0,0.3",
                "--runs",
                100,
                "--set",
                "sensitivity=1");

        assertThat(Files.readAllLines(folder.resolve("detection.csv")))
                .hasSize(3)
                .contains("border,40,0,,,,,,100,100,0");
        assertThat(run.out()).contains("never found it");
    }

    @ParameterizedTest
    @CsvSource({
        "--border,5,writing 5% as 0.05",
        "--border,NaN,from 0 to 1",
        "--travellers,0,from 1 to",
        "--runs,0,from 1 to",
        "--community,60000000,more than the population",
        "--set,origin_reproduction=4,lower origin_reproduction",
        "--set,days=1.5,whole number",
        "--set,colour=1,is not a setting",
        "--origin,odd,random"
    })
    void impossibleSettingsAreExplained(String option, String value, String cure) {
        var run = Cli.run("detect", "--out", folder.resolve("out"), option, value);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(cure);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aWatchGetsDetectionForTheDestinationsThatItDescribesAndNothingElseChanges() throws IOException {
        var study = Cli.invented(folder.resolve("study"));
        var described = Cli.estimate(study);
        Folders.edit(study.resolve("watches.yaml"), text -> text.substring(0, text.indexOf("  surveillance")));
        var plain = Cli.estimate(study);

        assertThat(Folders.rows(described.resolve("detected.csv")))
                .extracting(row -> row.getField("destination"))
                .containsOnly("BE", "US");
        assertThat(Folders.rows(plain.resolve("detected.csv"))).isEmpty();
        assertThat(described.resolve("risk.csv")).hasSameTextualContentAs(plain.resolve("risk.csv"));
    }
}
