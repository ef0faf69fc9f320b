package org.landfall.connectors.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.ReadOptions;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.fact.Fact;
import org.landfall.model.series.Days;

class UntidyFilesTest {
    private static final String CLEAN = """
            location,start_date,end_date,admissions
            GB,2020-12-28,2021-01-03,1234
            CI,2021-01-04,2021-01-10,2345.5
            NA,2021-01-11,2021-01-17,12
            GR,2021-01-18,2021-01-24,0
            """;

    @TempDir
    Path folder;

    private Findings findings;
    private ReadOptions options = ReadOptions.DEFAULT;

    private Set<Fact> read(byte[] content) throws IOException {
        var file = Files.write(folder.resolve("a.csv"), content);
        findings = new Findings();
        var facts = new HashSet<Fact>();
        new StudyReader(new TableReader(options, findings), bytes -> {})
                .read(new StudyFiles(List.of(file), null))
                .facts()
                .forEach(facts::add);
        return facts;
    }

    private Set<Fact> read(String content) throws IOException {
        return read(content.getBytes(UTF_8));
    }

    private void assertAsClean(byte[] content) throws IOException {
        var clean = read(CLEAN);
        assertThat(read(content)).hasSize(4).isEqualTo(clean);
        assertThat(findings.badRows()).isEmpty();
    }

