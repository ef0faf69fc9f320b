package org.landfall.model.evidence;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Revisions;
import org.landfall.model.fact.Value;
import org.landfall.model.lineage.Scheme;
import org.landfall.model.place.Country;
import org.landfall.model.screen.Doubt;
import org.landfall.model.screen.Spacing;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/** One location's sequence reports for all variants, with revisions, periods and denominators settled. */
public final class Sequencing {
    /** A month's sequences are ones whose day is not known, if finer dates nearby have this many times as many. */
    private static final double OUTNUMBERED = 5;

    private static final int MOST_NAMED = 3;
    private static final int FEW_VARIANTS = 50;

    /** For each period, the value of each variant, by its name in lower case. */
    private final NavigableMap<Days, SortedMap<String, Value>> periods = new TreeMap<>();

    private final Set<String> variants = new TreeSet<>();
    private final Map<String, String> spellings = new HashMap<>();
    private final List<Doubt> doubts = new ArrayList<>();
    private final String place;

    /** Where names are of two schemes, it has the one with more sequences. */
    public static Sequencing of(LocationFacts facts) {
        return inSchemeOf(name -> true, facts);
    }

    /** Where names are of two schemes, it has the one in which more sequences go by the chosen names. */
    public static Sequencing inSchemeOf(Predicate<String> chosen, LocationFacts facts) {
        var reports = facts.byDetail(Kind.SEQUENCES);
        if (!Scheme.areMixed(reports.keySet())) {
            return new Sequencing(facts, name -> true);
        }
        Function<Predicate<String>, Double> sequences = names -> reports.entrySet().stream()
                .filter(variant -> names.test(variant.getKey()))
                .flatMap(variant -> Revisions.standing(Kind.SEQUENCES, variant.getValue()).stream())
                .mapToDouble(report -> report.value().amount())
                .sum();
        var scheme = Collections.max(
                List.of(Scheme.values()),
                Comparator.<Scheme, Double>comparing(each -> sequences.apply(chosen.and(each::claims)))
                        .thenComparing(each -> sequences.apply(each::claims)));
        var sequencing = new Sequencing(facts, scheme::claims);
        sequencing.doubts.add(new Doubt(Doubt.Kind.TWO_SCHEMES, sequencing.place + " (" + scheme.inWords() + ")", 0));
        return sequencing;
    }

    /** Of the variants with some names. */
    public Sequencing(LocationFacts facts, Predicate<String> names) {
        this.place = Country.nameOf(facts.location());
        var byVariant = new TreeMap<String, List<Report>>();
        facts.byDetail(Kind.SEQUENCES).forEach((name, reports) -> {
            if (names.test(name)) {
                var variant = name.toLowerCase(Locale.ROOT);
                spellings.putIfAbsent(variant, name);
                byVariant.computeIfAbsent(variant, unused -> new ArrayList<>()).addAll(reports);
            }
        });
        byVariant.forEach((variant, reports) -> Revisions.standing(Kind.SEQUENCES, reports)
                .forEach(report -> {
                    variants.add(variant);
                    periods.computeIfAbsent(report.period(), period -> new TreeMap<>())
                            .put(variant, report.value());
                }));
        if (!periods.isEmpty()) {
            settleDenominators();
            leaveOutCoarseDates();
            widenSpacedDates();
        }
    }

    public List<Doubt> doubts() {
        return Collections.unmodifiableList(doubts);
    }

    /** By name in lower case, the first day of each variant that has been found. */
    Map<String, Integer> firstFound() {
        var first = new TreeMap<String, Integer>();
        periods.forEach((period, values) -> values.forEach((variant, value) -> {
            if (value.amount() > 0) {
                first.putIfAbsent(variant, period.first());
            }
        }));
        return first;
    }

    /** A name in lower case, as it was reported. */
    public String spelling(String variant) {
        return spellings.getOrDefault(variant, variant);
    }

