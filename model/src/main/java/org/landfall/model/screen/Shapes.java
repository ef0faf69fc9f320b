package org.landfall.model.screen;

import java.util.List;
import java.util.stream.IntStream;
import org.landfall.model.fact.Report;

/** Shapes that a series of new counts does not have. None of them settles what the figures are instead. */
final class Shapes {
    private static final int NEIGHBOURS = 7;
    private static final double SPIKE = 3;

    /** With little to compare it with, a figure can be up to this many times the others and still be growth. */
    private static final double SURE_SPIKE = 8;

    private static final double SMALLEST_SPIKE = 30;

    /** A wave that only rises for weeks gains more than this each day, and a total of many months gains less. */
    private static final double SLOW_RISE = 0.015;

    private static final int LONG_RISE = 28;

    private Shapes() {}

    /** A total may be corrected downwards now and then, by a little. */
    static boolean neverFalls(List<Report> reports) {
        int steps = reports.size() - 1;
        int rises = 0;
        int falls = 0;
        for (int i = 1; i <= steps; i++) {
            double before = reports.get(i - 1).value().amount();
            double now = reports.get(i).value().amount();
            rises += now > before ? 1 : 0;
            falls += now < before ? 1 : 0;
            if (now < 0.9 * before || falls > steps / 20) {
                return false;
            }
        }
        if (rises < Math.max(5, steps / 2)) {
            return false;
        }
        var last = reports.get(steps);
        var earlier = reports.get(steps / 2);
        double growth = (last.value().amount() / earlier.value().amount() - 1)
                / (last.period().last() - earlier.period().last());
        return steps >= LONG_RISE || growth < SLOW_RISE || risesEvenly(reports);
    }

    /** A total of steady counts is a straight line, where a wave would bend upwards. */
    private static boolean risesEvenly(List<Report> reports) {
        int half = (reports.size() - 1) / 2;
        double middle = reports.get(half).value().amount();
        return reports.get(2 * half).value().amount() - middle
                < 1.2 * (middle - reports.get(0).value().amount());
    }

    /**
     * The second differences of counts have at least six times their mean as variance. Those of 7-day sums have about a
     * tenth of that, and those of a model's curve next to nothing.
     */
    static boolean isLikeRollingSums(List<Report> reports) {
        var ratios = IntStream.range(2, reports.size())
                .filter(i -> reports.get(i).period().last()
                                        - reports.get(i - 2).period().first()
                                == 2
                        && reports.get(i - 1).perDay() >= 50)
                .mapToDouble(i -> {
                    double middle = reports.get(i - 1).perDay();
                    double bend = reports.get(i).perDay()
                            - 2 * middle
                            + reports.get(i - 2).perDay();
                    return bend * bend / (6 * middle);
                })
                .summaryStatistics();
        return ratios.getCount() >= LONG_RISE && ratios.getAverage() > 0.02 && ratios.getAverage() < 0.35;
    }

    static boolean isDip(List<Report> reports, int i) {
        return i > 0
                && i + 1 < reports.size()
                && Math.min(reports.get(i - 1).perDay(), reports.get(i + 1).perDay())
                        > SURE_SPIKE * reports.get(i).perDay()
                                + SMALLEST_SPIKE / reports.get(i).period().length();
    }

    static boolean isSpike(List<Report> reports, int i) {
        var report = reports.get(i);
        if (i == 0 || reports.size() < 3 || report.value().amount() < SMALLEST_SPIKE) {
            return false;
        }
        double factor = (i < 3 || (i + 1 == reports.size() && report.period().length() > 1)) ? SURE_SPIKE : SPIKE;
        int reach = report.period().length() > 1 ? 2 : NEIGHBOURS;
        for (int other = Math.max(0, i - reach); other <= Math.min(reports.size() - 1, i + reach); other++) {
            if (other != i && report.perDay() <= factor * reports.get(other).perDay()) {
                return false;
            }
        }
        return true;
    }
}
