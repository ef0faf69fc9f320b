package org.landfall.cli.command;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.projection.Fit;
import org.landfall.model.projection.Priors;
import org.landfall.model.projection.Range;
import org.landfall.model.projection.Unknown;
import org.landfall.model.projection.abc.SequentialAbc;
import picocli.CommandLine.Option;

/** What a projection leaves free, and how hard it works to fit it. */
final class CalibrationOptions {
    private static final int MOST_SAMPLES = 50_000;
    private static final int MOST_THREADS = 1024;
    private static final long BUDGET_PER_SAMPLE = 100;
    private static final long LEAST_DEFAULT_BUDGET = 200_000;
    private static final long LEAST_BUDGET = 1000;
    private static final Pattern PRIOR = Pattern.compile("([\\w-]+)=(-?\\d*\\.?\\d+)(?:\\.\\.(-?\\d*\\.?\\d+))?");

    @Option(
            names = "--advantage",
            split = ",",
            paramLabel = "PSI",
            description = "How much more transmissible the variant is. 0.3,0.5,0.7 fits each in turn (default: 0.5).")
    List<Double> advantages = new ArrayList<>();

    @Option(
            names = "--fit-shares",
            description =
                    "Fit the folder's observed shares too, and calibrate the advantage and a scale on importations.")
    boolean fitShares;

    @Option(
            names = "--prior",
            split = ",",
            paramLabel = "NAME=LOW..HIGH",
            description = "Another prior, such as death-delay=5..15, or one value to fix a parameter.")
    List<String> priors = new ArrayList<>();

    @Option(
            names = "--tolerance",
            paramLabel = "DISTANCE",
            description = "The error allowed in weekly deaths, as a fraction of all deaths (default: 0.35).")
    double tolerance = Fit.TOLERANCE;

    @Option(
            names = "--share-tolerance",
            paramLabel = "DISTANCE",
            description = "The same for observed shares (default: 0.2).")
    double shareTolerance = Fit.SHARE_TOLERANCE;

    @Option(
            names = "--samples",
            paramLabel = "N",
            description = "How many runs to accept. The paper took 10000 (default: 2000).")
    int samples = 2000;

    @Option(
            names = "--budget",
            paramLabel = "N",
            description = "The most simulations for one fit (default: 100 a sample, and at least 200000).")
    @Nullable
    Long budget;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same results (default: 1).")
    long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "How many to use (default: one for each core).")
    int threads = Runtime.getRuntime().availableProcessors();

    SequentialAbc sampler() {
        require(samples >= 10 && samples <= MOST_SAMPLES, "--samples must be from 10 to " + MOST_SAMPLES);
        require(threads >= 1 && threads <= MOST_THREADS, "--threads must be from 1 to " + MOST_THREADS);
        require(budget == null || budget >= LEAST_BUDGET, "--budget must be at least " + LEAST_BUDGET);
        require(tolerance > 0 && Double.isFinite(tolerance), "--tolerance must be above 0");
        require(shareTolerance > 0 && Double.isFinite(shareTolerance), "--share-tolerance must be above 0");
        return new SequentialAbc(
                tolerance,
                samples,
                requireNonNullElse(budget, Math.max(LEAST_DEFAULT_BUDGET, BUDGET_PER_SAMPLE * samples)),
                seed);
    }

    double shareWeight() {
        return fitShares ? tolerance / shareTolerance : 0;
    }

    /** One for each fit that is to be made. */
    List<Priors> priors() {
        var chosen = fitShares ? Priors.WITH_SHARES : Priors.DEFAULT;
        for (var prior : priors) {
            chosen = changed(chosen, prior);
        }
        var common = chosen;
        var all = advantages.isEmpty()
                ? List.of(common)
                : advantages.stream()
                        .distinct()
                        .map(advantage -> Unknown.ADVANTAGE.set(common, Range.fixed(advantage)))
                        .toList();
        require(!all.get(0).free().isEmpty(), "every parameter is fixed; give at least one --prior a range");
        return all;
    }

    private static Priors changed(Priors before, String prior) {
        try {
            var parts = PRIOR.matcher(prior.strip());
            require(
                    parts.matches(),
                    BadInputException.quoted(prior) + " is not understood; write it like death-delay=5..15");
            var range = new Range(
                    Double.parseDouble(parts.group(2)),
                    Double.parseDouble(requireNonNullElse(parts.group(3), parts.group(2))));
            return Words.parse(Unknown.class, parts.group(1)).set(before, range);
        } catch (BadInputException e) {
            throw e.at("--prior");
        }
    }

    private static void require(boolean holds, String complaint) {
        if (!holds) {
            throw new BadInputException(complaint);
        }
    }
}
