package org.landfall.reports.table;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.alert.Signal;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.share.ShareCurve;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.ShareMethod;

/** The tables that every watch has: the files that {@code estimate} writes, and the routes that the server answers. */
public enum ResultTable {
    RISK,
    CROSSINGS,
    SHARES,
    GROWTH,
    DETECTED,
    PRESENCE;

    /** The rows of the given watches, in order of watch, place and date. */
    public Table of(Collection<Estimate> estimates) {
        var sorted = estimates.stream()
                .sorted(Comparator.comparing(estimate -> estimate.watch().id()))
                .toList();
        return Table.of(columns(), () -> sorted.stream().flatMap(this::rows));
    }

    private String columns() {
        return switch (this) {
            case RISK ->
                "watch,destination,date,daily_introductions,cumulative_introductions,probability,lower_95,upper_95,"
                        + "basis,filled_fraction,stray_fraction,cumulative_lower_95,cumulative_upper_95";
            case CROSSINGS -> "watch,destination,threshold,date,basis,measure,caveat";
            case SHARES ->
                "watch,location,date,share,lower_95,upper_95,prevalence_per_100k,basis,sd,rests_on,modelled_fraction";
            case GROWTH ->
                "watch,location,growth_per_day,lower_95,upper_95,dominance_date,dominance_earliest,dominance_latest,rests_on";
            case DETECTED ->
                "watch,destination,date,border,hospital,community,any,present_undetected,arrived_if_undetected,basis";
            case PRESENCE -> "watch,location,date,probability,confirmed,basis,daily_introductions,modelled_fraction";
        };
    }

    private Stream<List<@Nullable Object>> rows(Estimate estimate) {
        var id = estimate.watch().id();
        return switch (this) {
            case RISK -> estimate.risks().stream().flatMap(risk -> rows(id, risk));
            case DETECTED -> estimate.risks().stream().flatMap(risk -> detectionRows(id, risk));
            case CROSSINGS -> estimate.crossings().stream().map(ResultTable::row);
            case PRESENCE -> estimate.presence().stream().flatMap(place -> rows(id, place));
            case SHARES -> {
                var modelled = modelledFractions(estimate);
                yield estimate.shares().stream()
                        .flatMap(
                                share -> rows(id, share, modelled.getOrDefault(share.location(), DailySeries.from(0))));
            }
            case GROWTH ->
                estimate.shares().stream()
                        .flatMap(share -> Stream.ofNullable(share.takeover())
                                .map(takeover -> Table.row(
                                        id,
                                        share.location(),
                                        takeover.growth(),
                                        takeover.growthLower(),
                                        takeover.growthUpper(),
                                        takeover.dominance(),
                                        takeover.earliest(),
                                        takeover.latest(),
                                        share.restsOn())));
        };
    }

    private static Stream<List<@Nullable Object>> rows(String watch, RiskCurve risk) {
        var introductions = risk.introductions();
        var probability = risk.probability();
        return probability.days().stream()
                .mapToObj(day -> Table.row(
                        watch,
                        risk.destination(),
                        Days.date(day),
                        risk.daily().on(day),
                        introductions.value().on(day),
                        probability.value().on(day),
                        probability.lower().on(day),
                        probability.upper().on(day),
                        probability.basisOn(day),
                        risk.filledFraction().on(day),
                        risk.strayFraction().on(day),
                        introductions.lower().on(day),
                        introductions.upper().on(day)));
    }

    private static Stream<List<@Nullable Object>> rows(String watch, PresenceCurve place) {
        var probability = place.probability();
        return probability.days().stream()
                .mapToObj(day -> Table.row(
                        watch,
                        place.location(),
                        Days.date(day),
                        probability.value().on(day),
                        place.isConfirmedOn(day),
                        probability.basisOn(day),
                        place.introductions().on(day),
                        place.modelledFraction().on(day)));
    }

    /** The first-arrival method uses reported travel alone, so its shares have none. */
    private static Map<String, DailySeries> modelledFractions(Estimate estimate) {
        return estimate.watch().get(Parameter.SHARE_METHOD) == ShareMethod.FIRST_ARRIVAL
                ? Map.of()
                : estimate.presence().stream()
                        .collect(Collectors.toMap(PresenceCurve::location, PresenceCurve::modelledFraction));
    }

    private static Stream<List<@Nullable Object>> rows(String watch, ShareCurve curve, DailySeries modelled) {
        var share = curve.share();
        return share.days().stream()
                .mapToObj(day -> Table.row(
                        watch,
                        curve.location(),
                        Days.date(day),
                        share.value().on(day),
                        share.lower().on(day),
                        share.upper().on(day),
                        curve.prevalence().on(day),
                        share.basisOn(day),
                        curve.sd().on(day),
                        curve.restsOn(),
                        modelled.on(day)));
    }

    private static Stream<List<@Nullable Object>> detectionRows(String watch, RiskCurve risk) {
        var detected = risk.detected();
        if (detected == null) {
            return Stream.empty();
        }
        var arrived = risk.probability();
        var unnoticed = detected.unnoticed(arrived.value());
        var ifNotFound = detected.arrivedIfNotFound(arrived.value());
        return arrived.days().stream()
                .mapToObj(day -> Table.row(
                        watch,
                        risk.destination(),
                        Days.date(day),
                        detected.border().on(day),
                        detected.hospital().on(day),
                        detected.community().on(day),
                        detected.any().on(day),
                        unnoticed.on(day),
                        ifNotFound.on(day),
                        arrived.basisOn(day)));
    }

    private static List<@Nullable Object> row(Signal signal) {
        var trigger = signal.trigger();
        var crossing = requireNonNull(signal.crossing());
        return Table.row(
                trigger.watch(),
                trigger.destination(),
                trigger.threshold(),
                crossing.date(),
                crossing.basis(),
                trigger.measure(),
                caveat(signal.restsOnStrays()));
    }

    public static @Nullable String caveat(boolean restsOnStrays) {
        return restsOnStrays ? "stray-sequences" : null;
    }
}
