package org.landfall.model.detection;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;

/** A number that the detection model can be given. The defaults are the paper's. */
public enum Setting {
    BORDER(Use.WATCH, 0, 0, 1),
    HOSPITAL(Use.WATCH, 0, 0, 1),
    IHR(Use.WATCH, 0.01, 0, 1),
    COMMUNITY(Use.WATCH, 0, 0, 1e10),

    POPULATION(Use.BOTH, 56e6, 1, 1e10),
    REPRODUCTION(Use.BOTH, 2, 0, 20),
    SENSITIVITY(Use.BOTH, 0.85, 0, 1),
    SEQUENCING(Use.BOTH, 0.5, 0, 1),
    DAYS_BETWEEN_TESTS(Use.BOTH, 14, 1, 365),
    INFECTIOUS_FRACTION(Use.BOTH, 0.73, 0, 1),
    GENERATION_SHAPE(Use.BOTH, 7, 0.1, 100),
    GENERATION_SCALE(Use.BOTH, 1, 0.01, 30),
    INCUBATION_LOG_MEAN(Use.BOTH, 1.63, -1, 4),
    INCUBATION_LOG_SD(Use.BOTH, 0.5, 0.01, 2),
    INFECTIOUS_BEFORE_ONSET(Use.BOTH, 2, 0, 30),
    LATEST_INFECTIOUS_START(Use.BOTH, 19, 0, 60),
    INFECTIOUS_DAYS(Use.BOTH, 10, 1, 40),
    INFECTIOUS_DAYS_SD(Use.BOTH, 1.33, 0.01, 10),
    ADMISSION_SHAPE(Use.BOTH, 5, 0.1, 100),
    ADMISSION_SCALE(Use.BOTH, 2, 0.01, 30),

    ORIGIN_POPULATION(Use.PLAN, 60e6, 1, 1e10),
    ORIGIN_REPRODUCTION(Use.PLAN, 2, 0, 20),
    SURE_GENERATIONS(Use.PLAN, 2, 0, 4),
    UNCHECKED_GENERATIONS(Use.PLAN, 16, 0, 200),
    SLOWING_GENERATIONS(Use.PLAN, 10, 1, 200),
    LATE_DECLINE(Use.PLAN, 1 / 56.0, 0, 1),
    GENERATIONS(Use.PLAN, 52, 1, 200),
    DAYS(Use.PLAN, 300, 1, 730);

    /** Where a setting means something: in a watch, in a plan, or in both. */
    public enum Use {
        WATCH,
        PLAN,
        BOTH
    }

    private final Use use;
    private final double fallback;
    private final double least;
    private final double most;

    Setting(Use use, double fallback, double least, double most) {
        this.use = use;
        this.fallback = fallback;
        this.least = least;
        this.most = most;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public double fallback() {
        return fallback;
    }

    static Setting named(String key, Use wanted) {
        var known = Stream.of(values())
                .filter(setting -> setting.use == wanted || setting.use == Use.BOTH)
                .toList();
        return known.stream()
                .filter(setting -> setting.key().equals(key.replace('-', '_')))
                .findFirst()
                .orElseThrow(() -> new BadInputException(BadInputException.quoted(key) + " is not a setting here; use "
                        + known.stream().map(Setting::key).collect(Collectors.joining(", "))));
    }

    double checked(double value) {
        if (!(value >= least && value <= most)) {
            throw new BadInputException(key() + " cannot be " + Words.number(value) + "; give a number from "
                    + Words.number(least) + " to " + Words.number(most) + (most == 1 ? ", writing 5% as 0.05" : ""));
        }
        if (isWhole() && value != Math.rint(value)) {
            throw new BadInputException(key() + " cannot be " + Words.number(value) + "; give a whole number");
        }
        return value;
    }

    private boolean isWhole() {
        return switch (this) {
            case COMMUNITY,
                    INFECTIOUS_BEFORE_ONSET,
                    LATEST_INFECTIOUS_START,
                    SURE_GENERATIONS,
                    UNCHECKED_GENERATIONS,
                    SLOWING_GENERATIONS,
                    GENERATIONS,
                    DAYS -> true;
            default -> false;
        };
    }
}
