package org.landfall.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.circulation.Mixture;
import org.landfall.model.circulation.Tally;
import org.landfall.model.evidence.Sequencing;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.screen.Doubt;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A file of sequences to read as of a date, and a file to write. */
final class SequenceOptions {
    private static final List<String> LISTS_OF_DESCENT = List.of("alias_key.json", "clade_hierarchy.tsv");

    @Parameters(paramLabel = "FILE", description = "Sequences by location, variant and date, or a folder with them.")
    Path file = Path.of("");

    @Option(
            names = "--as-of",
            required = true,
            paramLabel = "DATE",
            description = "The day to answer for, using only what was known by then.")
    @Nullable
    LocalDate asOf;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The file to write.")
    Path results = Path.of("");

    @Option(
            names = {"--alias-key", "--hierarchy"},
            paramLabel = "FILE",
            description =
                    "Pango's alias key or Nextstrain's hierarchy of clades (default: alias_key.json and clade_hierarchy.tsv beside FILE).")
    List<Path> lists = new ArrayList<>();

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    LocalDate today() {
        return requireNonNull(asOf);
    }

    /** With its folder made. */
    Path results() throws IOException {
        Files.createDirectories(results.toAbsolutePath().getParent());
        return results;
    }

    /** Says what was inferred, merged or left out. The result has samples. */
    Mixture read(PrintWriter err, BiFunction<List<Tally>, Nomenclature, Mixture> lineUp)
            throws IOException, InterruptedException {
        var beside = LISTS_OF_DESCENT.stream()
                .map(file::resolveSibling)
                .filter(list -> lists.isEmpty() && Files.isRegularFile(file) && Files.exists(list));
        var facts = reading.study(
                        Stream.of(Stream.of(file), lists.stream(), beside)
                                .flatMap(paths -> paths)
                                .toList(),
                        err)
                .facts();
        if (facts.nomenclature().lists().size() < lists.size()) {
            throw new BadInputException(
                            "it cannot be read as Pango's alias key or Nextstrain's hierarchy of clades; fetch it again, and give at most one of each")
                    .at(lists.stream().map(Path::toString).collect(Collectors.joining(" or ")));
        }
        var known = facts.locations().map(location -> location.asOf(today())).toList();
        // One variant alone in a place that sequences little is no fault, and the mixture says if it is so everywhere.
        Doubt.sentences(known.parallelStream()
                        .flatMap(location -> Sequencing.of(location).doubts().stream())
                        .filter(doubt ->
                                doubt.kind() != Doubt.Kind.SOLE_VARIANT && doubt.kind() != Doubt.Kind.TWO_SCHEMES))
                .values()
                .forEach(err::println);
        var mixture = lineUp.apply(
                known.parallelStream()
                        .flatMap(location -> Tally.of(location).stream())
                        .toList(),
                facts.nomenclature());
        Circulation.notesOn(mixture).forEach(err::println);
        if (mixture.samples().isEmpty()) {
            throw new BadInputException("it has no usable sequences that were known by " + asOf
                            + "; see any notes above, and check --as-of")
                    .at(file.toString());
        }
        return mixture;
    }
}
