package org.landfall.cli.command;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.growth.Mixture;
import org.landfall.model.growth.VariantShares;
import org.landfall.model.series.Days;
import org.landfall.reports.table.MixtureTables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the sequence model on its own. */
@Command(name = "shares", description = "Nowcast the shares of many variants from a file of sequence counts.")
public final class SharesCommand extends BaseCommand {
    /** As the variant nowcast hub asks. */
    private static final int DAYS_BACK = 31;

    private static final int HUB_HORIZON = 10;
    private static final int DEFAULT_HORIZON = 14;
    private static final int LONGEST_HORIZON = 120;
    private static final int SHOWN = 4;

    enum Format {
        PLAIN,
        HUB
    }

    @Parameters(paramLabel = "FILE", description = "Sequences by location, variant and date.")
    Path file = Path.of("");

    @Option(
            names = "--as-of",
            required = true,
            paramLabel = "DATE",
            description = "The day to nowcast, using only what was known by then.")
    @Nullable
    LocalDate asOf;

    @Option(
            names = "--horizon",
            paramLabel = "DAYS",
            description = "How far to forecast past that day (default: 14, or 10 for the hub).")
    @Nullable
    Integer horizon;

    @Option(
            names = "--format",
            paramLabel = "plain|hub",
            description = "hub writes the variant nowcast hub's columns, with means and 100 samples.")
    Format format = Format.PLAIN;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The CSV file to write.")
    Path results = Path.of("");

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Override
    void run() throws IOException, InterruptedException {
        var today = requireNonNull(asOf);
        int ahead = requireNonNullElse(horizon, format == Format.HUB ? HUB_HORIZON : DEFAULT_HORIZON);
        if (ahead < 0 || ahead > LONGEST_HORIZON) {
            throw new BadInputException("--horizon must be from 0 to " + LONGEST_HORIZON + " days");
        }
        var mixture = Mixture.of(reading.study(List.of(file), err())
                .facts()
                .locations()
                .map(facts -> facts.asOf(today))
                .toList());
        if (mixture.samples().isEmpty()) {
            throw new BadInputException("it has no sequences that were known by " + today
                            + "; check --as-of, and that the columns are location, variant, date and variant_count")
                    .at(file.toString());
        }
        if (!mixture.merged().isEmpty()) {
            err().println("Only the " + Mixture.MOST_VARIANTS
                    + " commonest variants are told apart. These count as other: " + Words.list(mixture.merged()));
        }
        var shares = new VariantShares(mixture.samples());
        var tables = new MixtureTables(
                mixture.variants(), shares, Days.of(today.minusDays(DAYS_BACK), today.plusDays(ahead)));
        Files.createDirectories(results.toAbsolutePath().getParent());
        (format == Format.HUB ? tables.hub(today) : tables.plain()).writeCsv(results);

        out().println("Shares on " + today + ", with 95% intervals, and the last day sequenced:");
        mixture.samples()
                .forEach((location, samples) -> out().printf(
                                Locale.ROOT,
                                "  %-6s %s  %s%n",
                                location,
                                samples.get(samples.size() - 1).days().end(),
                                leaders(mixture.variants(), shares.in(location).on(Days.day(today)))));
        out().println("The results are in " + results);
    }

    private static String leaders(List<String> variants, List<VariantShares.Summary> shares) {
        return IntStream.range(0, variants.size())
                .boxed()
                .filter(k -> shares.get(k).share() >= 0.01)
                .sorted(Comparator.comparingDouble(k -> -shares.get(k).share()))
                .limit(SHOWN)
                .map(k -> variants.get(k) + " " + Words.percent(shares.get(k).share()) + " ("
                        + Words.percent(shares.get(k).lower()) + " to "
                        + Words.percent(shares.get(k).upper()) + ")")
                .collect(Collectors.joining(", "));
    }
}
