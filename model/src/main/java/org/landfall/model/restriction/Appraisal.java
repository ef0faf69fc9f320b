package org.landfall.model.restriction;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.alert.Trigger;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.series.Medians;
import org.landfall.model.watch.Watch;

/**
 * What a travel measure would buy, for one watch.
 *
 * @param days those that were followed; null if the watch has no results
 * @param growth that turns less of the variant into days, as fitted; unknown if the variant has not been found
 * @param gains in order of place, curve and threshold; empty if no known route is covered by the measure
 * @param foundEarlier the places that sequenced the variant before any that the measure is against did, earliest first
 * @param place the destination that is looked at closely
 * @param byCut the days gained by cuts of other sizes from the same date
 * @param byDate the days gained by the same cut from other dates, which are counted as in {@link Days}
 */
public record Appraisal(
        Watch watch,
        Inquiry inquiry,
        @Nullable Days days,
        int today,
        double growth,
        List<Gain> gains,
        List<Exports> exports,
        List<String> foundEarlier,
        @Nullable String place,
        List<Sweep> byCut,
        List<Sweep> byDate,
        List<String> notes) {
    /** In log odds a day. A variant that grows more slowly is taken to grow at this rate, since none at all would make every gain endless. */
    public static final double SLOWEST_GROWTH = 0.02;

    private static final double[] CUTS = {0, 0.25, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99};
    private static final int[] WEEKS_LATER = {-8, -6, -4, -3, -2, -1, 0, 1, 2, 4};

    /** The days gained on the lowest threshold of one kind of curve, as one thing about the measure changes. */
    public record Sweep(Trigger.Measure measure, double threshold, List<Point> points) {
        /**
         * A gain is infinite if the threshold is no longer reached, and unknown if it never was.
         *
         * @param inPlace that of the destination that is looked at closely
         * @param median over the places that take the measure
         */
        public record Point(double at, double inPlace, double median) {}
    }

    public static Appraisal of(Baseline baseline, Inquiry inquiry) {
        var restriction = inquiry.restriction();
        var lead = Stream.concat(
                        baseline.presence().stream().map(PresenceCurve::probability),
                        baseline.risks().stream().map(RiskCurve::introductions))
                .findFirst()
                .orElse(null);
        var exports = Exports.of(baseline, inquiry);
        if (lead == null || (exports.isEmpty() && baseline.coveredRisks().isEmpty())) {
            return new Appraisal(
                    baseline.watch(),
                    inquiry,
                    lead == null ? null : lead.days(),
                    0,
                    DailySeries.UNKNOWN,
                    List.of(),
                    List.of(),
                    List.of(),
                    null,
                    List.of(),
                    List.of(),
                    baseline.notes());
        }
        int since = Days.day(restriction.since());
        var asked = Alternative.of(restriction.cut(), since);
        var cuts = (inquiry.withSweeps() ? DoubleStream.of(CUTS) : DoubleStream.empty())
                .mapToObj(cut -> Alternative.of(cut, since))
                .toList();
        var dates = (inquiry.withSweeps() ? IntStream.of(WEEKS_LATER) : IntStream.empty())
                .mapToObj(weeks -> Alternative.of(asked.cut(), since + 7 * weeks))
                .toList();
        var milestones = Milestones.of(
                baseline,
                restriction,
                Stream.of(List.of(asked, asked.atWorst(), asked.atBest()), cuts, dates)
                        .flatMap(List::stream)
                        .distinct()
                        .toList());
        var presentBefore = baseline.presence().stream()
                .collect(Collectors.toMap(PresenceCurve::location, each -> onTheEve(each, since)));
        var place = inquiry.place() == null ? mostExposed(exports, baseline) : inquiry.place();
        if (milestones.stream().noneMatch(each -> each.location().equals(place))) {
            throw new BadInputException(
                    "the watch " + baseline.watch().id() + " has no results for " + place + "; name another place");
        }
        return new Appraisal(
                baseline.watch(),
                inquiry,
                lead.days(),
                lead.today(),
                baseline.nowcast() == null
                        ? DailySeries.UNKNOWN
                        : baseline.nowcast().growthWhileRising().perDay(),
                milestones.parallelStream()
                        .map(each -> each.gain(asked, presentBefore.getOrDefault(each.location(), DailySeries.UNKNOWN)))
                        .toList(),
                exports,
                foundEarlier(baseline, restriction),
                place,
                sweeps(milestones, restriction, place, cuts, Alternative::cut),
                sweeps(milestones, restriction, place, dates, Alternative::since),
                baseline.notes());
    }

    private static List<String> foundEarlier(Baseline baseline, Restriction restriction) {
        var found = baseline.presence().stream()
                .filter(place -> place.confirmed() != null)
                .sorted(Comparator.comparing((PresenceCurve place) -> requireNonNull(place.confirmed()))
                        .thenComparing(place -> !restriction.isAgainst(place.location())))
                .map(PresenceCurve::location)
                .toList();
        return found.stream().anyMatch(restriction::isAgainst)
                ? found.stream()
                        .takeWhile(place -> !restriction.isAgainst(place))
                        .toList()
                : List.of();
    }

    /** Before the watch's first day, only a confirmation says anything. */
    private static double onTheEve(PresenceCurve place, int since) {
        var chance = place.probability().value();
        return place.isConfirmedOn(since - 1)
                ? 1
                : chance.on(
                        since == chance.days().first()
                                ? since
                                : Math.min(since - 1, chance.days().last()));
    }

    private static String mostExposed(List<Exports> exports, Baseline baseline) {
        return exports.stream()
                .max(Comparator.comparingDouble(Exports::total))
                .map(Exports::destination)
                .orElseGet(() -> baseline.coveredRisks().get(0).destination());
    }

    private static List<Sweep> sweeps(
            List<Milestone> milestones,
            Restriction restriction,
            String place,
            List<Alternative> alternatives,
            ToDoubleFunction<Alternative> axis) {
        var lowest = new LinkedHashMap<Trigger.Measure, Double>();
        milestones.forEach(each -> lowest.putIfAbsent(each.measure(), each.threshold()));
        return lowest.entrySet().stream()
                .map(kind -> {
                    var alike = milestones.stream()
                            .filter(each -> each.measure() == kind.getKey() && each.threshold() == kind.getValue())
                            .toList();
                    Function<Predicate<String>, List<Milestone>> where = wanted -> alike.stream()
                            .filter(each -> wanted.test(each.location()))
                            .toList();
                    var own = where.apply(place::equals);
                    var all = where.apply(restriction::protects);
                    return new Sweep(
                            kind.getKey(),
                            kind.getValue(),
                            alternatives.parallelStream()
                                    .map(each -> new Sweep.Point(
                                            axis.applyAsDouble(each), median(own, each), median(all, each)))
                                    .toList());
                })
                .toList();
    }

    private static double median(List<Milestone> milestones, Alternative alternative) {
        return Medians.of(milestones.stream().mapToDouble(each -> each.daysGained(alternative)));
    }
}
