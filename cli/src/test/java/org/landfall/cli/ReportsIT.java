package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.landfall.reports.page.Chart;
import org.landfall.reports.page.HtmlReport;
import org.landfall.testing.Folders;
import org.openqa.selenium.Keys;

/** The commands' reports in a real browser, on the demo's invented study. */
class ReportsIT extends InBrowser {
    @ParameterizedTest
    @ValueSource(strings = {"estimate", "backtest"})
    void aReportStandsAlone(String command, @TempDir Path out) throws Exception {
        var watch =
                "variant: \"" + HOSTILE + "\", aliases: [Example], origins: [PT], start: 2030-04-05, end: 2030-04-20";
        openReport(out, watch, command, study);

        browser.awaitText(".answer h1", HOSTILE + " is confirmed in");
        browser.awaitText(".detail", "Where its imports come from");
        assertThat(browser.getTitle()).isEqualToIgnoringCase(command);
    }

    @Test
    void sequencesAloneGiveTheWholeReportAndAWordOnTheMissingRisk(@TempDir Path out) throws Exception {
        openReport(out, "variant: Example", "estimate", Cli.sequencesAlone(study, out), "--as-of", "2030-05-06");

        browser.awaitText(".answer", "Example is confirmed in", "Not given: it needs an origin with admissions");
        browser.awaitText(".why", "Its own sequences", "modelled travel\nall", "An assumption");
        assertThat(browser.text(".world")).contains("Share").doesNotContain("risk");
    }

    @Test
    void theAgeOfDataIsCountedToTheDayThatAReportIsFor(@TempDir Path out) throws Exception {
        openReport(out, "variant: Example", "estimate", Cli.sequencesAlone(study, out), "--as-of", "2030-05-06");

        browser.awaitText(".fresh", "Sequences to 28 Apr 2030 (8 days old)");
    }

    @Test
    void aRiskThatEndsBeforeTheDayAskedForIsGivenWithItsOwnDate(@TempDir Path out) throws Exception {
        openReport(out, "variant: Example, origins: [PT]", "estimate", study, "--as-of", "2030-06-01");
        browser.type(".ranking [data-key=ES]", Keys.ENTER);

        browser.awaitText(".detail", "Presence on 1 Jun 2030", "The papers' risk on 19 May");
    }

    @Test
    void aVariantThatNobodyHasSequencedHasARiskButNoPresence(@TempDir Path out) throws Exception {
        var copy = Folders.copy(study, out.resolve("study"));
        Files.writeString(
                copy.resolve("unseen.csv"),
                "location,variant,year_week,variant_count,total_count\nPT,Unseen,2030-W11,0,200\n");
        openReport(out, "variant: Unseen, origins: [PT], start: 2030-03-04", "estimate", copy);

        browser.awaitText(".answer", "The presence of Unseen cannot be estimated yet", "Over 50% in 0 of");
        browser.awaitText(".detail", "The papers' risk on");
    }

    @Test
    void aBacktestOfAShortWatchShowsPresence(@TempDir Path out) throws Exception {
        openReport(out, "variant: Example", "backtest", Cli.sequencesAlone(study, out));

        browser.awaitText("main", "Presence, against what was found next", "Found within four weeks");
        assertThat(browser.text("main")).doesNotContain("The introductions behind");
    }

    @Test
    void ofSeveralLinesBandsOnlyTheChosenOnesAreShaded(@TempDir Path out) throws Exception {
        double[] low = {1, 2};
        double[] high = {3, 4};
        var chart = Chart.byNumber("Title", "x").line("One", low, low).band(low, high);
        new HtmlReport("Bands")
                .chart(chart.line("Two", low, high).band(low, high).band(low, low))
                .writeInto(out);
        browser.get(out.resolve("report.html").toUri().toString());
        eventually(() -> assertThat(browser.findAll(".band")).hasSize(1));

        browser.type(".band-choice select", Keys.ARROW_DOWN);

        assertThat(browser.findAll(".band")).hasSize(2);
    }

    /** Runs a command for one watch with these fields, and opens its report. */
    private void openReport(Path out, String fields, Object... command) throws IOException {
        var watches = Files.writeString(out.resolve("w.yaml"), "- {id: w, " + fields + "}");
        Cli.succeed(Stream.concat(Stream.of(command), Stream.of("--watches", watches, "--out", out))
                .toArray());
        browser.get(out.resolve("report.html").toUri().toString());
    }
}
