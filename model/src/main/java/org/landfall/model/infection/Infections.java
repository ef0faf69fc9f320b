package org.landfall.model.infection;

import java.util.SortedMap;
import org.landfall.model.series.DailySeries;

/**
 * The fraction of one place's people who are infected with any variant, on each day: equation 2 of {@code docs/model.md}.
 *
 * @param prevalence known on every day, since an assumption fills in what the reports leave
 * @param reported the same, but unknown where it is assumed
 * @param source of the figure for the day that the estimate is for
 * @param passedOver the better sources that the place has, and why they were not used on that day
 */
public record Infections(
        DailySeries prevalence, DailySeries reported, Source source, SortedMap<Source, Fault> passedOver) {
    /** Best first. */
    public enum Source {
        PREVALENCE,
        ADMISSIONS,
        CASES,
        ASSUMED
    }

    /** What is wrong with a series. */
    public enum Fault {
        /** It has no report near the day. */
        STOPPED,
        /** It implies too few infections to be of the whole place. */
        TOO_LOW
    }
}