    private static byte[] gzip(byte[] content, int times) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            for (int i = 0; i < times; i++) {
                out.write(content);
            }
        }
        return bytes.toByteArray();
    }

    static Stream<String> spellings() {
        return Stream.of(
                CLEAN.replace(',', '\t').replace("\n", "\r"),
                CLEAN.replace(",", " , ").replace("\n", "\r\n\r\n"),
                CLEAN.replace(',', ';').replace("1234", "1.234").replace("2345.5", "2.345,5"),
                CLEAN.replace("1234", "\"1,234\"").replace("2345.5", "2\u00a0345.5"),
                "sep=,\nWeekly report,,,\n,,,\n"
                        + CLEAN.replace(
                                "location,start_date,end_date,admissions",
                                "Country,Start Date,END-DATE,Hospital admissions")
                        + "World,2021-01-04,2021-01-10,9\nSource: a survey of 2021\n",
                CLEAN.replace("GB", "uk")
                        .replace("CI", "CÔTE D’IVOIRE")
                        .replace("NA", "nam")
                        .replace("GR", "EL"),
                CLEAN.replaceAll("(\\d{4})-(\\d\\d)-(\\d\\d)", "$3/$2/$1"),
                CLEAN.replaceAll("20(\\d\\d)-(\\d\\d)-(\\d\\d)", "$2/$3/$1"),
                "location,year_week,admissions\nGB,2020-53,1234\nCI,2021-W01,2345.5\nNA,202102,12\nGR,2021W3,0",
                "location,year,week,admissions\nGB,2020,53,1234\nCI,2021,1,2345.5\nNA,2021,2,12\nGR,2021,3,0",
                "location,week ending,admissions\nGB,3 Jan 2021,1234\nCI,\"Sunday, January 10th, 2021\",2345.5\nNA,44213,12\nGR,2021-01-24T00:00:00,0");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void anotherSpellingGivesTheSameFacts(String content) throws IOException {
        assertAsClean(content.getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void anotherEncodingGivesTheSameFactsPackedOrNot(String encoding) throws IOException {
        var content =
                ((encoding.equals("UTF-8") ? "\ufeff" : "") + CLEAN.replace("CI", "Côte d’Ivoire")).getBytes(encoding);

        assertAsClean(content);
        assertAsClean(gzip(content, 1));
    }

    @Test
    void aWorkbookGivesTheSameFacts() throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("About").value(0, 0, "Invented");
            var sheet = workbook.newWorksheet("Data");
            var lines = CLEAN.lines().map(line -> line.split(",")).toList();
            IntStream.range(0, 4).forEach(column -> sheet.value(2, column, lines.get(0)[column]));
            for (int i = 1; i < lines.size(); i++) {
                sheet.value(2 + i, 0, lines.get(i)[0]);
                sheet.value(2 + i, 1, LocalDate.parse(lines.get(i)[1]));
                sheet.style(2 + i, 1).format("dd/mm/yyyy").set();
                sheet.value(2 + i, 2, LocalDate.parse(lines.get(i)[2]));
                sheet.value(2 + i, 3, Double.parseDouble(lines.get(i)[3]));
            }
        }

        assertAsClean(bytes.toByteArray());
    }

    @Test
    void soDoesAWorkbookWithoutStyles() throws IOException {
        var file = folder.resolve("plain.xlsx");
        try (var out = Files.newOutputStream(file);
                var workbook = new Workbook(out, "test", "1.0")) {
            var sheet = workbook.newWorksheet("Data");
            var lines = CLEAN.lines().map(line -> line.split(",")).toList();
            IntStream.range(0, 4 * lines.size()).forEach(i -> sheet.value(i / 4, i % 4, lines.get(i / 4)[i % 4]));
        }
        try (var zip = FileSystems.newFileSystem(file)) {
            Files.delete(zip.getPath("xl/styles.xml"));
        }

        assertAsClean(Files.readAllBytes(file));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8", "UTF-16", "windows-1252"})
    void aWatchFileIsReadInTheEncodingsThatTablesAre(Charset encoding) throws IOException {
        var file = Files.writeString(
                folder.resolve("w.yaml"),
                "- {id: w, variant: Ómicron, origins: [ZA], start: 2022-01-01, preset: omicron-2021}",
                encoding);

        assertThat(WatchFile.read(file, null).get(0).variant()).isEqualTo("Ómicron");
    }

    @ParameterizedTest
    @CsvSource({
        "mmwr_week, 2020-53, 2020-12-27, 2021-01-02",
        "epiweek, 202501, 2024-12-29, 2025-01-04",
        "date, 2025-EW53, 2025-12-28, 2026-01-03",
        "date, 2026-W01, 2025-12-29, 2026-01-04",
        "date, 2024-02, 2024-02-01, 2024-02-29",
        "month, Mar 2021, 2021-03-01, 2021-03-31"
    })
    void weeksAndMonthsCoverTheirDays(String column, String text, LocalDate start, LocalDate end) throws IOException {
        assertThat(read("location," + column + ",admissions\nUS," + text + ",1"))
                .extracting(fact -> fact.report().period())
                .containsExactly(Days.of(start, end));
    }

    @Test
    void whatIsAmbiguousIsNotGuessedUntilAnOptionSettlesIt() throws IOException {
        var content = "location;date;admissions\nGB;03/04/2021;1.234\n";
        assertThatThrownBy(() -> read(content))
                .hasMessageEndingWith(
                        "a.csv:2: \"03/04/2021\" could be 3 April or 4 March; pass --date-order dmy or mdy");

        options = new ReadOptions(ReadOptions.DateOrder.MDY, null, ReadOptions.Weeks.ISO, null);
        assertThatThrownBy(() -> read(content))
                .hasMessageEndingWith("\"1.234\" could be 1234 or 1.234; pass --decimal point or comma");

        options = new ReadOptions(ReadOptions.DateOrder.MDY, ReadOptions.Decimal.COMMA, ReadOptions.Weeks.ISO, null);
        assertThat(read(content)).isEqualTo(read("location,date,admissions\nGB,2021-03-04,1234"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GB,V,2021-01-02,-1,5       | -1 is not a count
            GB,V,2021-01-02,6,5        | the count 6 is above its total 5
            GB,V,2021-01-01,2,5        | this conflicts with
            GB,V,2021-02-29,1,5        | "2021-02-29" is not in the calendar
            GB,V,2021-W53,1,5          | 2021 has no ISO week 53
            GB,V,9999-01-01,1,5        | check the year
            Narnia,V,2021-01-02,1,5    | "Narnia" is not a known place
            GB,V,2021-01-02,some,5     | variant_count: "some" is not a number
            GB,V,2021-01-02,1,5,000    | more cells than the header
            GB,V,2021-01-02,1          | the row ends before its total_count
            """)
    void aBadRowIsNamedByItsLineAndTheRestAreKept(String row, String reason) throws IOException {
        assertThat(read("location,variant,date,variant_count,total_count\nGB,V,2021-01-01,1,5\n\n" + row
                        + "\nGB,V,2021-01-01,1,5\n"))
                .hasSize(1);
        assertThat(findings.badRows()).singleElement().asString().contains("a.csv:4: ", reason);
    }

    @Test
    void aMissingFigureIsNoFactAndIsMentioned() throws IOException {
        assertThat(read("location,date,admissions\nNA,2021-01-01,NA\nNA,2021-01-02,\nNA,2021-01-03,0"))
                .hasSize(1);
        assertThat(findings.mentions()).singleElement().asString().contains("not as zero (2 rows: line 2, line 3)");
    }

    @Test
    void aTableThatIsNearlyRightIsToldWhatItLacks() throws IOException {
        assertThat(read("place_of_care,date,admissions\nGB,2021-01-01,1")).isEmpty();
        assertThat(findings.mentions())
                .singleElement()
                .asString()
                .contains("its columns are place_of_care, date, admissions; for admissions it also needs location");
        assertThat(findings.proposals()).singleElement().asString().contains("location: \"place_of_care\"");
    }

    @Test
    void filesBeyondTheLimitsOrCutShortAreRefused() throws IOException {
        var header = gzip(CLEAN.getBytes(UTF_8), 1);
        var bomb = new ByteArrayOutputStream();
        bomb.write(header);
        bomb.write(gzip("\n".repeat(1 << 20).getBytes(UTF_8), 80));

        assertThatThrownBy(() -> read(bomb.toByteArray())).hasMessageContaining("300 times its size");
        assertThatThrownBy(() -> read(CLEAN + "x".repeat(3 << 20)))
                .hasMessageContaining("a.csv:6: ", "longer than 1 MiB");
        assertThatThrownBy(() -> read(Arrays.copyOf(header, header.length - 12)))
                .hasMessageContaining("cut short or damaged");
    }

    @Test
    void aWatchFindsSubLineagesThroughThePangoKey() throws IOException {
        Files.writeString(
                folder.resolve("key.json"),
                "{\"B\": \"\", \"AY\": \"B.1.617.2\", \"BA\": \"B.1.1.529\", \"BQ\": \"B.1.1.529.5.3.1.1.1.1\", \"XBB\": [\"BJ.1\", \"BM.1\"]}");
        var file = Files.writeString(
                folder.resolve("w.yaml"),
                "- {id: w, variant: Five, aliases: [B.1.1.529.5.*, 22B], alias_key: key.json, origins: [NO, Namibia], start: 2022-01-01, preset: omicron-2021}");
        var watch = WatchFile.read(file, null).get(0);

        assertThat(watch.origins()).containsExactly("NA", "NO");
        assertThat(watch.variantNames())
                .accepts("five", "22b", "BA.5", "ba.5.2", "BQ.1.1")
                .rejects("BA.52", "BA.2", "AY.4", "XBB.1", "22B.1");
    }
}
