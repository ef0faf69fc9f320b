package org.landfall.model.backtest;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Signal;
import org.landfall.model.alert.Trigger;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Today;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.importation.Importation;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Projection;
import org.landfall.model.watch.Watch;

/**
 * One watch, replayed with only what was known on each day.
 *
 * @param fired each change of each alert, in order
 * @param checks each day's nowcast for each place, beside what it turned out to be
 */
public record Backtest(Estimate last, List<Fired> fired, List<Check> checks) {
    /** A variant that is there takes about this long to be sampled. */
    private static final int DAYS_TO_CONFIRM = 28;

    /** An alert, and the day of the replay on which it changed. */
    public record Fired(LocalDate on, Alert alert) {}

    /** What a check is of. */
    public enum Quantity {
        /** Introductions up to the data date. */
        INTRODUCTIONS,
        SHARE,
        /** In a place that had not yet confirmed the variant. The outcome is 1 if it did within four weeks, and else 0. */
        PRESENCE
    }

    /**
     * One nowcast.
     *
     * @param flat what holding the last admissions and share flat gave; unknown for shares; the papers' risk for presence
     * @param outcome the same day's figure from all the data
     */
    public record Check(
            LocalDate asOf, String location, Quantity quantity, Signal.Point nowcast, double flat, double outcome) {
        /** Unknown where there is no interval. */
        public Optional<Boolean> isCovered() {
            return Double.isNaN(nowcast.upper())
                    ? Optional.empty()
                    : Optional.of(nowcast.lower() <= outcome && outcome <= nowcast.upper());
        }

        /** A log ratio for introductions, which is unknown where either is zero; a difference for the rest. */
        public double error() {
            return errorOf(nowcast.value());
        }

        public double flatError() {
            return errorOf(flat);
        }

        private double errorOf(double value) {
            if (quantity != Quantity.INTRODUCTIONS) {
                return value - outcome;
            }
            return value > 0 && outcome > 0 ? FastMath.log(value / outcome) : DailySeries.UNKNOWN;
        }
    }

    /**
     * Means over all checks of a quantity.
     *
     * @param compared the checks that the two errors are over; for introductions, those where neither method said zero
     * @param brier for presence, the mean squared error; otherwise unknown
     * @param riskBrier the same for the papers' risk, taken as 0 where it gave none; unknown if it never gave any
     */
    public record Score(
            long checks,
            double coverage,
            long compared,
            double error,
            double flatError,
            double brier,
            double riskBrier) {}

    /** From the watch's start to the last day that can change its results, or on which anything was reported. */
    public static Days days(Watch watch, List<LocationFacts> facts) {
        var span = watch.start() != null
                ? watch.span()
                : Estimate.of(watch, Evidence.of(watch, facts.stream())).days().orElse(new Days(1, 0));
        int lastKnown = facts.stream()
                .flatMap(location -> location.bySubject().entrySet().stream())
                .flatMapToInt(series -> series.getValue().stream()
                        .mapToInt(report -> report.knownOn(series.getKey().kind())))
                .max()
                .orElse(0);
        return span.intersect(new Days(0, lastKnown));
    }

    public static Backtest of(Watch watch, List<LocationFacts> facts, Runnable afterEachDay) {
        var last = Estimate.of(watch, Evidence.of(watch, facts.stream()));
        var flatWatch = watch.with(Parameter.PROJECTION, Projection.FLAT);
        var standing = new LinkedHashMap<Trigger, Alert>();
        var fired = new ArrayList<Fired>();
        var checks = new ArrayList<Check>();
        days(watch, facts).stream().mapToObj(Days::date).forEach(date -> {
            var evidence = Evidence.of(watch, facts.stream().map(location -> location.asOf(date)))
                    .on(Today.asked(date));
            var estimate = Estimate.of(watch, evidence);
            for (var alert : Alert.changes(standing.values(), estimate.signals(), watch.variant())) {
                standing.put(alert.trigger(), alert);
                fired.add(new Fired(date, alert));
            }
            checks.addAll(check(
                    date,
                    Quantity.INTRODUCTIONS,
                    introductions(estimate),
                    introductions(Estimate.ofRiskAlone(flatWatch, evidence)),
                    introductions(last)));
            checks.addAll(check(date, Quantity.SHARE, shares(estimate), Map.of(), shares(last)));
            checks.addAll(checkPresence(date, estimate, last));
            afterEachDay.run();
        });
        return new Backtest(last, fired, checks);
    }

