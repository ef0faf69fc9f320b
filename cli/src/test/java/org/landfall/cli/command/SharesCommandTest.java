package org.landfall.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.cli.Cli;
import org.landfall.testing.Folders;
import org.landfall.testing.Needs;
import org.landfall.testing.Program;

class SharesCommandTest {
    @TempDir
    Path folder;

    private Path counts(int days) throws IOException {
        var csv = new StringBuilder("location,variant,date,variant_count\n");
        for (int day = 0; day < days; day++) {
            var date = LocalDate.of(2024, 9, 1).plusDays(day);
            csv.append("US-MA,24A,%s,%d\nUS-MA,=new,%1$s,%d\nUS-NY,24A,%1$s,9\n".formatted(date, 60 - day, day));
        }
        return Files.writeString(folder.resolve("counts.csv"), csv);
    }

    @Test
    void laterCountsChangeNothingAsOfADate() throws IOException {
        Cli.succeed("shares", counts(30), "--as-of", "2024-09-30", "--horizon", 5, "--out", folder.resolve("a.csv"));
        Cli.succeed("shares", counts(55), "--as-of", "2024-09-30", "--horizon", 5, "--out", folder.resolve("b.csv"));

        assertThat(folder.resolve("a.csv")).hasSameBinaryContentAs(folder.resolve("b.csv"));
        assertThat(Folders.rows(folder.resolve("a.csv")))
                .hasSize(2 * 2 * 37)
                .extracting(row -> row.getField("variant"))
                .containsOnly("24A", "'=new");
    }

    @Test
    void theHubGetsMeansAndAHundredPathsThatEachAddUpToOne() throws IOException {
        Cli.succeed(
                "shares", counts(30), "--as-of", "2024-10-09", "--format", "hub", "--out", folder.resolve("hub.csv"));
        var rows = Folders.rows(folder.resolve("hub.csv"));
        var sums = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> Stream.of("location", "target_date", "output_type_id")
                                .map(row::getField)
                                .toList(),
                        Collectors.summingDouble(row -> Folders.number(row, "value"))));

        assertThat(rows.get(0).getHeader())
                .containsExactly(
                        "nowcast_date", "target_date", "clade", "location", "output_type", "output_type_id", "value");
        assertThat(sums)
                .hasSize(52 * 42 * 101)
                .containsKeys(List.of("MA", "2024-10-19", "MA99"), List.of("PR", "2024-09-08", ""));
        assertThat(sums.values()).allMatch(sum -> Math.abs(sum - 1) < 1e-9);
    }

    @Test
    void aLineageThatIsAskedForHasItsDescendants() throws IOException {
        var counts = Files.writeString(folder.resolve("counts.csv"), """
        location,variant,date,variant_count
        FR,BA.5,2022-09-01,100
        FR,BF.7,2022-09-01,700
        FR,BA.2,2022-09-01,200
        """);
        Files.writeString(folder.resolve("alias_key.json"), "{\"BA\": \"B.1.1.529\", \"BF\": \"B.1.1.529.5.2.1\"}");
        var out = folder.resolve("shares.csv");

        Cli.succeed("shares", counts, "--as-of", "2022-09-01", "--clades", "BA.5", "--out", out);

        assertThat(Folders.rows(out))
                .filteredOn(row -> row.getField("variant").equals("BA.5")
                        && row.getField("date").equals("2022-09-01"))
                .singleElement()
                .satisfies(row -> assertThat(Folders.number(row, "share")).isBetween(0.75, 0.85));
    }

    @Test
    void cladesThatNoSequenceIsOfAreRefused() throws IOException {
        var run = Cli.run(
                "shares", counts(30), "--as-of", "2024-10-09", "--tasks", "task.jsn", "--out", folder.resolve("a.csv"));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("no sequence is of task.jsn");
    }

    @Test
    void anAliasKeyThatIsNamedAndCannotBeReadIsRefused() throws IOException {
        var key = Files.writeString(folder.resolve("key.json"), "{\"BA\": \"B.1.1.529\",}");

        var run = Cli.run(
                "shares", counts(30), "--as-of", "2024-10-09", "--alias-key", key, "--out", folder.resolve("a.csv"));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("key.json: it cannot be read as Pango's alias key");
    }

    private Path tasks() throws IOException {
        return Files.writeString(folder.resolve("tasks.json"), """
     {"rounds": [
       {"model_tasks": [{"task_ids": {"nowcast_date": {"required": ["2024-10-02"]}, "clade": {"required": ["23I", "other"]}}}]},
       {"model_tasks": [{"task_ids": {"nowcast_date": {"required": ["2024-10-09"]}, "clade": {"required": ["24A", "24F", "other"]}}}]}]}""");
    }

    @Test
    void anotherReaderFindsTheHubsTypesAndTheRoundsCladesInParquet() throws Exception {
        Needs.that(Files.exists(Path.of("../tools/node_modules/@duckdb")), "DuckDB: npm install --prefix tools");
        var file = folder.resolve("2024-10-09-team-model.parquet");
        Cli.succeed(
                "shares", counts(30), "--as-of", "2024-10-09", "--format", "hub", "--tasks", tasks(), "--out", file);

        var answers = Program.start(
                        Needs.program("node"),
                        "../tools/query-parquet.mjs",
                        file,
                        "select string_agg(column_type, ' ') from (describe file)",
                        "select string_agg(distinct clade, ' ' order by clade), min(target_date), max(target_date), count(distinct location) from file",
                        "select output_type, count(*), count(distinct output_type_id) from file group by 1 order by 1",
                        "select max(abs(total - 1)) < 1e-9, min(least) >= 0 from (select sum(value) total, min(value) as least from file group by location, target_date, output_type_id)")
                .output();

        assertThat(answers.lines())
                .containsExactly(
                        "DATE DATE VARCHAR VARCHAR VARCHAR VARCHAR DOUBLE",
                        "24A 24F other,2024-09-08,2024-10-19,52",
                        "mean," + 52 * 42 * 3 + ",0",
                        "sample," + 52 * 42 * 3 * 100 + ",5200",
                        "true,true");
    }

    @Test
    void aDateThatIsNoRoundIsRefused() throws IOException {
        var run = Cli.run(
                "shares",
                counts(30),
                "--as-of",
                "2024-10-10",
                "--format",
                "hub",
                "--tasks",
                tasks(),
                "--out",
                folder.resolve("a.csv"));

        assertThat(run.err()).contains("tasks.json", "no round with the nowcast date 2024-10-10");
    }

    @Test
    void aDateBeforeAllSequencesIsRefused() throws IOException {
        var run = Cli.run("shares", counts(3), "--as-of", "2020-01-01", "--out", folder.resolve("a.csv"));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("no usable sequences that were known by 2020-01-01");
    }
}
