package org.landfall.model.evidence;

/** Where one day's figure for a route comes from. */
public enum Flow {
    /** Before the route's first report. The day adds nothing, and the result says so. */
    UNKNOWN(1, 1),
    REPORTED(1, 1),
    /** Suppressed, and taken as half the threshold. */
    MIDPOINT(0.05, 1.95),
    /** Suppressed or unreported, and taken from seats. */
    FROM_SEATS(0.5, 2),
    /** Between two reports. */
    INTERPOLATED(0.5, 2),
    /** After the last report. */
    CARRIED_FORWARD(0.5, 2);

    private final double lowFactor;
    private final double highFactor;

    Flow(double lowFactor, double highFactor) {
        this.lowFactor = lowFactor;
        this.highFactor = highFactor;
    }

    /** Stands for it in a run of days, and in the stores. */
    public char letter() {
        return name().charAt(0);
    }

    static Flow of(char letter) {
        return switch (letter) {
            case 'U' -> UNKNOWN;
            case 'R' -> REPORTED;
            case 'M' -> MIDPOINT;
            case 'F' -> FROM_SEATS;
            case 'I' -> INTERPOLATED;
            case 'C' -> CARRIED_FORWARD;
            default -> throw new IllegalArgumentException("No flow starts with " + letter);
        };
    }

    /** The true figure is at least this many times ours, 39 times in 40. A route's errors are taken to last. */
    public double lowFactor() {
        return lowFactor;
    }

    /** The true figure is at most this many times ours, 39 times in 40. */
    public double highFactor() {
        return highFactor;
    }

    public boolean isFilled() {
        return this != UNKNOWN && this != REPORTED;
    }
}
