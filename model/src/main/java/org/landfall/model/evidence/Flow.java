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

    public boolean isFilled() {
        return this != UNKNOWN && this != REPORTED;
    }
}
