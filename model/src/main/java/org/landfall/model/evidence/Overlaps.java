package org.landfall.model.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.landfall.model.screen.Screened;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * Gives each day to one report: the shortest that covers it, then the one whose middle is nearest, then the later.
 * So daily data beats weekly, and rolling sums are not counted seven times.
 */
final class Overlaps {
    private Overlaps() {}

    /** Takes whole reports in order of period, and returns readings that do not overlap, in order. */
    static List<Reading> resolve(List<Reading> reports) {
        if (areApart(reports)) {
            return reports;
        }
        int first = reports.get(0).period().first();
        int last = reports.stream()
                .mapToInt(report -> report.period().last())
                .max()
                .orElseThrow();
        var winners = new @Nullable Reading[last - first + 1];
        for (var report : reports) {
            for (int day = report.period().first(); day <= report.period().last(); day++) {
                var holder = winners[day - first];
                if (holder == null || beatsEarlier(report.period(), holder.period(), day)) {
                    winners[day - first] = report;
                }
            }
        }
        var readings = new ArrayList<Reading>();
        for (int from = 0, to; from < winners.length; from = to) {
            var winner = winners[from];
            to = from + 1;
            while (to < winners.length && Objects.equals(winners[to], winner)) {
                to++;
            }
            if (winner != null) {
                readings.add(winner.only(new Days(first + from, first + to - 1)));
            }
        }
        return readings;
    }

    /** Counts spread evenly over their periods, with overlaps settled. */
    static List<Reading> ofCounts(Screened series) {
        return resolve(series.reports().stream().map(Reading::spread).toList());
    }

    /** Figures that hold on each day of their periods, settled likewise. */
    static List<Reading> ofLevels(Screened series) {
        return resolve(series.reports().stream()
                .map(report -> new Reading(
                        report.period(), report.period(), report.value().amount(), DailySeries.UNKNOWN))
                .toList());
    }

    private static boolean areApart(List<Reading> reports) {
        for (int i = 1; i < reports.size(); i++) {
            if (reports.get(i).period().first() <= reports.get(i - 1).period().last()) {
                return false;
            }
        }
        return true;
    }

    private static boolean beatsEarlier(Days later, Days earlier, int day) {
        if (later.length() != earlier.length()) {
            return later.length() < earlier.length();
        }
        return Math.abs(later.middle() - day) <= Math.abs(earlier.middle() - day);
    }
}
