package org.landfall.model.evidence;

/** Where one day's figure for a route comes from. */
public enum Flow {
    /** Before the route's first report. The day adds nothing, and the result says so. */
    UNKNOWN,
    REPORTED,
    /** Suppressed, and taken as half the threshold. */
    MIDPOINT,
    /** Suppressed or unreported, and taken from seats. */
    FROM_SEATS,
    /** Between two reports. */
    INTERPOLATED,
    /** After the last report. */
    CARRIED_FORWARD;

    /** The true figure is at least this many times ours, 39 times in 40. A route's errors are taken to last. */
    public double lowFactor() {
        return switch (this) {
            case UNKNOWN, REPORTED -> 1;
            case MIDPOINT -> 0.05;
            case FROM_SEATS, INTERPOLATED, CARRIED_FORWARD -> 0.5;
        };
    }

    /** The true figure is at most this many times ours, 39 times in 40. */
    public double highFactor() {
        return this == MIDPOINT ? 2 - lowFactor() : 1 / lowFactor();
    }

    public boolean isFilled() {
        return this != UNKNOWN && this != REPORTED;
    }
}
