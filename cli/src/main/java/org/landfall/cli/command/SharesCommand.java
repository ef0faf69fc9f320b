package org.landfall.cli.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.study.HubRound;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.circulation.Mixture;
import org.landfall.model.circulation.PlaceShares;
import org.landfall.model.fact.Limits;
import org.landfall.model.growth.VariantShares;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.series.Days;
import org.landfall.reports.circulation.CirculationTable;
import org.landfall.reports.circulation.HubSubmission;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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

    @Mixin
    SequenceOptions sequences = new SequenceOptions();

    @Option(
            names = "--horizon",
            paramLabel = "DAYS",
            description = "How far to forecast past that day (default: 14, or 10 for the hub).")
    @Nullable
    Integer horizon;

    @Option(
            names = "--format",
            paramLabel = "plain|hub",
            description =
                    "hub writes the variant nowcast hub's columns, with means and 100 samples: as Parquet if the file's name ends so.")
    Format format = Format.PLAIN;

    @Option(
            names = {"--clades", "--tasks"},
            split = ",",
            paramLabel = "NAME|FILE",
            description =
                    "The only variants to tell apart, or the hub's tasks.json, which has each round's. The rest count with their nearest ancestor among these, or as other.")
    List<String> clades = new ArrayList<>();

    @Override
    void run() throws IOException, InterruptedException {
        var today = sequences.today();
        int ahead = requireNonNullElse(horizon, format == Format.HUB ? HUB_HORIZON : DEFAULT_HORIZON);
        if (ahead < 0 || ahead > LONGEST_HORIZON) {
            throw new BadInputException("--horizon must be from 0 to " + LONGEST_HORIZON + " days");
        }
        var wanted = clades.size() == 1
                        && clades.get(0).toLowerCase(Locale.ROOT).endsWith(".json")
                ? HubRound.clades(Path.of(clades.get(0)), today)
                : clades.stream().map(String::strip).map(Limits::variant).toList();
        var results = sequences.results();
        boolean isParquet = results.toString().toLowerCase(Locale.ROOT).endsWith(".parquet");
        if (isParquet && format != Format.HUB) {
            throw new BadInputException(
                    "only a submission to the hub is written as Parquet; add --format hub, or name a .csv file");
        }
        var mixture = sequences.read(err(), (tallies, lists) -> {
            // The hub scores each clade by its own sequences, without those of the clades below it.
            var nomenclature = format == Format.HUB ? Nomenclature.NONE : lists;
            return wanted.isEmpty()
                    ? Mixture.of(tallies, nomenclature)
                    : Mixture.ofExactly(wanted, tallies, nomenclature);
        });
        if (!wanted.isEmpty() && mixture.isAllOther()) {
            throw new BadInputException("no sequence is of " + Words.list(wanted)
                    + "; give --clades the names as the file writes them, or --tasks a file that ends in .json");
        }
        var shares = new VariantShares(mixture.samples());
        var days = Days.of(today.minusDays(DAYS_BACK), today.plusDays(ahead));
        var submission = new HubSubmission(mixture.variants(), shares, today, days);
        if (isParquet) {
            submission.writeParquet(results);
        } else if (format == Format.HUB) {
            submission.table().writeCsv(results);
        } else {
            CirculationTable.shares(shares.locations().stream()
                            .map(location -> PlaceShares.of(location, mixture, shares, days))
                            .toList())
                    .writeCsv(results);
        }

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
