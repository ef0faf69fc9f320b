package org.landfall.connectors.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class LineListTest {
    private static final String NEXTSTRAIN = """
            strain,date,region,country,division,location,host,age,pango_lineage
            secret-1,2030-01-01,Africa,Kenya,Nairobi,,Human,44,BA.1
            secret-2,2030-01-01,Africa,Kenya,Nairobi,Kibera,Human,45,ba.1
            secret-3,2030-01-XX,Africa,Kenya,,,Human,46,BA.2
            secret-4,2030-01-02,North America,USA,Texas,,Human,47,BA.2
            """;
    private static final List<String> COUNTS =
            List.of("KE BA.1 2030-01-01 2", "KE BA.2 2030-01-01 to 2030-01-31 1", "US BA.2 2030-01-02 1");

    private Reading read;

    @BeforeEach
    void start(@TempDir Path folder) {
        read = new Reading(folder);
    }

    @Test
    void nextstrainsRowsAreCountedByCountryDayAndLineage() throws Exception {
        assertThat(read.of(NEXTSTRAIN)).isEqualTo(COUNTS);
        assertThat(read.of(NEXTSTRAIN, "format: table")).isEqualTo(COUNTS);
    }

    @Test
    void aStatedCountryIsCountedByDivision() throws Exception {
        read.country = "US";
        assertThat(read.of(NEXTSTRAIN)).contains("US-TX BA.2 2030-01-02 1", "KE BA.1 2030-01-01 2");
    }

    @Test
    void gisaidsPathsAndRemarksAreUnderstood() throws Exception {
        assertThat(read.of("""
                Virus name\tAccession ID\tCollection date\tLocation\tClade\tPango lineage\tVariant
                hCoV-19/a/1\tEPI_1\t2030-01-01\tEurope / United Kingdom / England\tGRA\tBA.1 (consensus call)\tVOC Omicron
                hCoV-19/a/2\tEPI_2\t2030-01-01\tEurope / United Kingdom\tGRA\tBA.1\tVOC Omicron
                hCoV-19/a/3\tEPI_3\t2030-01-01\tAsia / Georgia / Tbilisi\tGRA\tBA.1\tVOC Omicron
                """)).containsExactly("GB BA.1 2030-01-01 2", "GE BA.1 2030-01-01 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"taxon,lineage,conflict", "seqName;Nextclade_pango;qc"})
    void lineagesInAnotherFileAreJoinedByName(String header) throws Exception {
        Files.writeString(
                read.folder.resolve("calls.csv"),
                header + "\nhCoV-19/x/1|EPI_1,JN.1,0\nx/2,KP.2,0\n".replace(",", header.contains(";") ? ";" : ","));

        assertThat(read.of("strain,date,country\nx/1,2030-01-01,Peru\nx/2,2030-01-01,Peru\nx/3,2030-01-01,Peru\n"))
                .containsExactly("PE JN.1 2030-01-01 1", "PE KP.2 2030-01-01 1");
        assertThat(read.mentions()).contains("no lineage (1 row: line 4)");
    }

    @Test
    void twoFilesAddUp() throws Exception {
        Files.writeString(read.folder.resolve("b.csv"), NEXTSTRAIN.replace("secret", "other"));

        assertThat(read.of(NEXTSTRAIN)).contains("KE BA.1 2030-01-01 4");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void xzAndZstdAreUnpacked(boolean isXz) throws Exception {
        var file = Files.newOutputStream(read.folder.resolve("metadata"));
        try (var out = isXz ? new XZOutputStream(file, new LZMA2Options()) : new ZstdOutputStream(file)) {
            out.write(NEXTSTRAIN.getBytes(UTF_8));
        }
        assertThat(read.lines()).isEqualTo(COUNTS);
    }

    @Test
    void nothingOfARowThatCannotBeUsedIsKept() throws Exception {
        var facts = read.of(NEXTSTRAIN + """
                secret-5,secret date,Africa,Kenya,,,Human,1,BA.1
                secret-6,2030-01-01,Africa,secret place,,,Human,1,BA.1
                secret-7,2030-01-01,Africa,Kenya,,,Human,1,secret,BA.1
                secret-8,2030,Africa,Kenya,,,Human,1,BA.1
                secret-9,2030-01-01,Africa,Kenya,,,Mink,1,BA.1
                """);

        assertThat(facts).isEqualTo(COUNTS);
        assertThat(read.findings.badRows()).isEmpty();
        assertThat(read.mentions())
                .contains("line 6", "line 7", "line 8", "line 9", "line 10")
                .doesNotContain("secret");
    }

    @Test
    void aTableOfFirstDetectionsIsNoLineList() throws Exception {
        assertThat(read.of(
                        "location,variant,date\nGB,A,2030-01-01\nFR,A,2030-01-02\nDE,A,2030-01-03\nES,A,2030-01-04\n"))
                .isEmpty();
    }
}
