package org.landfall.model.evidence;

import java.time.LocalDate;
import org.landfall.model.series.Days;

/**
 * The day that an answer is wanted for. The model reads no clock, so it is given this like any other fact.
 *
 * @param isAsked whether a user named the day. Otherwise it is the calendar's, which an old study does not follow.
 */
public record Today(int day, boolean isAsked) {
    public static Today asked(LocalDate date) {
        return new Today(Days.day(date), true);
    }

    public static Today byCalendar(LocalDate date) {
        return new Today(Days.day(date), false);
    }
}
