package org.landfall.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.evidence.Today;
import org.landfall.model.restriction.Inquiry;
import org.landfall.model.restriction.Restriction;
import org.landfall.reports.restriction.AppraisalReport;
import org.landfall.reports.restriction.AppraisalTable;
import org.landfall.reports.restriction.AppraisalText;
import org.landfall.schemas.place.Places;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Compares each of a study's watches with and without a travel measure. */
@Command(name = "restrict", description = "Say how many days a travel measure would gain.")
public final class RestrictCommand extends BaseCommand {
    @Mixin
    StudyOptions study = new StudyOptions();

    @Option(
            names = "--from",
            required = true,
            split = ",",
            paramLabel = "CODE",
            description = "The places whose travellers are stopped, or any.")
    List<String> from = List.of();

    @Option(
            names = "--to",
            split = ",",
            paramLabel = "CODE",
            description = "The places that take the measure. By default, all the others.")
    List<String> to = List.of();

    @Option(names = "--since", required = true, paramLabel = "DATE", description = "The measure's first day.")
    LocalDate since = LocalDate.EPOCH;

    @Option(
            names = "--cut",
            paramLabel = "FRACTION",
            description = "The part of travellers who are stopped or quarantined, such as 0.9.")
    @Nullable
    Double cut;

    @Option(
            names = "--tested",
            paramLabel = "FRACTION",
            description = "The part of the rest who are tested, and held back if positive.")
    @Nullable
    Double tested;

    @Option(
            names = "--sensitivity",
            paramLabel = "FRACTION",
            description = "The part of infected travellers that a test finds. By default, as in detect: 0.85.")
    @Nullable
    Double sensitivity;

    @Option(
            names = "--stay",
            paramLabel = "DAYS",
            description = "A visitor's length of stay, to tell an origin's residents from visitors on their way home.")
    @Nullable
    Double stay;

    @Option(
            names = "--place",
            paramLabel = "CODE",
            description =
                    "The destination that the report looks at closely. By default, the one with most infected travellers.")
    @Nullable
    String place;

    @Option(
            names = "--horizon",
            paramLabel = "DAYS",
            description = "How far past today to look (default: ${DEFAULT-VALUE}), though never past a watch's end.")
    int horizon = Inquiry.USUAL_HORIZON;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description = "Answer from only what was known by the end of this day.")
    @Nullable
    LocalDate asOf;

    @Option(names = "--out", required = true, paramLabel = "OUT", description = "The folder to write the results into.")
    Path results = Path.of("");

    @Override
    void run() throws IOException, InterruptedException {
        var inquiry = new Inquiry(
                new Restriction(
                        Places.several(from),
                        Places.several(to),
                        since,
                        Restriction.wholeCut(cut, tested, sensitivity)),
                horizon,
                place == null ? null : Places.single(place),
                stay);
        var read = study.read(err());
        if (read.watches().isEmpty()) {
            throw new BadInputException(
                            "there are no watches; name the variant in watches.yaml, as in: - {id: new, variant: XFG}")
                    .at(study.folder.toString());
        }
        var appraisals = read.appraisals(
                inquiry, asOf == null ? Today.byCalendar(LocalDate.now(ZoneOffset.UTC)) : Today.asked(asOf));
        if (appraisals.stream().allMatch(each -> each.gains().isEmpty())) {
            throw new BadInputException(
                            new AppraisalText(appraisals.get(0)).answer().get(0))
                    .at(appraisals.get(0).watch().id());
        }
        Files.createDirectories(results);
        for (var table : AppraisalTable.values()) {
            table.of(appraisals).writeCsv(results.resolve(Words.of(table) + ".csv"));
        }
        AppraisalReport.of(appraisals).readingNotes(study.notes()).writeInto(results);
        for (var appraisal : appraisals) {
            appraisal.notes().forEach(note -> err().println(appraisal.watch().id() + ": " + note));
            var text = new AppraisalText(appraisal);
            out().println(text.title());
            text.answer().forEach(sentence -> out().println("  " + sentence));
        }
        out().println("The results are in " + results);
    }
}
