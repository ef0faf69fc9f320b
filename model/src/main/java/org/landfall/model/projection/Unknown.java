package org.landfall.model.projection;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;

/** The parameters one by one, for listing them and for naming them on the command line. */
public enum Unknown {
    REPRODUCTION(Parameters::reproduction, Priors::reproduction, new Range(0.01, 20)),
    SUMMER_TRANSMISSION(Parameters::summerTransmission, Priors::summerTransmission, new Range(0.01, 1)),
    DEATH_DELAY(Parameters::deathDelay, Priors::deathDelay, new Range(0, 90)),
    INFECTIONS_PER_CASE(Parameters::infectionsPerCase, Priors::infectionsPerCase, new Range(0.01, 10_000)),
    UNSEEN_IMMUNITY(Parameters::unseenImmunity, Priors::unseenImmunity, new Range(0, 1)),
    ADVANTAGE(Parameters::advantage, Priors::advantage, new Range(-1, 10)),
    IMPORTATION_SCALE(Parameters::importationScale, Priors::importationScale, new Range(0.001, 10_000));

    @SuppressWarnings("ImmutableEnumChecker") // A record's accessor holds no state.
    private final ToDoubleFunction<Parameters> value;

    @SuppressWarnings("ImmutableEnumChecker") // Likewise.
    private final Function<Priors, Range> prior;

    private final double least;
    private final double most;

    Unknown(ToDoubleFunction<Parameters> value, Function<Priors, Range> prior, Range allowed) {
        this.value = value;
        this.prior = prior;
        this.least = allowed.low();
        this.most = allowed.high();
    }

    public double in(Parameters parameters) {
        return value.applyAsDouble(parameters);
    }

    public Range in(Priors priors) {
        return prior.apply(priors);
    }

    /** The same priors, with another range for this parameter. */
    public Priors set(Priors priors, Range range) {
        boolean isWhole = range.low() % 1 == 0 && range.high() % 1 == 0;
        if (!(least <= range.low() && range.low() <= range.high() && range.high() <= most)
                || (this == DEATH_DELAY && !isWhole)) {
            throw new BadInputException(Words.of(this) + " must be from " + Words.number(least) + " to "
                    + Words.number(most) + (this == DEATH_DELAY ? " whole days" : "") + ", with the lower bound first");
        }
        var ranges = Stream.of(values())
                .map(each -> each == this ? range : each.in(priors))
                .toList();
        return new Priors(
                ranges.get(0),
                ranges.get(1),
                ranges.get(2),
                ranges.get(3),
                ranges.get(4),
                ranges.get(5),
                ranges.get(6));
    }
}
