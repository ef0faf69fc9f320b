package org.landfall.model.series;

/** What a day's result rests on, from the firmest to the least firm. */
public enum Basis {
    /** All the admissions and shares it needs were reported. */
    OBSERVED,
    /** On or before the data date, resting partly on values that were not reported. */
    NOWCAST,
    /** After the data date. */
    FORECAST;

    public static Basis of(int day, int dataDay, boolean allReported) {
        if (day > dataDay) {
            return FORECAST;
        }
        return allReported ? OBSERVED : NOWCAST;
    }
}
