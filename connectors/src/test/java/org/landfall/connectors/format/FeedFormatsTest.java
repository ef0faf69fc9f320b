package org.landfall.connectors.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.connectors.feed.Feed;
import org.landfall.connectors.study.FactCollector;
import org.landfall.connectors.table.Findings;
import org.landfall.model.Words;
import org.landfall.model.fact.Value;
import org.landfall.testing.Folders;

/** Each parser on its publisher's real sample. Meta, OpenSky and Eurostat allow none, so their rows are invented. */
class FeedFormatsTest {
    @TempDir
    Path folder;

    private final Findings findings = new Findings();

    /** Each fact as a line of text. */
    private List<String> read(Path path, String settings) throws Exception {
        var feed = Feed.readAll(Files.writeString(
                        folder.resolve("feeds.yaml"), "- {id: f, path: '" + path + "', " + settings + "}"))
                .get(0);
        var facts = new FactCollector(findings);
        try (var fetcher = feed.fetcher(Map.of())) {
            feed.read(fetcher, findings, facts);
        }
        var lines = new ArrayList<String>();
        facts.finish().forEach(fact -> {
            var value = fact.report().value();
            lines.add((fact.subject().location() + " " + fact.subject().detail()).strip() + " "
                    + fact.report().period() + " " + (value.form() == Value.Form.SUPPRESSED ? "<" : "")
                    + Words.number(value.amount()) + (value.total() == null ? "" : "/" + Words.number(value.total())));
        });
        assertThat(findings.badRows()).isEmpty();
        return lines;
    }

