package org.landfall.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.cli.Cli;
import org.landfall.testing.Folders;

/** The radar and all variants' shares, on real counts. */
class RadarCommandTest {
    @TempDir
    Path folder;

    private Path studyOf(String... files) throws IOException {
        var study = Files.createDirectory(folder.resolve("study"));
        for (var file : files) {
            Files.copy(Folders.shared("data/lineages/" + file), study.resolve(file));
        }
        return study;
    }

    @Test
    void itRanksAFileAsOfADate() throws IOException {
        var out = folder.resolve("radar.csv");

        var run = Cli.succeed(
                "radar", Folders.shared("data/lineages/europe-2023-2026.csv"), "--as-of", "2025-05-25", "--out", out);

        assertThat(Folders.rows(out))
                .filteredOn(row -> row.getField("state").equals("rising"))
                .map(row -> row.getField("variant"))
                .containsExactlyInAnyOrder("XFG", "NB.1.8.1");
        assertThat(run.out()).contains("credibly rising in more than one place");
    }

    @Test
    void hundredsOfLineagesAndNoWatchAreAStudy() throws IOException {
        var out = Cli.estimate(studyOf("us-pango-2022.tsv", "alias_key.json"), "--as-of", "2022-10-01");

        var sums = Folders.rows(out.resolve("variants.csv")).stream()
                .collect(Collectors.groupingBy(
                        row -> row.getField("location") + row.getField("date"),
                        Collectors.summingDouble(row -> Folders.number(row, "share"))));
        assertThat(sums.values()).isNotEmpty().allMatch(sum -> Math.abs(sum - 1) < 1e-4);
        assertThat(Folders.rows(out.resolve("radar.csv")))
                .hasSizeBetween(10, 30)
                .first()
                .satisfies(row -> assertThat(row.getField("variant")).startsWith("BQ.1"));
    }

    @Test
    void withSequencesThreeWeeksLateEveryVariantThatBecameCommonIsFlaggedByThreePercent() throws IOException {
        Cli.succeed("backtest", studyOf("europe-2023-2026.csv"), "--sequences-lag", 21, "--out", folder);

        var flags = Folders.rows(folder.resolve("flags.csv"));
        assertThat(flags)
                .filteredOn(row -> !row.getField("common_on").isEmpty())
                .hasSizeGreaterThan(2)
                .allSatisfy(
                        row -> assertThat(Folders.number(row, "known_share")).isLessThan(0.03));
        assertThat(flags)
                .filteredOn(row -> row.getField("went_on_rising").equals("false"))
                .hasSizeLessThanOrEqualTo(flags.size() * 15 / 100);
    }

    @Test
    void theAliasKeyMayComeFromAFeed() throws IOException {
        var study = studyOf("us-pango-2022.tsv");
        Files.writeString(
                study.resolve("feeds.yaml"),
                "- {id: key, format: pango-aliases, path: '" + Folders.shared("data/lineages/alias_key.json") + "'}");
        var polled = Cli.estimate(study);
        Files.delete(study.resolve("feeds.yaml"));
        var without = Cli.estimate(study);
        Files.copy(Folders.shared("data/lineages/alias_key.json"), study.resolve("alias_key.json"));

        assertThat(polled.resolve("radar.csv"))
                .hasSameBinaryContentAs(Cli.estimate(study).resolve("radar.csv"))
                .content()
                .isNotEqualTo(Files.readString(without.resolve("radar.csv")));
    }

    @Test
    void aHierarchyCountsChildCladesWithTheirParent() throws IOException {
        var given = Folders.shared("cases/child-clades-missed");
        var study = Folders.copy(given, folder.resolve("study"));
        Folders.copy(given.resolve("src"), study.resolve("src"));
        Files.writeString(study.resolve("hierarchy.tsv"), "clade\tparent\n26A\t25C\n26B\t25C\n");

        var shares = Folders.rows(Cli.estimate(study).resolve("shares.csv")).stream()
                .filter(row -> row.getField("location").equals("US")
                        && row.getField("basis").equals("observed"))
                .toList();

        assertThat(Folders.number(shares.get(shares.size() - 1), "share")).isCloseTo(0.8, within(0.05));
    }
}
