package org.landfall.reports.restriction;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.landfall.model.Words;
import org.landfall.model.alert.Trigger;
import org.landfall.model.place.Country;
import org.landfall.model.restriction.Appraisal;
import org.landfall.model.restriction.Gain;
import org.landfall.model.restriction.Restriction;
import org.landfall.model.series.Medians;

/** An appraisal in sentences. */
public record AppraisalText(Appraisal appraisal) {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM yyyy", Locale.ENGLISH);

    public String title() {
        var restriction = restriction();
        return appraisal.watch().variant() + " (" + appraisal.watch().id() + "): stopping " + percent(restriction.cut())
                + " of infected travellers from " + names(restriction.from(), restriction.to()) + " to "
                + names(restriction.to(), restriction.from())
                + ", from " + date(restriction.since());
    }

    /** Where the variant was there already comes first, since that decides whether to read on. */
    public List<String> answer() {
        var days = appraisal.days();
        if (days == null) {
            return List.of("This watch has no results, so nothing can be said. " + String.join(" ", appraisal.notes()));
        } else if (appraisal.gains().isEmpty()) {
            return List.of(
                    "No route that carries the variant is covered by this measure, so nothing can be said. Check the places, or add their travel.");
        } else if (restriction().since().isAfter(days.end())) {
            return List.of("The measure begins after the last day that is followed, " + date(days.end())
                    + ", so nothing can be said. Give an earlier date, a longer horizon or a later end to the watch.");
        }
        var sentences = new ArrayList<String>();
        alreadyThere().ifPresent(sentences::add);
        if (!appraisal.foundEarlier().isEmpty()) {
            sentences.add(
                    "It was sequenced in "
                            + Words.list(appraisal.foundEarlier().stream()
                                    .map(Country::nameOf)
                                    .toList())
                            + " before any place that the measure is against, and spreads from there whatever is done. Such early sequences are often misdated, and then the gains on presence and share are far too small. Take them out and ask again to see how much rests on them.");
        }
        kinds().forEach(gains -> sentences.add(typical(gains)));
        if (kinds().stream().anyMatch(gains -> gains.get(0).measure() == Trigger.Measure.RISK)) {
            sentences.add(
                    "The papers' risk counts only direct travel from the watch's origins, so it can be far off. Presence and share count third countries too.");
        }
        if (appraisal.growth() < Appraisal.SLOWEST_GROWTH) {
            sentences.add(
                    "The variant is hardly growing, if at all, so the days for presence and share are very rough.");
        } else if (!Double.isNaN(appraisal.growth())) {
            sentences.add("At a growth of " + Words.roughly(appraisal.growth())
                    + " a day in log odds, halving all that ever reaches a place gains it "
                    + days(Math.log(2) / appraisal.growth()) + " days on presence and share.");
        }
        if (restriction().since().isBefore(days.start())) {
            sentences.add("The measure begins before the watch does, on " + date(days.start())
                    + ". A threshold that was reached by then shows no gain.");
        }
        return sentences;
    }

    /** The gains of the places that take the measure, for each kind of curve and threshold. */
    List<List<Gain>> kinds() {
        return List.copyOf(appraisal.gains().stream()
                .filter(gain -> restriction().protects(gain.location()))
                .sorted(Comparator.comparing((Gain gain) -> gain.measure() != Trigger.Measure.PRESENCE)
                        .thenComparing(gain -> gain.measure() == Trigger.Measure.RISK))
                .collect(Collectors.groupingBy(
                        gain -> label(gain.measure(), gain.threshold()), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    static String label(Trigger.Measure measure, double threshold) {
        return (measure == Trigger.Measure.RISK
                        ? "Papers' risk"
                        : measure == Trigger.Measure.SHARE ? "Share" : "Presence")
                + " of " + percent(threshold);
    }

    /** The days with their range, such as "4.2 (1.1 to 9.5)". */
    static String gained(Gain gain) {
        if (gain.without() == null) {
            return "not reached either way";
        } else if (gain.with() == null) {
            return days(gain.lower()) + " or more";
        } else if (days(gain.lower()).equals(days(gain.upper()))) {
            return days(gain.days());
        }
        return days(gain.days()) + range(gain.lower(), gain.upper());
    }

    private static String range(double lower, double upper) {
        return " (" + days(lower) + (Double.isInfinite(upper) ? " or more" : " to " + days(upper)) + ")";
    }

    static String date(LocalDate date) {
        return DATE.format(date);
    }

    private Optional<String> alreadyThere() {
        var chances = new TreeMap<String, Double>();
        appraisal.gains().stream()
                .filter(gain -> restriction().protects(gain.location()))
                .forEach(gain -> chances.put(gain.location(), gain.presentBefore()));
        var there = chances.entrySet().stream()
                .filter(place -> place.getValue() >= 0.5)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .map(place -> Country.nameOf(place.getKey()))
                .toList();
        if (there.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(appraisal.watch().variant() + " was probably already in "
                + (chances.size() == 1
                        ? ""
                        : there.size() + " of the " + chances.size() + " places that take the measure: ")
                + Words.list(there) + ". There a measure cannot keep it out, and can only slow its rise.");
    }

    private String typical(List<Gain> gains) {
        var first = gains.get(0);
        var start = label(first.measure(), first.threshold()) + ": ";
        var reached = gains.stream().filter(gain -> gain.without() != null).toList();
        var without = first.without();
        if (reached.isEmpty()) {
            return start + "not reached on the days that are followed, even without the measure.";
        } else if (gains.size() == 1 && without != null) {
            return start
                    + (without.isBefore(restriction().since())
                            ? "reached before the measure, on "
                            : "without the measure, reached on ")
                    + date(without) + ". Days gained: " + gained(first) + ".";
        }
        long early = reached.stream()
                .filter(gain ->
                        requireNonNull(gain.without()).isBefore(restriction().since()))
                .count();
        long held = reached.stream().filter(gain -> gain.with() == null).count();
        double median = Medians.of(reached.stream().mapToDouble(Gain::days));
        double lower = Medians.of(reached.stream().mapToDouble(Gain::lower));
        double upper = Medians.of(reached.stream().mapToDouble(Gain::upper));
        return start + "the median place gains "
                + (Double.isInfinite(median)
                        ? days(lower) + " days or more"
                        : days(median) + " days" + range(lower, upper))
                + ". Of the " + Words.count(reached.size(), "place that reaches", "places that reach")
                + " it without the measure, " + early + " did before it began"
                + (held == 0 ? "." : ", and " + held + " would not on the days that are followed.");
    }

    private Restriction restriction() {
        return appraisal.inquiry().restriction();
    }

    private static String names(List<String> places, List<String> others) {
        return places.isEmpty()
                ? (others.isEmpty() ? "anywhere" : "anywhere else")
                : Words.list(places.stream().map(Country::nameOf).toList());
    }

    private static String days(double days) {
        return String.format(Locale.ROOT, days < 9.95 ? "%.1f" : "%.0f", days);
    }

    private static String percent(double fraction) {
        return Words.number((double) Math.round(1000 * fraction) / 10) + "%";
    }
}
