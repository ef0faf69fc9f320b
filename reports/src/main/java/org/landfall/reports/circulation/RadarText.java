package org.landfall.reports.circulation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.landfall.model.Words;
import org.landfall.model.circulation.Flag;
import org.landfall.model.circulation.RadarReplay;
import org.landfall.model.circulation.Rise;

/** The radar in sentences. */
public final class RadarText {
    private static final int ROWS = 10;

    private RadarText() {}

    public static String sentence(Flag flag) {
        var rise = flag.evidence();
        if (!flag.isRaised() || rise == null) {
            return flag.variant()
                    + (rise == null
                            ? " is now too rare to be followed on its own"
                            : " has stopped growing, at " + share(rise.share()) + " of sequences")
                    + ", so its flag is withdrawn.";
        }
        return flag.variant() + " is rising in " + rise.locations() + " places: its odds grow by "
                + daily(rise.growth()) + " a day (95% interval " + daily(rise.lower()) + " to " + daily(rise.upper())
                + "), from " + Words.count(Math.round(rise.sequences()), "sequence", "sequences") + ", and it is "
                + share(rise.share()) + " of the latest."
                + (flag.watch() == null ? "" : " It is now watched as " + flag.watch() + ".");
    }

    /** The flags, and the first rows of the ranking, for a terminal. */
    public static String summary(List<Rise> radar, LocalDate lastSequenced) {
        var rising = are(radar, Rise.State.RISING);
        var local = are(radar, Rise.State.LOCAL);
        var text = new StringBuilder("\nIn sequences to " + lastSequenced + ", " + rising.orElse("no variant is")
                + " credibly rising in more than one place."
                + local.map(some -> " " + some + " rising in one.").orElse("") + "\n\n");
        text.append(row("Variant", "State", "Growth a day", "95% interval", "Share", "Rising in"));
        radar.stream()
                .limit(ROWS)
                .forEach(rise -> text.append(row(
                        rise.variant(),
                        Words.of(rise.state()),
                        daily(rise.growth()),
                        daily(rise.lower()) + " to " + daily(rise.upper()),
                        share(rise.share()),
                        Words.count(rise.locations(), "place", "places"))));
        return text.toString();
    }

    public static List<String> lines(RadarReplay replay) {
        var judged = replay.outcomes().stream()
                .flatMap(outcome -> outcome.wentOnRising().stream())
                .toList();
        var lines = new ArrayList<>(List.of("The radar, replayed week by week, raised "
                + Words.count(
                        replay.outcomes().stream()
                                .filter(outcome -> outcome.flagged() != null)
                                .count(),
                        "flag",
                        "flags")
                + ". Of the " + judged.size() + " that can be judged, "
                + judged.stream().filter(wentOn -> !wentOn).count() + " did not go on rising."));
        replay.outcomes().stream()
                .filter(outcome -> outcome.common() != null)
                .forEach(outcome -> lines.add(outcome.variant() + " reached 20% on " + outcome.common()
                        + outcome.leadDays()
                                .map(lead -> ", and was flagged " + Math.abs(lead)
                                        + (lead < 0 ? " days after" : " days before") + ", at a known share of "
                                        + share(outcome.knownShare()) + ".")
                                .orElse(", and was never flagged.")));
        return lines;
    }

    /** The variants in a state, with their verb. */
    private static Optional<String> are(List<Rise> radar, Rise.State state) {
        var names = radar.stream()
                .filter(rise -> rise.state() == state)
                .map(Rise::variant)
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(Words.list(names) + (names.size() == 1 ? " is" : " are"));
    }

    private static String daily(double growth) {
        return String.format(Locale.ROOT, "%+.1f%%", 100 * Math.expm1(growth));
    }

    private static String share(double share) {
        return share > 0 && share < 0.1 ? Words.roughly(100 * share) + "%" : Words.percent(share);
    }

    private static String row(
            String variant, String state, String growth, String interval, String share, String places) {
        return String.format(
                Locale.ROOT, "  %-18.18s %-9s %12s %18s %7s   %s%n", variant, state, growth, interval, share, places);
    }
}
