package org.landfall.model.circulation;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.evidence.Sequencing;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * The radar as it would have stood at the end of each week, with only what was known then, beside what happened after.
 *
 * @param outcomes for every variant that was flagged or became common, in order of date
 */
public record RadarReplay(List<Outcome> outcomes) {
    /** A variant that reaches this share is one that the radar must not miss. */
    public static final double COMMON = 0.2;

    private static final int WEEK = 7;

    /** A flag was right if the variant's share over this many days from then was above what was known. */
    private static final int DAYS_AFTER = 28;

    /**
     * One flag, from the week it was raised; or one variant that became common with none.
     *
     * @param knownShare averaged over places, when it was flagged
     * @param laterShare the same from all the data, in the four weeks after; unknown if the data ends before them
     * @param common the first week in which all the data has it at a fifth; null if there is none, or if it began so
     */
    public record Outcome(
            String variant,
            @Nullable LocalDate flagged,
            double knownShare,
            double laterShare,
            @Nullable LocalDate common) {
        /** Empty if it was not flagged, or it is too soon to tell. */
        public Optional<Boolean> wentOnRising() {
            return flagged == null || Double.isNaN(laterShare)
                    ? Optional.empty()
                    : Optional.of(laterShare > knownShare);
        }

        public Optional<Long> leadDays() {
            return flagged == null || common == null
                    ? Optional.empty()
                    : Optional.of(ChronoUnit.DAYS.between(flagged, common));
        }
    }

    /** The last day of each week that is replayed. */
    public static List<LocalDate> weeks(List<LocationFacts> facts) {
        var known = facts.stream()
                .flatMap(location -> location.byDetail(Kind.SEQUENCES).values().stream())
                .flatMap(List::stream)
                .mapToInt(report -> report.knownOn(Kind.SEQUENCES))
                .summaryStatistics();
        return IntStream.iterate(known.getMin(), day -> day <= known.getMax(), day -> day + WEEK)
                .mapToObj(Days::date)
                .toList();
    }

    public static RadarReplay of(List<LocationFacts> facts, Nomenclature nomenclature, Runnable afterEachWeek) {
        var truth = new TrueShares(facts, nomenclature);
        var standing = new HashSet<String>();
        var outcomes = new ArrayList<Outcome>();
        var seen = new TreeSet<String>();
        for (var date : weeks(facts)) {
            var radar = Radar.of(Circulation.current(
                    facts.parallelStream()
                            .flatMap(location -> Tally.of(location.asOf(date)).stream())
                            .toList(),
                    nomenclature));
            radar.forEach(rise -> seen.add(rise.variant()));
            standing.removeIf(variant -> !Flag.stands(variant, radar));
            for (var rise : radar) {
                if (rise.state() == Rise.State.RISING && standing.add(rise.variant())) {
                    var after = new Days(Days.day(date) + 1, Days.day(date) + DAYS_AFTER);
                    outcomes.add(new Outcome(
                            rise.variant(),
                            date,
                            rise.share(),
                            truth.share(rise.variant(), radar, after),
                            truth.firstCommon(rise.variant())));
                }
            }
            afterEachWeek.run();
        }
        outcomes.forEach(outcome -> seen.remove(outcome.variant));
        seen.stream()
                .map(variant -> new Outcome(
                        variant, null, DailySeries.UNKNOWN, DailySeries.UNKNOWN, truth.firstCommon(variant)))
                .filter(missed -> missed.common != null)
                .forEach(outcomes::add);
        return new RadarReplay(outcomes);
    }

    /** Shares from all the data, averaged over places. */
    private static final class TrueShares {
        private final List<List<Sequencing.Composition>> places;
        private final Function<String, Optional<String>> parents;
        private final boolean isMerged;
        private final Set<String> names = new TreeSet<>();
        private final Days days;

        TrueShares(List<LocationFacts> facts, Nomenclature nomenclature) {
            this.places = facts.stream()
                    .map(location -> Sequencing.of(location).compositions())
                    .toList();
            this.parents = nomenclature.parents();
            places.forEach(samples ->
                    samples.forEach(sample -> names.addAll(sample.counts().keySet())));
            this.isMerged = names.size() > Grouping.MOST_VARIANTS;
            var ends = places.stream()
                    .flatMap(List::stream)
                    .mapToInt(sample -> sample.days().last())
                    .summaryStatistics();
            this.days = new Days(ends.getMin(), ends.getMax());
        }

        /** Of a variant with the descendants that counted in its group, on a radar that had some other groups. */
        double share(String variant, List<Rise> radar, Days some) {
            return some.last() > days.last() ? DailySeries.UNKNOWN : share(members(variant, radar), some);
        }

        @Nullable
        LocalDate firstCommon(String variant) {
            var own = List.of(variant);
            var first = IntStream.iterate(days.first(), day -> day <= days.last(), day -> day + WEEK)
                    .filter(day -> share(own, new Days(day - Radar.CURRENT_DAYS + 1, day)) >= COMMON)
                    .findFirst();
            return first.isEmpty() || first.getAsInt() == days.first() ? null : Days.date(first.getAsInt());
        }

        private List<String> members(String variant, List<Rise> radar) {
            var groups = radar.stream()
                    .map(rise -> rise.variant().toUpperCase(Locale.ROOT))
                    .collect(Collectors.toSet());
            groups.add(variant.toUpperCase(Locale.ROOT));
            return names.stream()
                    .filter(name -> Stream.iterate(
                                    Optional.of(name.toUpperCase(Locale.ROOT)),
                                    Optional::isPresent,
                                    each -> each.flatMap(parents))
                            .limit(isMerged ? 100 : 1)
                            .map(Optional::orElseThrow)
                            .filter(groups::contains)
                            .findFirst()
                            .filter(variant::equalsIgnoreCase)
                            .isPresent())
                    .toList();
        }

        private double share(List<String> members, Days some) {
            return Radar.averageShare(places.stream()
                    .map(own -> {
                        var samples = own.stream()
                                .filter(sample -> some.contains(sample.days().last()))
                                .toList();
                        return new WithinPlaces.Point(
                                0,
                                samples.stream()
                                        .mapToDouble(sample -> members.stream()
                                                .mapToDouble(sample::countOf)
                                                .sum())
                                        .sum(),
                                samples.stream()
                                        .mapToDouble(Sequencing.Composition::total)
                                        .sum());
                    })
                    .toList());
        }
    }
}