    private void settleDenominators() {
        var totals = variants.stream().filter(Denominators::isTotal).collect(Collectors.toCollection(TreeSet::new));
        var unassigned =
                variants.stream().filter(Denominators::isUnassigned).collect(Collectors.toCollection(TreeSet::new));
        totals.stream().limit(1).forEach(name -> doubt(Doubt.Kind.TOTAL_ROWS, spelling(name), periods.firstKey()));
        unassigned.stream().limit(1).forEach(name -> doubt(Doubt.Kind.UNASSIGNED, spelling(name), periods.firstKey()));
        if (!totals.isEmpty() || !unassigned.isEmpty()) {
            variants.clear();
            for (var rows : periods.values()) {
                Denominators.settle(rows, totals, unassigned);
                variants.addAll(rows.keySet());
            }
        }
        if (variants.size() <= FEW_VARIANTS) {
            variants.stream()
                    .filter(this::isSumOfOthers)
                    .limit(1)
                    .forEach(name -> doubt(Doubt.Kind.OVERLAP, spelling(name), periods.firstKey()));
        }
        if (variants.size() == 1
                && totals.isEmpty()
                && periods.values().stream()
                        .flatMap(rows -> rows.values().stream())
                        .allMatch(value -> value.form() == Value.Form.COUNT && value.total() == null)) {
            doubt(Doubt.Kind.SOLE_VARIANT, spelling(variants.iterator().next()), periods.firstKey());
        }
    }

    /** Of all of them, or of those whose names begin with its own, as "Omicron BA.1" does. Rows with totals may overlap freely. */
    private boolean isSumOfOthers(String name) {
        var found = periods.values().stream()
                .filter(rows -> rows.containsKey(name)
                        && rows.get(name).amount() > 0
                        && rows.get(name).total() == null)
                .toList();
        return found.size() >= 3
                && Stream.of("", name + " ")
                        .anyMatch(start -> found.stream().allMatch(rows -> {
                            var parts = rows.entrySet().stream()
                                    .filter(row -> !row.getKey().equals(name)
                                            && row.getKey().startsWith(start))
                                    .mapToDouble(row -> row.getValue().amount())
                                    .summaryStatistics();
                            return parts.getCount() > 1
                                    && parts.getSum()
                                            == requireNonNull(rows.get(name)).amount();
                        }));
    }

    /** One sequence from "November" would otherwise speak for every day of that month that has no row of its own. */
    private void leaveOutCoarseDates() {
        int shortest = periods.keySet().stream().mapToInt(Days::length).min().orElseThrow();
        var coarse = periods.keySet().stream()
                .filter(period -> period.length() >= 28 && period.length() > 2 * shortest)
                .filter(period -> {
                    var near = new Days(period.first() - period.length(), period.last() + period.length());
                    double own = sequencesIn(period);
                    return finerThan(period, period) > own || finerThan(period, near) > OUTNUMBERED * own;
                })
                .toList();
        coarse.stream()
                .skip(Math.max(0, coarse.size() - MOST_NAMED))
                .forEach(period -> doubt(Doubt.Kind.COARSE_SEQUENCES, period.toString(), period));
        coarse.forEach(periods::remove);
    }

    private double finerThan(Days period, Days within) {
        return periods
                .subMap(
                        new Days(within.first(), within.first()),
                        true,
                        new Days(within.last() + 1, within.last() + 1),
                        false)
                .keySet()
                .stream()
                .filter(other -> 2 * other.length() < period.length())
                .mapToDouble(this::sequencesIn)
                .sum();
    }

    private double sequencesIn(Days period) {
        return share(period, requireNonNull(periods.get(period)), variants)
                .map(Reading::sequences)
                .orElse(0.0);
    }

