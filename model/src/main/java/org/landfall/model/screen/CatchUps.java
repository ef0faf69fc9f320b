package org.landfall.model.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.landfall.model.fact.Report;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.series.Medians;

/** Finds the daily figures that also hold the days just before them, as Monday's does where nobody reports at weekends. */
final class CatchUps {
    private static final int LONGEST_PAUSE = 13;
    private static final int DAYS_COMPARED = 5;

    /** A figure catches up if it holds at least this part of the missing days' usual amount. */
    private static final double LEAST_MADE_UP = 0.6;

    private CatchUps() {}

    /** The same reports, with each such figure's period reaching back to the report before. */
    static List<Report> spread(List<Report> reports) {
        var spread = new ArrayList<>(reports);
        boolean hasPrecedent = false;
        for (int i = 1; i < reports.size(); i++) {
            int pause = pauseBefore(reports, i);
            // The last figure could as well be a surge, unless the series has caught up before.
            if (pause > 0
                    && pause <= LONGEST_PAUSE
                    && reports.get(i).period().length() == 1
                    && (hasPrecedent || i + 1 < reports.size())) {
                double usual = DoubleStream.of(
                                usual(reports, i - DAYS_COMPARED, i), usual(reports, i + 1, i + 1 + DAYS_COMPARED))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(DailySeries.UNKNOWN);
                double amount = reports.get(i).value().amount();
                if (amount > usual + Math.max(LEAST_MADE_UP * pause * usual, 3 * Math.sqrt(usual + 1))
                        && amount < 2 * (pause + 1) * usual) {
                    int day = reports.get(i).period().last();
                    spread.set(i, reports.get(i).over(new Days(day - pause, day)));
                    hasPrecedent = true;
                }
            }
        }
        return spread;
    }

    /** Of the single days in a range that follow no pause. */
    private static double usual(List<Report> reports, int from, int to) {
        return Medians.of(IntStream.range(Math.max(1, from), Math.min(reports.size(), to))
                .filter(i ->
                        pauseBefore(reports, i) == 0 && reports.get(i).period().length() == 1)
                .mapToDouble(i -> reports.get(i).value().amount()));
    }

    private static int pauseBefore(List<Report> reports, int i) {
        return reports.get(i).period().first() - reports.get(i - 1).period().last() - 1;
    }
}
