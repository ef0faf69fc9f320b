package org.landfall.schemas.text;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.alert.Signal;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;

/** The tables that every watch has: the files that {@code estimate} writes, and the routes that the server answers. */
public enum ResultTable {
    RISK,
    CROSSINGS;

    /** The rows of the given watches, in order of watch, place and date. */
    public Table of(Collection<Estimate> estimates) {
        var sorted = estimates.stream()
                .sorted(Comparator.comparing(estimate -> estimate.watch().id()))
                .toList();
        return new Table(List.of(columns().split(",")), () -> sorted.stream().flatMap(this::rows));
    }

    private String columns() {
        return switch (this) {
            case RISK ->
                "watch,destination,date,daily_introductions,cumulative_introductions,probability,lower_95,upper_95,basis,filled_fraction";
            case CROSSINGS -> "watch,destination,threshold,date,basis,measure";
        };
    }

    private Stream<List<@Nullable Object>> rows(Estimate estimate) {
        return switch (this) {
            case RISK -> estimate.risks().stream().flatMap(risk -> rows(estimate.watch(), risk));
            case CROSSINGS -> estimate.crossings().stream().map(ResultTable::row);
        };
    }

    private static Stream<List<@Nullable Object>> rows(Watch watch, RiskCurve risk) {
        var cumulative = risk.cumulative();
        var probability = risk.probability();
        return probability.days().stream()
                .mapToObj(day -> Table.row(
                        watch.id(),
                        risk.destination(),
                        Days.date(day),
                        risk.daily().on(day),
                        cumulative.on(day),
                        probability.value().on(day),
                        probability.lower().on(day),
                        probability.upper().on(day),
                        probability.basisOn(day),
                        risk.filledFraction().on(day)));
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
                trigger.measure());
    }
}