    /** The days by which an alert came before the variant's first detection there; negative if it came after. */
    public Optional<Long> lead(Fired fired, FirstDetections detections) {
        return detections
                .of(last.watch(), fired.alert.trigger().destination())
                .filter(date -> fired.alert.state() != Alert.State.WITHDRAWN)
                .map(date -> ChronoUnit.DAYS.between(fired.on, date));
    }

    public Score score(Quantity quantity) {
        var all = checks.stream().filter(check -> check.quantity == quantity).toList();
        var compared = all.stream()
                .filter(check -> !Double.isNaN(check.error())
                        && (quantity != Quantity.INTRODUCTIONS || !Double.isNaN(check.flatError())))
                .toList();
        return new Score(
                all.size(),
                mean(all.stream().flatMap(check -> check.isCovered().stream()).mapToDouble(covered -> covered ? 1 : 0)),
                compared.size(),
                mean(compared.stream().mapToDouble(Check::error).map(Math::abs)),
                mean(compared.stream().mapToDouble(Check::flatError).map(Math::abs)),
                quantity == Quantity.PRESENCE
                        ? mean(all.stream().mapToDouble(check -> check.error() * check.error()))
                        : DailySeries.UNKNOWN,
                quantity == Quantity.PRESENCE && all.stream().anyMatch(check -> !Double.isNaN(check.flat))
                        ? mean(all.stream()
                                .mapToDouble(check -> Double.isNaN(check.flat)
                                        ? check.outcome
                                        : check.flatError() * check.flatError()))
                        : DailySeries.UNKNOWN);
    }

    /** Only where the outcome is known: the place confirmed the variant in time, or went on sequencing without it. */
    private static List<Check> checkPresence(LocalDate asOf, Estimate estimate, Estimate last) {
        var risks = introductions(estimate);
        var outcomes = last.presence().stream().collect(Collectors.toMap(PresenceCurve::location, place -> place));
        var sequencedTo = new HashMap<String, Integer>();
        last.shares()
                .forEach(share -> share.sequences()
                        .forEach(seen ->
                                sequencedTo.merge(share.location(), seen.days().last(), Math::max)));
        var checks = new ArrayList<Check>();
        for (var place : estimate.presence()) {
            int day = place.probability().today();
            var outcome = outcomes.get(place.location());
            boolean wasFound = outcome != null && outcome.isConfirmedOn(day + DAYS_TO_CONFIRM);
            boolean isKnown = wasFound
                    || Math.min(
                                    sequencedTo.getOrDefault(place.location(), 0),
                                    last.days().map(Days::last).orElse(0))
                            >= day + DAYS_TO_CONFIRM;
            if (place.confirmed() == null && isKnown) {
                var risk = risks.get(place.location());
                checks.add(new Check(
                        asOf,
                        place.location(),
                        Quantity.PRESENCE,
                        Signal.Point.on(day, place.probability()),
                        risk == null
                                ? DailySeries.UNKNOWN
                                : Importation.probabilityOfAny(risk.value()
                                        .on(Math.min(day, risk.days().last()))),
                        wasFound ? 1 : 0));
            }
        }
        return checks;
    }

    private static List<Check> check(
            LocalDate asOf,
            Quantity quantity,
            Map<String, Curve> nowcasts,
            Map<String, Curve> flats,
            Map<String, Curve> outcomes) {
        var checks = new ArrayList<Check>();
        nowcasts.forEach((location, curve) -> {
            int day = curve.today();
            double outcome = valueOn(day, outcomes.get(location));
            if (curve.basisOn(day) != Basis.FORECAST && !Double.isNaN(outcome)) {
                checks.add(new Check(
                        asOf,
                        location,
                        quantity,
                        Signal.Point.on(day, curve),
                        valueOn(day, flats.get(location)),
                        outcome));
            }
        });
        return checks;
    }

    private static double valueOn(int day, @Nullable Curve curve) {
        return curve == null ? DailySeries.UNKNOWN : curve.value().on(day);
    }

    private static Map<String, Curve> introductions(Estimate estimate) {
        var curves = new TreeMap<String, Curve>();
        estimate.risks().forEach(risk -> curves.put(risk.destination(), risk.introductions()));
        return curves;
    }

    /** Only where a location has sequences: elsewhere the final share is no more than another estimate. */
    private static Map<String, Curve> shares(Estimate estimate) {
        var curves = new TreeMap<String, Curve>();
        estimate.shares().stream()
                .filter(share -> !share.sequences().isEmpty())
                .forEach(share -> curves.put(share.location(), share.share()));
        return curves;
    }

    private static double mean(DoubleStream values) {
        return values.average().orElse(DailySeries.UNKNOWN);
    }
}
