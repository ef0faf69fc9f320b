package org.landfall.model.screen;

import static java.util.Objects.requireNonNullElse;

import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.landfall.model.fact.Limits;
import org.landfall.model.series.Days;
import org.landfall.model.series.Medians;

/**
 * Works out the periods of figures that each carry a single date, but come a week, a month or more apart. A series may
 * change its spacing on the way.
 */
public final class Spacing {
    /** Dates that are closer together than this belong to a daily series. */
    private static final int SHORTEST_STEP = 5;

    private static final int DAYS_COMPARED = 7;

    private enum Step {
        WEEK(7, 0),
        FORTNIGHT(14, 0),
        FOUR_WEEKS(28, 0),
        MONTH(30, 1),
        QUARTER(91, 3),
        YEAR(365, 12);

        final int days;
        final int months;

        Step(int days, int months) {
            this.days = days;
            this.months = months;
        }

        boolean leads(int from, int to) {
            if (months == 0) {
                return Math.abs(to - from - days) <= (this == WEEK ? 1 : 0); // A holiday may put a report off by a day.
            }
            return Days.date(from).plusMonths(months).equals(Days.date(to))
                    || (isFirstOfMonth(from + 1)
                            && Days.date(from + 1).plusMonths(months).equals(Days.date(to + 1)));
        }

        Days period(int day, boolean startsThere) {
            if (months == 0) {
                return startsThere ? new Days(day, day + days - 1) : new Days(day - days + 1, day);
            }
            var first = Days.date(day).withDayOfMonth(1).minusMonths(startsThere ? 0 : months - 1);
            return Days.of(first, first.plusMonths(months).minusDays(1));
        }
    }

    private final int[] days;
    private final double[] amounts;
    private final Days[] periods;

    private Spacing(int[] days, double[] amounts) {
        this.days = days;
        this.amounts = amounts;
        this.periods = Arrays.stream(days).mapToObj(day -> new Days(day, day)).toArray(Days[]::new);
    }

    /** The period of each figure. The days must be in order, and differ. */
    public static List<Days> periods(int[] days, double[] amounts) {
        var spacing = new Spacing(days, amounts);
        for (int first = 0, last = 0; first < days.length; first = ++last) {
            while (last + 1 < days.length && days[last + 1] - days[last] >= SHORTEST_STEP) {
                last++;
            }
            if (last > first) {
                spacing.widen(first, last);
            }
        }
        return List.of(spacing.periods);
    }

    /** For shares, whose size says nothing of their period: the days are widened only if none are close together. */
    public static List<Days> periods(int[] days) {
        boolean isDaily =
                days.length < 3 || IntStream.range(1, days.length).anyMatch(i -> days[i] - days[i - 1] < SHORTEST_STEP);
        return isDaily ? List.of(new Spacing(days, new double[0]).periods) : periods(days, new double[days.length]);
    }

    /** One run of figures that lie apart. Its first may end a daily series, and its last may begin one. */
    private void widen(int first, int last) {
        var steps = regularSteps(first, last);
        if (steps.isEmpty()) {
            return;
        }
        boolean followsDaily = first > 0;
        boolean precedesDaily = last + 1 < days.length;
        boolean isMostlyMondays = 2
                        * IntStream.rangeClosed(first, last)
                                .filter(i -> Days.date(days[i]).getDayOfWeek() == DayOfWeek.MONDAY)
                                .count()
                > last - first + 1;
        Optional<Boolean> startsOnItsDate = Optional.empty();
        if (followsDaily || precedesDaily) {
            double daily = followsDaily
                    ? median(Math.max(0, first - DAYS_COMPARED), first)
                    : median(last + 1, Math.min(days.length, last + 1 + DAYS_COMPARED));
            double midway = daily * Math.sqrt((followsDaily ? steps.firstEntry() : steps.lastEntry()).getValue().days);
            if (amounts[followsDaily ? first + 1 : last - 1] <= midway) {
                return; // They are as large as one day's, so they are single days.
            }
            startsOnItsDate = Optional.of(followsDaily == amounts[followsDaily ? first : last] > midway);
        }
        for (int i = first; i <= last; i++) {
            var step =
                    requireNonNullElse(steps.floorEntry(i), steps.firstEntry()).getValue();
            boolean starts = startsOnItsDate.orElse(step.months > 0 ? isFirstOfMonth(days[i]) : isMostlyMondays);
            if (!(i == first && followsDaily && !starts) && !(i == last && precedesDaily && starts)) {
                periods[i] = step.period(days[i], starts)
                        .intersect(new Days(
                                i == 0 ? 0 : periods[i - 1].last() + 1,
                                i + 1 == days.length ? Limits.CALENDAR.last() : days[i + 1] - 1));
            }
        }
    }

    /** By the figure that each leads to, the steps that are taken twice in a row, or that all the dates fit. A longer one among them is a missing report. */
    private NavigableMap<Integer, Step> regularSteps(int first, int last) {
        var steps = new TreeMap<Integer, Step>();
        for (var step : Step.values()) {
            if (step.months == 0 && !steps.isEmpty()) {
                continue;
            }
            boolean fitsAll = last > first + 1
                    && IntStream.rangeClosed(first, last)
                            .allMatch(i -> step == Step.WEEK
                                    ? (days[i] - days[first]) % 7 == 0
                                    : step == Step.MONTH && isFirstOfMonth(days[i]));
            for (int i = first + 1; i <= last; i++) {
                boolean isRepeated = (i > first + 1 && step.leads(days[i - 2], days[i - 1]))
                        || (i < last && step.leads(days[i], days[i + 1]));
                boolean isAllThereIs = days.length == 2
                        && ((step == Step.WEEK && days[1] - days[0] == 7)
                                || (step.months > 0 && (isFirstOfMonth(days[i]) || isFirstOfMonth(days[i] + 1))));
                if ((isRepeated || isAllThereIs || fitsAll) && step.leads(days[i - 1], days[i])) {
                    steps.put(i, step);
                }
            }
        }
        return steps;
    }

    private double median(int from, int to) {
        return Medians.of(Arrays.stream(amounts, from, to));
    }

    private static boolean isFirstOfMonth(int day) {
        return Days.date(day).getDayOfMonth() == 1;
    }
}
