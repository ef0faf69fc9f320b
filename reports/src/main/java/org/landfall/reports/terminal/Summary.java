package org.landfall.reports.terminal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.series.Days;
import org.landfall.model.share.ShareCurve;
import org.landfall.reports.alert.AlertText;
import org.landfall.schemas.place.Places;

/** Results in a few lines, for a terminal. */
public final class Summary {
    private static final int ROWS = 10;

    private Summary() {}

    /** A watch's destinations that are most at risk. */
    public static String of(Estimate estimate) {
        var watch = estimate.watch();
        var text = new StringBuilder(String.format(
                Locale.ROOT,
                "%n%s: %s from %s since %s",
                watch.id(),
                watch.variant(),
                watch.origins().isEmpty() ? "any origin" : Words.list(watch.origins()),
                watch.start()));
        if (estimate.risks().isEmpty()) {
            return text.append(" cannot be computed.\n").toString();
        }
        int today = estimate.risks().get(0).probability().today();
        long likely = estimate.risks().stream()
                .filter(risk -> risk.probability().value().on(today) >= 0.5)
                .count();
        text.append(String.format(
                Locale.ROOT,
                ", with admissions to %s%nBy %s it has probably reached %d of %s.%n%n",
                estimate.dataDate(),
                Days.date(today),
                likely,
                Words.count(estimate.risks().size(), "destination", "destinations")));
        text.append(row("Destination", "Risk", "95% interval", "Share", "50% risk reached"));
        var shares = estimate.shares().stream()
                .collect(Collectors.toMap(
                        ShareCurve::location,
                        share -> Words.percent(share.share().value().on(today))));
        estimate.risks().stream()
                .sorted(Comparator.comparingDouble(
                        risk -> -risk.introductions().value().on(today)))
                .limit(ROWS)
                .forEach(risk -> text.append(row(risk, today, shares.getOrDefault(risk.destination(), ""))));
        return text.toString();
    }

    public static String of(Alert alert) {
        return String.format(Locale.ROOT, "%-9s %s", alert.state(), AlertText.sentence(alert));
    }

    public static List<String> notes(Estimate estimate) {
        return estimate.notes().stream()
                .map(note -> estimate.watch().id() + ": " + note.text())
                .toList();
    }

    private static String row(RiskCurve risk, int today, String share) {
        var probability = risk.probability();
        var reached = probability.value().firstDayAtLeast(0.5).stream()
                .mapToObj(day -> Days.date(day) + " (" + Words.of(probability.basisOn(day)) + ")")
                .findFirst()
                .orElse("not yet");
        return row(
                String.format(Locale.ROOT, "%-3s %s", risk.destination(), Places.name(risk.destination())),
                Words.percent(probability.value().on(today)),
                Words.percent(probability.lower().on(today)) + " to "
                        + Words.percent(probability.upper().on(today)),
                share,
                reached);
    }

    private static String row(String place, String risk, String interval, String share, String reached) {
        return String.format(Locale.ROOT, "  %-24.24s %5s %14s %6s   %s%n", place, risk, interval, share, reached);
    }
}
