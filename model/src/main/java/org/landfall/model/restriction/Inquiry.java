package org.landfall.model.restriction;

import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;

/**
 * What is asked about a measure.
 *
 * @param horizon how many days past today the curves are followed
 * @param place the destination to look at closely; null for the one that gets most infected travellers
 * @param stay the days that a visitor spends in an origin; null to take every traveller for one of its residents
 * @param withSweeps whether other cuts and dates are tried too, which only the charts show
 */
public record Inquiry(
        Restriction restriction,
        int horizon,
        @Nullable String place,
        @Nullable Double stay,
        boolean withSweeps) {
    /** Much longer than a watch's own forecast, since a measure moves dates by weeks. */
    public static final int USUAL_HORIZON = 90;

    private static final int LONGEST_HORIZON = 180;

    public Inquiry {
        if (horizon < 0 || horizon > LONGEST_HORIZON) {
            throw new BadInputException(
                    "horizon cannot be " + horizon + "; give from 0 to " + LONGEST_HORIZON + " days");
        }
        if (stay != null && !(stay > 0 && stay <= 365)) {
            throw new BadInputException("stay cannot be " + Words.number(stay)
                    + "; give a visitor's days in the origin, over 0 and up to 365");
        }
    }

    public Inquiry(Restriction restriction, int horizon, @Nullable String place, @Nullable Double stay) {
        this(restriction, horizon, place, stay, true);
    }
}
