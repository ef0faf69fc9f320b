package org.landfall.model.screen;

import java.util.List;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.series.Medians;

/** Finds the last reports of a series of admissions or cases that are not whole yet. A projection rests on those most. */
final class SeriesEnd {
    private static final int WEEK = 7;

    /** Where this many are expected, none at all happens by chance once in 3,000 times. */
    private static final double FEWEST_EXPECTED = 8;

    private static final int MOST_PART_DAYS = 3;

    /** No wave has lost this much from one week to the next, beyond its trend. */
    private static final double PART_OF_WEEK = 0.6;

    /** Of the lowest day of the week before, so that a weekend's dip does not count. */
    private static final double PART_OF_DAY = 0.5;

    private SeriesEnd() {}

    /** How many of the last reports are zeros that the figures before them rule out. */
    static int placeholders(List<Report> reports) {
        int first = reports.size();
        while (first > 0 && reports.get(first - 1).value().amount() == 0) {
            first--;
        }
        if (first == reports.size() || first < 3) {
            return 0;
        }
        var last = reports.get(first - 1);
        double level = Math.min(
                last.perDay(),
                Medians.of(reports.subList(Math.max(0, first - WEEK), first).stream()
                        .mapToDouble(Report::perDay)));
        int days =
                reports.get(reports.size() - 1).period().last() - last.period().last();
        return level * Math.min(days, WEEK) >= FEWEST_EXPECTED ? reports.size() - first : 0;
    }

    /** How many of the last reports hold only a part of their period. */
    static int incomplete(List<Report> reports) {
        int size = reports.size();
        if (size < 4) {
            return 0;
        }
        var last = reports.get(size - 1);
        if (last.period().length() > 1) {
            double before = reports.get(size - 2).perDay();
            double expected =
                    before * Math.min(1, before / reports.get(size - 3).perDay());
            int reportedOn = last.knownOn(Kind.ADMISSIONS);
            boolean wasStillRunning = last.period().contains(reportedOn)
                    && reportedOn < last.period().last();
            return wasStillRunning || fallsShort(last, PART_OF_WEEK, expected) ? 1 : 0;
        }
        for (int days = Math.min(MOST_PART_DAYS, size - WEEK); days > 0; days--) {
            double lowest = reports.subList(size - days - WEEK, size - days).stream()
                    .mapToDouble(Report::perDay)
                    .min()
                    .orElseThrow();
            if (reports.subList(size - days, size).stream()
                    .allMatch(report -> fallsShort(report, PART_OF_DAY, lowest))) {
                return days;
            }
        }
        return 0;
    }

    /** By more than chance explains, too. */
    private static boolean fallsShort(Report report, double part, double expectedPerDay) {
        double expected = expectedPerDay * report.period().length();
        return report.value().amount() < Math.min(part * expected, expected - 5 * Math.sqrt(expected));
    }
}