    private static Path sample(String name) {
        return Folders.shared("data/feeds/" + name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ukhsa/COVID-19_healthcare_admissionByDay_results.json | format: ukhsa               | GB-ENG 2020-08-02 57
            ukhsa/COVID-19_healthcare_admissionByDay_results.json | format: ukhsa, location: GB | GB 2020-08-01 50
            cdc/nhsn_ua7e-t2fy_page.json                  | format: cdc-nhsn      | US 2021-08-22 to 2021-08-28 94596
            cdc/nhsn_ua7e-t2fy_page.json                  | format: cdc-nhsn      | US-CO 2021-08-15 to 2021-08-21 852
            ecdc/erviss/variants.csv                      | format: ecdc-erviss   | IE XFG 2025-11-03 to 2025-11-09 20
            ecdc/virusvariant_2022-01-25.csv              | format: ecdc-variants | IE B.1.1.529 2021-12-13 to 2021-12-19 1077/1276
            ecdc/virusvariant_2022-01-25.csv              | format: ecdc-variants, prefer: TESSy | IE B.1.1.529 2021-12-13 to 2021-12-19 1349/1650
            owid/covid-hospitalizations.csv               | format: owid          | ZA 2021-09-26 to 2021-10-02 2062
            owid/covid-hospitalizations.csv               | format: owid          | KR 2021-11-08 to 2021-11-14 3298
            owid/forecast-hub-extract_2023-04-25.csv      | format: owid          | BE 2020-07-27 to 2020-08-02 211
            nextstrain/nextstrain_clades.tsv              | format: nextstrain    | AR 21I 2022-01-03 1
            nextstrain/seq_counts_truth.tsv               | format: nextstrain    | AU Delta 2021-09-27 134
            owid/covid-variants.csv                       | where: {variant: Omicron}, period_days: 14 | ZA Omicron 2021-11-16 to 2021-11-29 710/829
            """)
    void aRealSampleGivesItsFacts(String name, String settings, String fact) throws Exception {
        assertThat(read(sample(name), settings)).contains(fact);
    }

    @Test
    void ervissGivesOnlyCovidAdmissionsOfAllAges() throws Exception {
        var file = sample("ecdc/erviss/2023-11-24_nonSentinelSeverity.csv");
        var wanted = Files.readAllLines(file).stream()
                .filter(line -> line.contains("SARS-CoV-2,hospitaladmissions,total"))
                .map(line -> line.replaceAll(".*,", ""))
                .toList();

        assertThat(read(file, "format: ecdc-erviss"))
                .map(fact -> fact.replaceAll(".* ", ""))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(wanted);
    }

    @Test
    void owidsWideFileAgreesWithTheStudyMadeFromIt() throws Exception {
        var portugal = Folders.rows(Folders.shared("data/alpha-uk-2020/admissions.csv")).stream()
                .filter(row -> row.getField("location").equals("PT"))
                .map(row -> "PT " + row.getField("start_date") + " to " + row.getField("end_date") + " "
                        + Words.number(Folders.number(row, "admissions")))
                .toList();

        assertThat(portugal)
                .containsAll(read(sample("owid/owid-covid-data_2021-04-25.csv"), "format: owid, only: [Portugal]"));
    }

    @Test
    void ukhsasCasesAreNotTakenForAdmissions() {
        var cases = sample("ukhsa/COVID-19_cases_casesByDay_page1.json");

        assertThatThrownBy(() -> read(cases, "format: ukhsa")).hasMessageContaining("these are not daily admissions");
    }

    @Test
    void lapisGivesZeroOnTheDaysThatHaveOnlyOtherSequences() throws Exception {
        var facts = read(
                sample("lapis/aggregated_v1_USA_JN1.json"),
                "format: lapis, location: US, variant: JN.1, total_path: '" + sample("lapis/aggregated_v1_USA_all.json")
                        + "'");
        var second = sample("lapis/aggregated_v2_XBB.json");

        assertThat(facts)
                .hasSize(422)
                .contains("US JN.1 2023-03-10 0/1008")
                .anyMatch(fact -> fact.startsWith("US JN.1 2023-11-20 71/"));
        assertThat(read(second, "format: lapis, location: US, variant: XBB, total_path: '" + second + "'"))
                .contains("US XBB 2022-03-09 1/1");
        assertThatThrownBy(() -> read(second, "format: lapis, location: US")).hasMessageContaining("name no lineage");
    }

    @Test
    void aRunningTotalThatFallsKeepsItsSumAndLeavesNoGap() throws Exception {
        var file = sample("nicd/nicd_hospital_surveillance_data.csv");
        var totals = Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> Double.valueOf(line.split(",", -1)[2]))
                .toList();
        var facts = read(file, "location: ZA, cumulative: true, columns: {admissions: total_admissions}");

        assertThat(facts)
                .contains("ZA 2021-09-26 134", "ZA 2021-10-11 to 2021-10-12 150", "ZA 2021-11-05 to 2021-11-06 414");
        assertThat(facts.stream()
                        .mapToDouble(fact -> Double.parseDouble(fact.replaceAll(".* ", "")))
                        .sum())
                .isEqualTo(totals.get(totals.size() - 1) - totals.get(0));
        assertThat(findings.mentions()).anyMatch(mention -> mention.contains("2021-10-11"));
    }

    @Test
    void aFlowThatMetaLeavesOutIsSuppressed() throws Exception {
        var header = Files.readString(sample("meta/travel-patterns_header.csv")).strip() + "\n";
        var days = Files.createDirectory(folder.resolve("days"));
        Files.writeString(
                days.resolve("1.csv"),
                header
                        + "2020-10-01,1,united kingdom,0,0,2,ireland,0,0,4000,n\n2020-10-01,1,united kingdom,0,0,3,cyprus,0,0,1100,n\n");
        Files.writeString(days.resolve("2.csv"), header + "2020-10-02,1,united kingdom,0,0,2,ireland,0,0,3000,n\n");

        assertThat(read(days, "format: meta"))
                .containsExactly(
                        "GB CY 2020-10-01 1100",
                        "GB CY 2020-10-02 <1000",
                        "GB IE 2020-10-01 4000",
                        "GB IE 2020-10-02 3000");
    }

    @Test
    void flightsBecomeSeatsAndAnUnknownAircraftIsNotEmpty() throws Exception {
        var flight = "X,,,,%s,%s,%s,,,2021-11-0%d 00:00:00+00:00,,,,,,\n";
        var flights = Files.writeString(
                folder.resolve("flights.csv"),
                Files.readString(sample("opensky/flightlist_header.csv")).strip() + "\n"
                        + flight.formatted("A359", "FAOR", "EGLL", 1) + flight.formatted("B738", "FACT", "EGLL", 1)
                        + flight.formatted("", "FAOR", "FYWH", 2) + flight.formatted("B738", "", "EGLL", 2));
        Files.writeString(folder.resolve("airports.csv"), "ident,iso_country\nFAOR,ZA\nFACT,ZA\nEGLL,GB\nFYWH,NA\n");
        Files.writeString(folder.resolve("aircraft.csv"), "typecode,seats\nA359,300\nB738,180\n");

        assertThat(read(flights, "format: opensky, airports: airports.csv, aircraft: aircraft.csv"))
                .containsExactly(
                        "ZA GB 2021-11-01 480", "ZA GB 2021-11-02 0", "ZA NA 2021-11-01 0", "ZA NA 2021-11-02 240");
    }

    @Test
    void eurostatsAirportsAreSummedAndARouteIsCountedFromOneEnd() throws Exception {
        var file = Files.writeString(folder.resolve("avia.tsv"), """
                freq,unit,tra_meas,airp_pr\\TIME_PERIOD|2021 |2021-01 |2021-02 |2021-Q1
                A,PAS,PAS_CRD_DEP,EL_LGAV_UK_EGLL|9999 |: |: |:
                M,FLIGHT,CAF_PAS,EL_LGAV_UK_EGLL|: |7 |7 |:
                M,PAS,PAS_CRD_DEP,EL_LGAV_UK_EGLL|: |100 p|: c|:
                M,PAS,PAS_CRD_DEP,EL_LGTS_UK_EGKK|: |20 |: |:
                M,PAS,PAS_CRD_ARR,UK_EGLL_EL_LGAV|: |101 |55 |:
                """.replace('|', '\t'));

        assertThat(read(file, "format: eurostat"))
                .containsExactly("GR GB 2021-01-01 to 2021-01-31 120", "GR GB 2021-02-01 to 2021-02-28 55");
    }

    @Test
    void whosHospitalFileGivesTheWeeksAdmissionsAndNotTheMonths() throws Exception {
        var file = Folders.shared("data/as-published/who-hospitals.csv");
        var wanted = Folders.rows(file).stream()
                .map(row -> row.getField("Covid_new_hospitalizations_last_7days"))
                .filter(count -> !count.isEmpty())
                .toList();

        assertThat(read(file, "format: who"))
                .map(fact -> fact.replaceAll(".* ", ""))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(wanted);
    }

    @Test
    void whosCasesCoverTheDaysSinceTheFigureBefore() throws Exception {
        var file = Files.writeString(folder.resolve("who.csv"), """
                Date_reported,Country_code,Country,WHO_region,New_cases,Cumulative_cases,New_deaths,Cumulative_deaths
                2024-01-07,NA,Namibia,AFR,70,70,,0
                2024-01-14,NA,Namibia,AFR,-3,67,,0
                2024-01-21,NA,Namibia,AFR,,67,,0
                2024-01-28,NA,Namibia,AFR,14,81,,0
                2024-01-07,XK,Kosovo,EUR,5,5,,0
                2024-01-08,XK,Kosovo,EUR,1,6,,0
                2024-01-09,XK,Kosovo,EUR,,6,,0
                2024-01-10,XK,Kosovo,EUR,4,10,,0
                2024-01-07,XXF,A ship,OTHER,9,9,,0
                """);

        assertThat(read(file, "format: who"))
                .containsExactly(
                        "NA 2024-01-01 to 2024-01-07 70",
                        "NA 2024-01-22 to 2024-01-28 14",
                        "XK 2024-01-01 to 2024-01-07 5",
                        "XK 2024-01-08 1",
                        "XK 2024-01-09 to 2024-01-10 4");
    }

    @ParameterizedTest
    @CsvSource({"cases, 12, 12", "prevalence, 0.02, 0.02", "prevalence, 2%, 0.02", "prevalence_per_100k, 2000, 0.02"})
    void aTableOfCasesOrPrevalenceIsKnownByItsColumn(String column, String cell, String figure) throws Exception {
        var file = Files.writeString(
                folder.resolve("table.csv"), "location,date," + column + "\nKenya,2024-01-07," + cell + "\n");

        assertThat(read(file, "format: table")).containsExactly("KE 2024-01-07 " + figure);
    }

    @Test
    void oneVariantsPrevalenceIsNotTakenForThatOfInfection() throws Exception {
        var file = Files.writeString(
                folder.resolve("table.csv"), "location,variant,date,proportion,prevalence\nKE,V,2024-01-07,0.4,0.4\n");

        assertThat(read(file, "format: table")).containsExactly("KE V 2024-01-07 0.4");
    }

    @Test
    void ervissAdmissionsFromAFewHospitalsDoNotPassForTheCountrys() throws Exception {
        var rows = IntStream.rangeClosed(10, 40)
                .boxed()
                .flatMap(week -> Stream.of("France,3", "Malta,12")
                        .map(count -> "non-sentinel,"
                                + count.replace(
                                        ",", ",2025-W" + week + ",SARS-CoV-2,SARS-CoV-2,hospitaladmissions,total,")));
        var file = Files.write(
                folder.resolve("severity.csv"),
                Stream.concat(
                                Stream.of("survtype,countryname,yearweek,pathogen,pathogentype,indicator,age,value"),
                                rows)
                        .toList());

        assertThat(read(file, "format: ecdc-erviss")).hasSize(31).allMatch(fact -> fact.startsWith("MT"));
        assertThat(findings.mentions())
                .anyMatch(mention ->
                        mention.contains("too few to be of the whole country") && mention.contains("France"));
    }

    @Test
    void ukhsasIncompleteDaysAreNotYetReported() throws Exception {
        var day = """
      {"geography": "England", "metric": "COVID-19_healthcare_admissionByDay", "stratum": "default", "sex": "all", "age": "all",
       "date": "2030-01-0%d", "metric_value": %d, "in_reporting_delay_period": %b}""";
        var file = Files.writeString(
                folder.resolve("ukhsa.json"),
                "[" + day.formatted(1, 90, false) + "," + day.formatted(2, 70, true) + "]");

        assertThat(read(file, "format: ukhsa")).containsExactly("GB-ENG 2030-01-01 90");
        assertThat(findings.mentions()).anyMatch(mention -> mention.contains("still incomplete"));
    }

    @Test
    void eurostatsRoutesBeyondTheEuAreReadWithoutTheirAggregates() throws Exception {
        var file = Files.writeString(folder.resolve("paexcc.tsv"), """
      freq,unit,tra_meas,partner,schedule,geo\\TIME_PERIOD|2025-01
      M,PAS,PAS_BRD_DEP,US,TOTAL,DE|110
      M,PAS,PAS_CRD_DEP,US,TOTAL,DE|100
      M,PAS,PAS_CRD_DEP,US,SCHED,DE|90
      M,PAS,PAS_BRD_ARR,US,TOTAL,DE|80
      M,PAS,PAS_CRD_DEP,AME_N,TOTAL,DE|500
      M,PAS,PAS_CRD_DEP,US,TOTAL,EU27_2020|900
      """.replace('|', '\t'));

        assertThat(read(file, "format: eurostat"))
                .containsExactly("DE US 2025-01-01 to 2025-01-31 100", "US DE 2025-01-01 to 2025-01-31 80");
    }
}
