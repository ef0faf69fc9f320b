package org.landfall.cli.command;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.connectors.table.Findings;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.survey.Survey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Says what Landfall makes of a study, and changes nothing. */
@Command(name = "check", description = "Say what was understood in a study folder, and what each watch lacks.")
public final class CheckCommand extends BaseCommand {
    @Mixin
    StudyOptions study = new StudyOptions();

    @Override
    void run() throws IOException, InterruptedException {
        var findings = new Findings();
        var read = study.reading.read(study.files(), study.feeds(), findings, err());
        var survey = Survey.of(read.study().facts().locations());
        section("Tables", read.tables().stream().map(table -> table.name() + ": " + table.summary()));
        section("Coverage", survey.coverage().stream());
        section("Gaps", survey.gaps().stream());
        section("Oddities", Stream.concat(survey.oddities().stream(), findings.mentions().stream()));
        section(
                "Watches",
                read.study().estimatesOn(LocalDate.now(ZoneOffset.UTC)).stream().flatMap(CheckCommand::describe));
        section("Bad rows", findings.describeBadRows().stream().flatMap(String::lines));
        if (!findings.proposals().isEmpty()) {
            out().println(
                            "To read the skipped tables, put this in feeds.yaml beside them. Check each guess, and fill in each blank.\n");
            findings.proposals().forEach(entry -> out().println(entry + "\n"));
        }
        if (!findings.badRows().isEmpty() && !study.reading.skipBadRows) {
            throw new BadInputException("estimate and load will refuse " + study.folder
                    + " until its bad rows are corrected, or --skip-bad-rows is given");
        }
    }

    private static Stream<String> describe(Estimate estimate) {
        var state = switch (estimate.state()) {
            case COMPLETE -> "can be computed";
            case PARTIAL -> "can be computed in part";
            case LACKING -> "cannot be computed";
        };
        var reach = (estimate.presence().isEmpty()
                        ? ""
                        : ", with presence for "
                                + Words.count(estimate.presence().size(), "place", "places"))
                + (estimate.risks().isEmpty()
                        ? ""
                        : ", with risk for " + Words.count(estimate.risks().size(), "destination", "destinations")
                                + " from admissions to " + estimate.dataDate());
        return Stream.concat(
                Stream.of(estimate.watch().id() + " " + state + reach),
                estimate.notes().stream().map(note -> "  " + note.text()));
    }

    private void section(String title, Stream<String> lines) {
        var text = lines.map(line -> "  " + line + "\n").collect(Collectors.joining());
        out().println(title + "\n" + (text.isEmpty() ? "  none\n" : text));
    }
}
