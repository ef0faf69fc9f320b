package org.landfall.model.projection;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A range for each of the {@link Parameters}. The two that are ratios of counts are uniform in their logarithm. */
public record Priors(
        Range reproduction,
        Range summerTransmission,
        Range deathDelay,
        Range infectionsPerCase,
        Range unseenImmunity,
        Range advantage,
        Range importationScale) {

    /** The first three and the advantage are the paper's. */
    public static final Priors DEFAULT = new Priors(
            new Range(0.9, 2),
            new Range(0.5, 1),
            new Range(12, 25),
            new Range(1, 20),
            new Range(0, 0.2),
            Range.fixed(0.5),
            Range.fixed(1));

    /** Observed shares can calibrate the variant too. */
    public static final Priors WITH_SHARES = new Priors(
            DEFAULT.reproduction,
            DEFAULT.summerTransmission,
            DEFAULT.deathDelay,
            DEFAULT.infectionsPerCase,
            DEFAULT.unseenImmunity,
            new Range(0, 1.2),
            new Range(0.1, 100));

    public List<Unknown> free() {
        return Stream.of(Unknown.values())
                .filter(unknown -> unknown.in(this).isFree())
                .toList();
    }

    /** The parameters at a point of the unit cube, which has an axis for each that is free. */
    public Parameters at(List<Double> point) {
        var axes = point.iterator();
        ToDoubleFunction<Range> along = range -> range.isFree() ? axes.next() : 0;
        return new Parameters(
                reproduction.uniform(along.applyAsDouble(reproduction)),
                summerTransmission.uniform(along.applyAsDouble(summerTransmission)),
                deathDelay.wholeNumber(along.applyAsDouble(deathDelay)),
                infectionsPerCase.logUniform(along.applyAsDouble(infectionsPerCase)),
                unseenImmunity.uniform(along.applyAsDouble(unseenImmunity)),
                advantage.uniform(along.applyAsDouble(advantage)),
                importationScale.logUniform(along.applyAsDouble(importationScale)));
    }
}
