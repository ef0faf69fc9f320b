package org.landfall.reports.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.landfall.model.Words;
import org.landfall.model.place.Country;
import org.landfall.model.projection.Outlook;
import org.landfall.model.projection.Parameters;
import org.landfall.model.projection.Takeover;
import org.landfall.model.projection.abc.Particle;
import org.landfall.model.projection.abc.Posterior;
import org.landfall.model.projection.abc.Round;

/** A projection in words, for the terminal and the report. */
public final class TakeoverText {
    private TakeoverText() {}

    public static List<String> lines(Takeover takeover) {
        var lines = new ArrayList<>(List.of(heading(takeover) + ". " + fit(takeover)));
        int width = takeover.outlooks().stream()
                .mapToInt(outlook -> outlook.scenario().id().length())
                .reduce(0, Math::max);
        Stream.concat(Stream.of(columns(takeover)), takeover.outlooks().stream().map(TakeoverText::cells))
                .map(cells -> String.format(Locale.ROOT, "  %-" + width + "s  %-38s  %-26s  %s", cells.toArray()))
                .forEach(lines::add);
        return lines;
    }

    public static String heading(Takeover takeover) {
        var advantage = takeover.spread(Parameters::advantage);
        return Country.nameOf(takeover.region().location()) + ", with a transmission advantage "
                + (takeover.assumedAdvantage().isPresent()
                        ? String.format(Locale.ROOT, "of %.0f%%", 100 * advantage.median())
                        : String.format(
                                Locale.ROOT,
                                "calibrated to %.0f%% (%.0f%% to %.0f%%)",
                                100 * advantage.median(),
                                100 * advantage.lower90(),
                                100 * advantage.upper90()));
    }

    public static String fit(Takeover takeover) {
        var posterior = takeover.posterior();
        return String.format(
                Locale.ROOT,
                "%s within %s of the data, worth %,.0f of equal weight, from %,d simulations.",
                Words.count(posterior.particles().size(), "run", "runs"),
                Words.number(posterior.latest().tolerance()),
                Particle.effectiveCount(posterior.particles()),
                posterior.simulations());
    }

    public static List<String> columns(Takeover takeover) {
        return List.of(
                "Scenario",
                "Dominant from (90%)",
                "Share on " + takeover.region().schedule().all().end() + " (90%)",
                "Fails to establish");
    }

    public static List<String> cells(Outlook outlook) {
        var dominance = outlook.dominance();
        var share = outlook.finalShare();
        return List.of(
                outlook.scenario().id(),
                Double.isFinite(dominance.lower90())
                        ? day(dominance.median()) + " (" + day(dominance.lower90()) + " to " + day(dominance.upper90())
                                + ")"
                        : "not by the end",
                Double.isNaN(share.median())
                        ? "no infections"
                        : Words.percent(share.median()) + " (" + Words.percent(share.lower90()) + " to "
                                + Words.percent(share.upper90()) + ")",
                Words.percent(outlook.chanceOfFailure()));
    }

    /** "tolerance 0.412, 3.1% of 14,500 accepted". */
    public static String progress(Round round) {
        return Double.isFinite(round.tolerance())
                ? String.format(
                        Locale.ROOT,
                        "tolerance %.3f, %.1f%% of %,d accepted",
                        round.tolerance(),
                        100 * round.acceptanceRate(),
                        round.simulations())
                : String.format(Locale.ROOT, "%,d runs from the prior", round.simulations());
    }

    /** How near a calibration came before its budget ran out, and what to do about it. */
    public static String shortfall(Posterior posterior, double tolerance) {
        var latest = posterior.latest();
        var reached = posterior.rounds().stream()
                .filter(Round::isComplete)
                .mapToDouble(Round::tolerance)
                .filter(Double::isFinite)
                .min();
        var howNear = latest.isLast()
                ? String.format(
                        Locale.ROOT,
                        "with %,d of the %,d samples within the tolerance of %s",
                        latest.accepted(),
                        latest.wanted(),
                        Words.number(tolerance))
                : "before it reached the tolerance of " + Words.number(tolerance);
        return String.format(
                Locale.ROOT,
                "the fit used its budget of %,d simulations %s. The nearest run was at %.3f%s. Raise --budget or --tolerance, or widen a --prior",
                posterior.simulations(),
                howNear,
                posterior.nearest(),
                reached.isPresent()
                        ? String.format(Locale.ROOT, ", and the last full round at %.3f", reached.getAsDouble())
                        : "");
    }

    private static String day(double day) {
        return Objects.toString(TakeoverTables.date(day), "later");
    }
}