    private void widenSpacedDates() {
        if (periods.keySet().stream().allMatch(period -> period.length() == 1)) {
            var dates = List.copyOf(periods.keySet());
            var widened = Spacing.periods(dates.stream().mapToInt(Days::first).toArray());
            if (!widened.equals(dates)) {
                var rows = List.copyOf(periods.values());
                periods.clear();
                IntStream.range(0, rows.size()).forEach(i -> periods.put(widened.get(i), rows.get(i)));
                doubts.add(new Doubt(
                        Doubt.Kind.SPACED,
                        "sequences in " + place + " (such as " + dates.get(0) + " for " + widened.get(0) + ")",
                        widened.get(0).last()));
            }
        }
    }

    private void doubt(Doubt.Kind kind, String detail, Days period) {
        doubts.add(new Doubt(kind, place + " (" + detail + ")", period.last()));
    }

    /** The share that the chosen variants have together, in every period that says anything about it. */
    public List<Reading> shareOf(Predicate<String> chosen) {
        var names = variants.stream().filter(chosen).collect(Collectors.toSet());
        var reports = new ArrayList<Reading>();
        periods.forEach((period, values) -> share(period, values, names).ifPresent(reports::add));
        return Overlaps.resolve(reports);
    }

    /**
     * All variants' sequences on some days.
     *
     * @param counts by name in lower case
     * @param total at least their sum
     */
    public record Composition(Days days, Map<String, Double> counts, double total) {
        public double countOf(String variant) {
            return counts.getOrDefault(variant.toLowerCase(Locale.ROOT), 0.0);
        }
    }

    /** Every period that says anything, in order, with overlaps settled. */
    public List<Composition> compositions() {
        return shareOf(variant -> true).stream()
                .map(all -> {
                    var values = requireNonNull(periods.get(all.period()));
                    double counted = counted(values);
                    var counts = new TreeMap<String, Double>();
                    values.forEach((variant, value) -> counts.put(
                            variant, total(value, counted) == 0 ? 0 : share(value, counted) * all.sequences()));
                    return new Composition(
                            all.days(),
                            counts,
                            Math.max(all.sequences(), counts.values().stream().reduce(0.0, Double::sum)));
                })
                .toList();
    }

    private static Optional<Reading> share(Days period, Map<String, Value> values, Set<String> chosen) {
        double allCounted = counted(values);
        boolean listsEveryVariant = false;
        var rows = new ArrayList<Value>();
        for (var row : values.entrySet()) {
            var value = row.getValue();
            listsEveryVariant |= value.form() == Value.Form.COUNT && value.total() == null;
            if (chosen.contains(row.getKey())) {
                rows.add(value);
            }
        }
        if (rows.isEmpty()) {
            // Counts without totals list all that was found, so no row means none. Rows with totals may be a selection.
            return listsEveryVariant && allCounted > 0
                    ? Optional.of(new Reading(period, period, 0, allCounted))
                    : Optional.empty();
        }
        double share = 0;
        double size = DailySeries.UNKNOWN;
        boolean informative = false;
        for (var row : rows) {
            double total = total(row, allCounted);
            if (total != 0) {
                informative = true;
                share += share(row, allCounted);
                size = Double.isNaN(size) || total > size ? total : size;
            }
        }
        return informative ? Optional.of(new Reading(period, period, Math.min(1, share), size)) : Optional.empty();
    }

    private static double share(Value row, double allCounted) {
        return row.form() == Value.Form.COUNT ? row.amount() / total(row, allCounted) : row.amount();
    }

    private static double total(Value row, double allCounted) {
        return requireNonNullElse(row.total(), row.form() == Value.Form.COUNT ? allCounted : DailySeries.UNKNOWN);
    }

    private static double counted(Map<String, Value> values) {
        double counted = 0;
        for (var value : values.values()) {
            counted += sequences(value);
        }
        return counted;
    }

    private static double sequences(Value value) {
        return value.form() == Value.Form.COUNT
                ? value.amount()
                : value.amount() * requireNonNullElse(value.total(), 0.0);
    }
}
