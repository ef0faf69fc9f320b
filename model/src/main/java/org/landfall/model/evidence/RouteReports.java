package org.landfall.model.evidence;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.stream.Stream;
import org.landfall.model.fact.DailyCounts;
import org.landfall.model.fact.Value;
import org.landfall.model.screen.Screened;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * What was reported of one route, day by day, before anything is filled.
 *
 * @param travellers known on the days with a figure
 * @param thresholds known on the days with a suppressed cell, such as "under 1,000"
 * @param seats known on the days with a figure
 */
record RouteReports(String destination, DailySeries travellers, DailySeries thresholds, DailySeries seats) {
    static RouteReports of(String destination, Screened mobility, Screened seats) {
        var standing = mobility.reports();
        var seated =
                seats.reports() instanceof DailyCounts daily ? daily.counts() : Reading.daily(Overlaps.ofCounts(seats));
        if (standing instanceof DailyCounts daily) {
            return new RouteReports(destination, daily.counts(), DailySeries.from(0), seated);
        }
        var suppressedPeriods = new HashSet<Days>();
        var spread = new ArrayList<Reading>(standing.size());
        for (var report : standing) {
            spread.add(Reading.spread(report));
            if (report.value().form() == Value.Form.SUPPRESSED) {
                suppressedPeriods.add(report.period());
            }
        }
        var counts = new ArrayList<Reading>(spread.size());
        var thresholds = new ArrayList<Reading>();
        for (var reading : Overlaps.resolve(spread)) {
            (suppressedPeriods.contains(reading.period()) ? thresholds : counts).add(reading);
        }
        return new RouteReports(destination, Reading.daily(counts), Reading.daily(thresholds), seated);
    }

    boolean hasMobilityOn(int day) {
        return travellers.isKnownOn(day) || thresholds.isKnownOn(day);
    }

    boolean hasMobility() {
        return !travellers.days().isEmpty() || !thresholds.days().isEmpty();
    }

    /** The runs of days that anything was reported for. */
    Stream<Days> extents() {
        return Stream.of(travellers.days(), thresholds.days(), seats.days()).filter(days -> !days.isEmpty());
    }
}
