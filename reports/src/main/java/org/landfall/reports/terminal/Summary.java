package org.landfall.reports.terminal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.place.Country;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.Curve;
import org.landfall.model.series.Days;
import org.landfall.model.share.ShareCurve;
import org.landfall.reports.alert.AlertText;

/** Results in a few lines, for a terminal. */
public final class Summary {
    private static final int ROWS = 10;

    private Summary() {}

    /** Where a watch's variant is, and then the destinations that are most at risk by the papers' formula. */
    public static String of(Estimate estimate) {
        var watch = estimate.watch();
        var title = String.format(Locale.ROOT, "%n%s: %s", watch.id(), watch.variant());
        return estimate.days()
                .map(days -> title + " since " + days.start() + "\n" + presence(estimate) + risk(estimate))
                .orElse(title + " cannot be computed.\n");
    }

    public static String of(Alert alert) {
        return String.format(Locale.ROOT, "%-9s %s", alert.state(), AlertText.sentence(alert));
    }

    public static List<String> notes(Estimate estimate) {
        return estimate.notes().stream()
                .map(note -> estimate.watch().id() + ": " + note.text())
                .toList();
    }

    /** The confirmed places with the highest shares, and the others in which it is most likely. */
    private static String presence(Estimate estimate) {
        if (estimate.presence().isEmpty()) {
            return "";
        }
        int today = estimate.presence().get(0).probability().today();
        var shares = estimate.shares().stream().collect(Collectors.toMap(ShareCurve::location, ShareCurve::share));
        ToDoubleFunction<PresenceCurve> share = place -> Optional.ofNullable(shares.get(place.location()))
                .map(curve -> curve.value().on(today))
                .orElse(0.0);
        var confirmed = estimate.presence().stream()
                .filter(place -> place.isConfirmedOn(today))
                .sorted(Comparator.comparingDouble(share).reversed())
                .toList();
        var others = estimate.presence().stream()
                .filter(place -> !place.isConfirmedOn(today))
                .sorted(Comparator.comparingDouble(
                        place -> -place.probability().value().on(today)))
                .toList();
        long probable = others.stream()
                .filter(place -> place.probability().value().on(today) >= 0.5)
                .count();
        var text = new StringBuilder(String.format(
                Locale.ROOT,
                "By %s it is confirmed in %d of %s, and is probably in %d more.%n%n",
                Days.date(today),
                confirmed.size(),
                Words.count(estimate.presence().size(), "place", "places"),
                probable));
        text.append(row("Place", "Presence", "Share", "95% interval", "Imports mostly from"));
        Stream.concat(confirmed.stream().limit(ROWS / 2), others.stream().limit(ROWS / 2))
                .forEach(place -> {
                    var curve = Optional.ofNullable(shares.get(place.location()))
                            .filter(some -> some.upper().isKnownOn(today));
                    text.append(row(
                            named(place.location()),
                            place.isConfirmedOn(today)
                                    ? "confirmed"
                                    : Words.percent(place.probability().value().on(today)),
                            curve.map(some -> Words.percent(some.value().on(today)))
                                    .orElse(""),
                            curve.map(some -> interval(some, today)).orElse(""),
                            place.mainSource().map(Country::nameOf).orElse("")));
                });
        return text.append('\n').toString();
    }

    private static String risk(Estimate estimate) {
        if (estimate.risks().isEmpty()) {
            return "";
        }
        var origins = estimate.watch().origins().stream().map(Country::nameOf).toList();
        int today = estimate.risks().get(0).probability().today();
        long likely = estimate.risks().stream()
                .filter(risk -> risk.probability().value().on(today) >= 0.5)
                .count();
        var text = new StringBuilder(String.format(
                Locale.ROOT,
                "The papers' risk, from %s with admissions to %s:%nby %s an infected traveller has probably reached %d of %s.%n%n",
                origins.isEmpty() ? "any origin" : Words.list(origins),
                estimate.dataDate(),
                Days.date(today),
                likely,
                Words.count(estimate.risks().size(), "destination", "destinations")));
        text.append(row("Destination", "", "Risk", "95% interval", "50% risk reached"));
        estimate.risks().stream()
                .sorted(Comparator.comparingDouble(
                        risk -> -risk.introductions().value().on(today)))
                .limit(ROWS / 2)
                .forEach(risk -> {
                    var probability = risk.probability();
                    var reached = probability.value().firstDayAtLeast(0.5).stream()
                            .mapToObj(day -> Days.date(day) + " (" + Words.of(probability.basisOn(day)) + ")")
                            .findFirst()
                            .orElse("not yet");
                    text.append(row(
                            named(risk.destination()),
                            "",
                            Words.percent(probability.value().on(today)),
                            interval(probability, today),
                            reached));
                });
        return text.toString();
    }

    private static String interval(Curve curve, int day) {
        return Words.percent(curve.lower().on(day)) + " to "
                + Words.percent(curve.upper().on(day));
    }

    private static String named(String location) {
        return String.format(Locale.ROOT, "%-3s %s", location, Country.nameOf(location));
    }

    private static String row(String place, String presence, String value, String interval, String remark) {
        return String.format(Locale.ROOT, "  %-24.24s %9s %6s %14s   %s%n", place, presence, value, interval, remark);
    }
}
