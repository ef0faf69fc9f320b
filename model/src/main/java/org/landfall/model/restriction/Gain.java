package org.landfall.model.restriction;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.landfall.model.alert.Trigger;
import org.landfall.model.series.Basis;

/**
 * How much later one of a place's curves reaches a threshold under a measure.
 *
 * @param without null if it is not reached on the days that are followed
 * @param with likewise
 * @param days between the two, with a fraction; infinite if only the first is reached, and unknown if neither is
 * @param lower the low end of the gain's range; where the gain is infinite, what it is at least
 * @param upper the high end, which may be infinite
 * @param basis {@code FORECAST} if the later date is after today
 * @param presentBefore the place's presence on the eve of the measure; unknown if the watch gives none
 */
public record Gain(
        String location,
        Trigger.Measure measure,
        double threshold,
        @Nullable LocalDate without,
        @Nullable LocalDate with,
        double days,
        double lower,
        double upper,
        Basis basis,
        double presentBefore) {}
