package org.landfall.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.cli.Cli;
import org.landfall.testing.Folders;

class RestrictCommandTest {
    @TempDir
    Path folder;

    private Cli restrict(String options) throws IOException {
        var study =
                Files.exists(folder.resolve("study")) ? folder.resolve("study") : Cli.invented(folder.resolve("study"));
        return Cli.run(Stream.concat(
                        Stream.of("restrict", study, "--out", folder.resolve("out")), Stream.of(options.split(" ")))
                .toArray());
    }

    private List<String> datesOfRisk(Path file, String place, String date) throws IOException {
        return Folders.rows(file).stream()
                .filter(row -> row.findField("measure").orElse("risk").equals("risk")
                        && !row.getField(date).isEmpty())
                .map(row -> row.getField(place) + " " + row.getField(date))
                .toList();
    }

    @Test
    void theRiskUnderACutFromTheStartIsThatOfAStudyWithLessTravel() throws IOException {
        var run = restrict("--from PT --since 2030-01-01 --cut 0.75 --horizon 14");

        assertThat(run.exit()).as(run.err()).isZero();
        var delay = folder.resolve("out/delay.csv");
        assertThat(Files.readString(delay))
                .startsWith("watch,location,measure,threshold,date_without,date_with,days_gained,");
        var study = folder.resolve("study");
        assertThat(datesOfRisk(delay, "location", "date_without"))
                .isEqualTo(datesOfRisk(Cli.estimate(study).resolve("crossings.csv"), "destination", "date"));
        Files.writeString(
                study.resolve("watches.yaml"),
                Files.readString(study.resolve("watches.yaml")).stripTrailing()
                        + "\n  parameters: {mobility_scale: 0.25}\n");
        assertThat(datesOfRisk(delay, "location", "date_with"))
                .isNotEmpty()
                .isEqualTo(datesOfRisk(Cli.estimate(study).resolve("crossings.csv"), "destination", "date"));
    }

    @Test
    void whereItWasAlreadyThereIsSaidFirst() throws IOException {
        var run = restrict("--from Portugal --to ES --since 2030-04-25 --tested 1");

        assertThat(run.out().lines().toList().get(0))
                .contains("stopping 85% of infected travellers from Portugal to Spain");
        assertThat(run.out().lines().toList().get(1)).contains("Example was probably already in Spain");
        assertThat(folder.resolve("out/sources.csv")).content().contains(",ES,1,PT,");
    }

    @Test
    void anAnswerThatRestsOnEarlierSequencesElsewhereSaysSo() throws IOException {
        assertThat(restrict("--from PT --since 2030-04-01 --cut 0.9").out()).doesNotContain("misdated");
        assertThat(restrict("--from ES --since 2030-04-01 --cut 0.9").out())
                .contains("It was sequenced in Portugal", "often misdated");
    }

    @Test
    void aMeasureAfterTheLastDayGetsNoFigure() throws IOException {
        assertThat(restrict("--from PT --since 2031-04-01 --cut 0.9").out())
                .contains("nothing can be said")
                .doesNotContain("gains");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --from PT --since 2030-03-01 --cut 90 | writing 90% as 0.9
        --from PT --since 2030-03-01 --cut NaN | cut cannot be
        --from PT --since 2030-03-01 | give cut, tested or both
        --from Atlantis --since 2030-03-01 --cut 0.5 | Atlantis
        --from AQ --since 2030-03-01 --cut 0.5 | No route
        --from PT --since 2030-03-01 --cut 0.5 --place AQ | no results for AQ
        --from PT --since 2030-03-01 --cut 0.5 --horizon 9999 | from 0 to 180
        """)
    void aBadQuestionIsRefusedWithItsCure(String options, String message) throws IOException {
        var run = restrict(options);

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
