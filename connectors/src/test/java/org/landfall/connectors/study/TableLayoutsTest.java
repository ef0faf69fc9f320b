package org.landfall.connectors.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.landfall.model.BadInputException;

/** Tables are written with a slash for each line end, and the facts that they must give with a semicolon between. */
class TableLayoutsTest {
    private Reading read;

    @BeforeEach
    void start(@TempDir Path folder) {
        read = new Reading(folder);
    }

    private List<String> facts(String table, String settings) throws Exception {
        var text = table.replace(" / ", "\n") + "\n";
        return settings == null ? read.of(text) : read.of(text, settings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            location,date,month,admissions / GB,2030-01-01,1,31 / GB,2030-02-01,2,28 | | GB 2030-01-01 to 2030-01-31 31; GB 2030-02-01 to 2030-02-28 28
            location,date,month,admissions / GB,2030-01-01,1,3 / GB,2030-01-02,1,4 | | GB 2030-01-01 3; GB 2030-01-02 4
            location,date,week,admissions / GB,2030-01-09,2,7 / GB,2030-01-16,3,14 | | GB 2030-01-07 to 2030-01-13 7; GB 2030-01-14 to 2030-01-20 14
            location,date,cumulative_admissions / GB,2030-01-01,100 / GB,2030-01-02,130 / GB,2030-01-05,190 | | GB 2030-01-02 30; GB 2030-01-03 to 2030-01-05 60
            location,date,admissions_7day_sum,admissions_28day_sum / GB,2030-01-07,70,280 | | GB 2030-01-01 to 2030-01-07 70
            origin,destination,year,passengers / ZA,JP,2029,365 | | ZA JP 2029-01-01 to 2029-12-31 365
            origin,destination,year,quarter,passengers / ZA,JP,2029,Q2,91 | | ZA JP 2029-04-01 to 2029-06-30 91
            to,arrivals / Japan,900 | origin: ZA, start_date: 2030-01-01, end_date: 2030-03-31, columns: {travellers: arrivals} | ZA JP 2030-01-01 to 2030-03-31 900
            location,date,admissions / GB,2030-01-01,<5 / GB,2030-01-02,1-4 / GB,2030-01-03,* / GB,2030-01-XX,9 | | GB 2030-01-01 2.5; GB 2030-01-02 2.5
            location,variant,date,count / GB,A,2030-01-01,* / GB,B,2030-01-01,9 | | GB A 2030-01-01 0/0; GB B 2030-01-01 9
            location,date,admissions,as_of / GB,2030-01-01,5,2030-01-02 / GB,2030-01-01,,2030-01-03 | | GB 2030-01-01 5; GB 2030-01-01 retracted
            location,variant,date,percent / GB,A,2030-01-01,0.5 | | GB A 2030-01-01 0.005
            location,variant,date,share / GB,A,2030-01-01,12 / GB,A,2030-01-02,0.5 / GB,A,2030-01-03,40 | | GB A 2030-01-01 0.12; GB A 2030-01-02 0.005; GB A 2030-01-03 0.4
            location,variant,date,count,percent / GB,A,2030-01-01,4,8 | | GB A 2030-01-01 0.08/50
            location,date,BA.1,BA.11,BA.1.1,total / GB,2030-01-01,1,2,3,10 | | GB BA.1 2030-01-01 1/10; GB BA.1.1 2030-01-01 3/10; GB BA.11 2030-01-01 2/10
            location,date,BA.1,BA.2,Total sequenced / GB,2030-01-01,1,2,10 | | GB BA.1 2030-01-01 1/10; GB BA.2 2030-01-01 2/10
            location,date,Nova,Other,id / GB,2030-01-01,12.5,87.5,7 | | GB Nova 2030-01-01 0.125; GB Other 2030-01-01 0.875
            location,date,Nova,Vela / GB,2030-01-01,1,2 | variant_columns: [Nova, Vela] | GB Nova 2030-01-01 1; GB Vela 2030-01-01 2
            destination,year,Tonga,NA,Total / NA,2029,5,9,14 | | TO NA 2029-01-01 to 2029-12-31 5
            ,DE,FR / ES,1,2 | date: 2030-01 | ES DE 2030-01-01 to 2030-01-31 1; ES FR 2030-01-01 to 2030-01-31 2
            location,date,admissions / Bavaria,2030-01-01,1 / BE,2030-01-01,2 / Germany,2030-01-01,9 | country: DE | DE 2030-01-01 9; DE-BE 2030-01-01 2; DE-BY 2030-01-01 1
            location,date,admissions / 06,2030-01-01,1 / US,2030-01-01,9 | country: US | US 2030-01-01 9; US-CA 2030-01-01 1
            country,state,date,admissions / US,Texas,2030-01-01,1 / US,Ohio,2030-01-01,2 | country: US | US-OH 2030-01-01 2; US-TX 2030-01-01 1
            location,date,admissions / Georgia,2030-01-01,1 / Armenia,2030-01-01,2 | | AM 2030-01-01 2; GE 2030-01-01 1
            """)
    void aTableGivesItsFacts(String table, String settings, String facts) throws Exception {
        assertThat(facts(table, settings)).containsExactly(facts.split("; "));
        assertThat(read.findings.badRows()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            province           | A,10 / B,10 / C,10                                                  | 30
            province           | A,10 / B,20 / Total,31                                              | 31
            province           | A,10 / B,20 / Belgium,30                                            | 30
            province           | A,10 / B,20 / ,30                                                   | 30
            province           | A,10 / B,20 / ,4                                                    | 34
            province           | A,10 / B,20 / Total,NA                                              | 30
            age_group          | 0-17,1 / 18+,20 / 65+,15                                            | 21
            age_group          | Y_LT15,1 / Y15-64,2 / Y_GE65,4 / Y_GE80,3                 | 7
            sex                | M,6 / F,4 / T,10                                                    | 10
            age_group,sex      | All,M,10 / All,F,20 / 0-49,All,5 / 50+,All,25                       | 30
            age_group,sex      | 0-49,M,1 / 0-49,F,2 / 0-49,Total,3 / 50+,M,4 / 50+,F,5              | 12
            region,province    | N,A,1 / N,B,2 / N,Total,3 / S,C,4                                   | 7
            bundesland,state_id| Bundesgebiet,00,30 / Bayern,09,10 / Berlin,11,20                    | 30
            """)
    void partsAreAddedUpAndNoTotalIsCountedTwice(String strata, String rows, int sum) throws Exception {
        assertThat(facts(
                        "location,date," + strata + ",admissions / BE,2030-01-01,"
                                + rows.replace(" / ", " / BE,2030-01-01,"),
                        null))
                .containsExactly("BE 2030-01-01 " + sum);
    }

    @Test
    void aRowThatAlwaysEqualsTheRestIsTheirTotal() throws Exception {
        var rows = IntStream.rangeClosed(1, 3)
                .mapToObj(day ->
                        "BE,2030-01-0%d,A,%<d / BE,2030-01-0%<d,B,2 / BE,2030-01-0%<d,C,4 / BE,2030-01-0%<d,Rijk,%d"
                                .formatted(day, day + 6))
                .collect(Collectors.joining(" / "));

        assertThat(facts("location,date,province,admissions / " + rows, null))
                .containsExactly("BE 2030-01-01 7", "BE 2030-01-02 8", "BE 2030-01-03 9");
    }

    @Test
    void aSumThatLacksAPartIsUnknown() throws Exception {
        assertThat(facts("location,date,province,admissions / BE,2030-01-01,A,10 / BE,2030-01-01,B,NA", null))
                .isEmpty();
        assertThat(read.mentions()).contains("one of its parts is missing");
    }

    @Test
    void oneProvincesRevisionKeepsTheOthersFigures() throws Exception {
        assertThat(facts(
                        "location,date,province,admissions,as_of / BE,2030-01-01,A,10,2030-01-02 / BE,2030-01-01,B,20,2030-01-02 / BE,2030-01-01,A,15,2030-01-03",
                        null))
                .containsExactly("BE 2030-01-01 30", "BE 2030-01-01 35");
    }

    @Test
    void aVariantIsOutOfTheSequencesOfProvincesThatDidNotFindIt() throws Exception {
        assertThat(facts(
                        "location,date,province,variant,count,total / BE,2030-01-01,A,X,1,10 / BE,2030-01-01,A,Y,9,10 / BE,2030-01-01,B,Y,30,30",
                        null))
                .containsExactly("BE X 2030-01-01 1/40", "BE Y 2030-01-01 39/40");
    }

    @Test
    void anUnknownColumnIsAddedOverOrChosenFromOnlyWhenTheUserSays() throws Exception {
        var table = "location,date,zone,admissions / BE,2030-01-01,A,10 / BE,2030-01-01,B,10 / BE,2030-01-01,C,10";

        assertThatThrownBy(() -> facts(table, null))
                .hasMessageContainingAll("a.csv:3", "differ in \"zone\"", "sum_over", "where");
        assertThat(facts(table, "sum_over: [zone]")).containsExactly("BE 2030-01-01 30");
        assertThat(facts(table, "where: {zone: b}")).containsExactly("BE 2030-01-01 10");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            origin,destination,month,passengers / FRA,IND,2030-01,1 / LHR,JFK,2030-01,1 | look like airport codes (JFK, LHR)
            province,date,cases / NL,2030-01-01,1 / PE,2030-01-01,1 | pass --country CA
            location,date,admissions / BA,2030-01-01,1 / SP,2030-01-01,1                | pass --country BR
            location,date,province,variant,share / BE,2030-01-01,A,X,0.1 / BE,2030-01-01,B,X,0.2 | cannot be added up
            """)
    void whatCannotBeSettledStopsTheReading(String table, String message) {
        assertThatThrownBy(() -> facts(table, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("a.csv", message);
    }

    @Test
    void statesInOneFileMakeTheSameCodesInAnotherAnError() throws Exception {
        Files.writeString(read.folder.resolve("b.csv"), "location,date,cases\nDE,2030-01-01,1\n");

        assertThatThrownBy(() -> facts("location,date,admissions / Delaware,2030-01-01,1", null))
                .hasMessageContainingAll("b.csv", "--country US");
    }

    @Test
    void aBareHospitalisationsColumnIsTakenWithAWarning() throws Exception {
        assertThat(facts("location,date,hospitalizations / GB,2030-01-01,9", null))
                .hasSize(1);
        assertThat(read.mentions()).contains("beds in use");
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "zstd"})
    void parquetThatDuckDbWroteIsReadInTheHubsColumns(String codec) throws Exception {
        Files.copy(
                Path.of("src/test/resources/org/landfall/connectors/study/invented-" + codec + ".parquet"),
                read.folder.resolve("hub.parquet"));

        assertThat(read.lines())
                .containsExactly(
                        "US-CA 30A 2030-01-07 12",
                        "US-NY 30B 2030-01-08 3",
                        "US-TX 30A 2030-01-07 7",
                        "US-WY 30B 2030-01-08 0/0");
    }

    @Test
    void parquetInAnotherCodecIsRefusedWithTheCure() throws Exception {
        Files.copy(
                Path.of("src/test/resources/org/landfall/connectors/study/invented-gzip.parquet"),
                read.folder.resolve("hub.parquet"));

        assertThatThrownBy(read::lines).hasMessageContaining("save it again with snappy");
    }
}
