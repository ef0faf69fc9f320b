package org.landfall.connectors.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.testing.Folders;

/** Real tables, unchanged or with the entry that is proposed for them, against sums taken straight from their cells. */
class PublishedTablesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bts-t100.csv                |       | MOBILITY   | PASSENGERS                              | 163
            bts-t100.csv                |       | SEATS      | SEATS                                   | 163
            california-variants.csv     |       | SEQUENCES  | specimens                               | 10
            who-hospitals.csv           |       | ADMISSIONS | Covid_new_hospitalizations_last_7days   | 38
            cdc-hub-admissions.csv      |       | ADMISSIONS | value                                   | 7
            ecdc-hub-admissions.csv     |       | ADMISSIONS | value                                   | 5
            cdc-variant-proportions.csv | US    | SEQUENCES  | B.*,Other                               | 8
            nyc-variants.csv            | US-NY | SEQUENCES  | .* count                                | 39
            rivm-variants.csv           | NL    | SEQUENCES  | Variant_cases                           | 11
            rki-hospitalisierungen.csv  | DE    | ADMISSIONS | fixierte_7T_Hospitalisierung_Faelle     | 1
            sciensano-hospitals.csv     | BE    | ADMISSIONS | NEW_IN                                  | 1
            """)
    void theFactsAddUpToTheCells(String name, String place, Kind kind, String columns, int series) throws Exception {
        var file = Files.copy(Folders.shared("data/as-published/" + name), folder.resolve(name));
        var read = new Reading(folder);
        read.facts();
        if (!read.findings.proposals().isEmpty()) {
            Files.writeString(
                    folder.resolve("feeds.yaml"),
                    read.findings.proposals().get(0).replace("FILL_IN", String.valueOf(place)));
        }
        var facts = read.facts().stream()
                .filter(fact -> fact.subject().kind() == kind)
                .toList();

        assertThat(read.findings.badRows()).isEmpty();
        assertThat(facts.stream().map(Fact::subject).distinct()).hasSize(series);
        assertThat(facts.stream()
                        .mapToDouble(fact -> fact.report().value().amount())
                        .sum())
                .isPositive()
                .isCloseTo(sumOf(file, columns.replace(',', '|')), withinPercentage(1e-9));
    }

    private static double sumOf(Path file, String columns) throws IOException {
        var text = Files.readString(file);
        try (var csv = CsvReader.builder()
                .fieldSeparator(text.startsWith("Version;") ? ';' : ',')
                .ofNamedCsvRecord(text)) {
            return csv.stream()
                    .flatMap(row -> row.getFieldsAsMap().entrySet().stream())
                    .filter(cell ->
                            cell.getKey().matches(columns) && cell.getValue().matches("[\\d.]+(E-\\d+)?"))
                    .mapToDouble(cell -> Double.parseDouble(cell.getValue()))
                    .sum();
        }
    }
}
