package org.landfall.model.backtest;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Signal;
import org.landfall.model.alert.Trigger;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.fact.LocationFacts;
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
    /** An alert, and the day of the replay on which it changed. */
    public record Fired(LocalDate on, Alert alert) {}

    /** What a check is of. */
    public enum Quantity {
        /** Introductions up to the data date. */
        INTRODUCTIONS,
        SHARE
    }

    /**
     * One nowcast.
     *
     * @param flat what holding the last admissions and share flat gave; unknown for shares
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

        /** A log ratio for introductions, which is unknown where either is zero; a difference for shares. */
        public double error() {
            return quantity == Quantity.SHARE ? nowcast.value() - outcome : logRatio(nowcast.value());
        }

        public double flatError() {
            return logRatio(flat);
        }

        private double logRatio(double value) {
            return value > 0 && outcome > 0 ? FastMath.log(value / outcome) : DailySeries.UNKNOWN;
        }
    }

    /**
     * Means over all checks of a quantity.
     *
     * @param compared the checks that the two errors are over; for introductions, those where neither method said zero
     */
    public record Score(long checks, double coverage, long compared, double error, double flatError) {}

    /** From the watch's start to the last day that can change its results, or on which anything was reported. */
    public static Days days(Watch watch, List<LocationFacts> facts) {
        int lastKnown = facts.stream()
                .flatMap(location -> location.bySubject().entrySet().stream())
                .flatMapToInt(series -> series.getValue().stream()
                        .mapToInt(report -> report.knownOn(series.getKey().kind())))
                .max()
                .orElse(0);
        return watch.span().intersect(new Days(0, lastKnown));
    }

    public static Backtest of(Watch watch, List<LocationFacts> facts, Runnable afterEachDay) {
        var last = Estimate.of(watch, Evidence.of(watch, facts.stream()));
        var flatWatch = watch.with(Parameter.PROJECTION, Projection.FLAT);
        var standing = new LinkedHashMap<Trigger, Alert>();
        var fired = new ArrayList<Fired>();
        var checks = new ArrayList<Check>();
        days(watch, facts).stream().mapToObj(Days::date).forEach(date -> {
            var evidence = Evidence.of(watch, facts.stream().map(location -> location.asOf(date)));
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
                        && (quantity == Quantity.SHARE || !Double.isNaN(check.flatError())))
                .toList();
        return new Score(
                all.size(),
                mean(all.stream().flatMap(check -> check.isCovered().stream()).mapToDouble(covered -> covered ? 1 : 0)),
                compared.size(),
                mean(compared.stream().mapToDouble(Check::error).map(Math::abs)),
                mean(compared.stream().mapToDouble(Check::flatError).map(Math::abs)));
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
