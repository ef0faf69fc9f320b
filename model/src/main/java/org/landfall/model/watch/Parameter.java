package org.landfall.model.watch;

import static org.landfall.model.BadInputException.quoted;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;

/**
 * Something a watch can set: its name, its default if it has one, and how a given value is read and checked.
 *
 * @param <T> the type of its value
 */
public record Parameter<T>(String name, Optional<T> fallback, Function<Object, T> reader) {
    /** The longest that any stage of an infection may be set to last. */
    public static final int LONGEST_STAGE = 60;

    public static final Parameter<Double> HOSPITALISED_FRACTION =
            of("hospitalised_fraction", 7.5 / 124, number(1e-6, 1));
    public static final Parameter<List<Double>> HOSPITALISED_FRACTION_RANGE =
            optional("hospitalised_fraction_range", range(number(1e-6, 1)));
    public static final Parameter<Double> SYMPTOMATIC_FRACTION = of("symptomatic_fraction", 0.57, number(1e-6, 1));
    public static final Parameter<Integer> DAYS_TO_ADMISSION = of("days_to_admission", 10, days(0, LONGEST_STAGE));
    public static final Parameter<Integer> PRESYMPTOMATIC_DAYS = of("presymptomatic_days", 5, days(0, LONGEST_STAGE));
    public static final Parameter<Integer> SYMPTOMATIC_INFECTION_DAYS =
            of("symptomatic_infection_days", 11, days(1, LONGEST_STAGE));
    public static final Parameter<Integer> ASYMPTOMATIC_INFECTION_DAYS =
            of("asymptomatic_infection_days", 11, days(1, LONGEST_STAGE));
    public static final Parameter<Double> TRANSMISSIBILITY_RATIO =
            optional("transmissibility_ratio", number(0.01, 100));
    public static final Parameter<Boolean> SYMPTOMATIC_TRAVEL = of("symptomatic_travel", false, Words::flag);
    public static final Parameter<Double> MOBILITY_SCALE = of("mobility_scale", 1.0, number(0, 1e6));
    public static final Parameter<Double> SUPPRESSED_BELOW = optional("suppressed_below", number(1e-6, 1e9));
    public static final Parameter<MissingFlows> MISSING_FLOWS =
            of("missing_flows", MissingFlows.MIDPOINT, given -> Words.parse(MissingFlows.class, given));
    public static final Parameter<Double> SEAT_OCCUPANCY = optional("seat_occupancy", number(0, 1));
    public static final Parameter<Double> MAX_SUPPRESSED_FRACTION = optional("max_suppressed_fraction", number(0, 1));
    public static final Parameter<Integer> HORIZON_DAYS = of("horizon_days", 14, days(0, 120));

    public static final Parameter<Projection> PROJECTION =
            of("projection", Projection.TREND, given -> Words.parse(Projection.class, given));
    public static final Parameter<ShareMethod> SHARE_METHOD =
            of("share_method", ShareMethod.NOWCAST, given -> Words.parse(ShareMethod.class, given));

    public static final Parameter<Boolean> MODELLED_TRAVEL = of("modelled_travel", true, Words::flag);
    public static final Parameter<Double> CASE_ASCERTAINMENT = of("case_ascertainment", 0.25, number(1e-6, 1));
    public static final Parameter<Double> ASSUMED_PREVALENCE = optional("assumed_prevalence", number(1e-6, 1));

    public static final Parameter<Boolean> TAKE_AS_REPORTED = of("take_as_reported", false, Words::flag);

    private static final List<Parameter<?>> ALL = List.of(
            HOSPITALISED_FRACTION,
            HOSPITALISED_FRACTION_RANGE,
            SYMPTOMATIC_FRACTION,
            DAYS_TO_ADMISSION,
            PRESYMPTOMATIC_DAYS,
            SYMPTOMATIC_INFECTION_DAYS,
            ASYMPTOMATIC_INFECTION_DAYS,
            TRANSMISSIBILITY_RATIO,
            SYMPTOMATIC_TRAVEL,
            MOBILITY_SCALE,
            SUPPRESSED_BELOW,
            MISSING_FLOWS,
            SEAT_OCCUPANCY,
            MAX_SUPPRESSED_FRACTION,
            HORIZON_DAYS,
            PROJECTION,
            SHARE_METHOD,
            MODELLED_TRAVEL,
            CASE_ASCERTAINMENT,
            ASSUMED_PREVALENCE,
            TAKE_AS_REPORTED);

    public static List<String> names() {
        return ALL.stream().map(Parameter::name).toList();
    }

    /** Checks a value given by name, and returns it in its one stored form: a double, boolean, text or list of doubles. */
    static Object checked(String name, Object given) {
        var parameter = ALL.stream()
                .filter(candidate -> candidate.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        quoted(name) + " is not a parameter; use one of " + String.join(", ", names())));
        Object value = parameter.read(given);
        if (value instanceof Integer whole) {
            return whole.doubleValue();
        }
        return value instanceof Enum<?> choice ? Words.of(choice) : value;
    }

    T read(Object given) {
        try {
            return reader.apply(given);
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    private static <T> Parameter<T> of(String name, T fallback, Function<Object, T> reader) {
        return new Parameter<>(name, Optional.of(fallback), reader);
    }

    private static <T> Parameter<T> optional(String name, Function<Object, T> reader) {
        return new Parameter<>(name, Optional.empty(), reader);
    }

    private static Function<Object, Double> number(double least, double most) {
        return given -> {
            double value = decimalOrRatio(given);
            if (!(value >= least && value <= most)) {
                throw new BadInputException(quoted(given) + " is not allowed; give a number from " + Words.number(least)
                        + " to " + Words.number(most));
            }
            return value;
        };
    }

    private static Function<Object, List<Double>> range(Function<Object, Double> end) {
        return given -> {
            if (given instanceof List<?> ends && ends.size() == 2) {
                return ends.stream().map(end).sorted().toList();
            }
            throw new BadInputException(quoted(given) + " is not a range; give its two ends, as in [0.03, 0.06]");
        };
    }

    private static Function<Object, Integer> days(int least, int most) {
        return given -> {
            double value = decimalOrRatio(given);
            if (!(value >= least && value <= most && value == Math.rint(value))) {
                throw new BadInputException(
                        quoted(given) + " is not allowed; give a whole number of days from " + least + " to " + most);
            }
            return (int) value;
        };
    }

    /** Papers state parameters as ratios such as 3.4/77, so those are taken as written. */
    private static double decimalOrRatio(Object given) {
        if (given instanceof Number number) {
            return number.doubleValue();
        }
        var parts = given.toString().split("/", 2);
        try {
            return Double.parseDouble(parts[0]) / (parts.length == 2 ? Double.parseDouble(parts[1]) : 1);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
