package org.landfall.model.projection;

import java.time.LocalDate;
import org.landfall.model.series.Days;

/** Sets the season in which the virus spreads best. */
public enum Hemisphere {
    NORTH,
    SOUTH,
    TROPICS;

    /** From 0 in mid-winter to 1 in mid-summer. The tropics have no seasons, and are always at 0. */
    double summerOn(int day) {
        var date = Days.date(day);
        int peak = Days.day(LocalDate.of(date.getYear(), this == NORTH ? 1 : 7, 15));
        return this == TROPICS ? 0 : (1 - Math.cos(2 * Math.PI * (day - peak) / 365)) / 2;
    }
}
