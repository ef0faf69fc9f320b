package org.landfall.model.evidence;

import java.util.Arrays;
import java.util.List;
import org.landfall.model.fact.Report;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * What one report says about the days on which no other report beats it.
 *
 * @param days the days that take their value from this report
 * @param period the report's own period, which holds those days
 * @param value on each of the days: a count per day, or a share
 * @param sampleSize for a share, the sequences behind these days; unknown if only a proportion was published
 */
public record Reading(Days days, Days period, double value, double sampleSize) {
    /** The sequences that a proportion counts as when it was published without their number. */
    public static final double ASSUMED_SAMPLE = 100;

    /** The sample size, or the assumed one for these days' part of the period. */
    public double sequences() {
        return Double.isNaN(sampleSize) ? ASSUMED_SAMPLE * days.length() / period.length() : sampleSize;
    }

    /** For a share, the sequences that are of the variant. */
    public double detections() {
        return value * sequences();
    }

    /** From the first reading's day to the last one's, unknown in the gaps. */
    public static DailySeries daily(List<Reading> readings) {
        if (readings.isEmpty()) {
            return DailySeries.from(0);
        }
        var days = new Days(
                readings.get(0).days.first(),
                readings.get(readings.size() - 1).days.last());
        var values = new double[days.length()];
        Arrays.fill(values, DailySeries.UNKNOWN);
        for (var reading : readings) {
            int from = reading.days.first() - days.first();
            Arrays.fill(values, from, from + reading.days.length(), reading.value);
        }
        return DailySeries.from(days.first(), values);
    }

    static Reading spread(Report report) {
        var period = report.period();
        return new Reading(period, period, report.value().amount() / period.length(), DailySeries.UNKNOWN);
    }

    Reading only(Days some) {
        return new Reading(some, period, value, sampleSize * some.length() / days.length());
    }
}
