package org.landfall.model.projection;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.series.Days;

/**
 * The days of a projection.
 *
 * @param fitUntil the last day whose deaths, shares and measures are used; scenarios begin on the next
 */
public record Schedule(int start, int fitUntil, int end, int lastImportation) {
    /** The dates of Gozzi et al. Importations end with the bans on flights from the United Kingdom. */
    public static final Schedule PUBLISHED = new Schedule(
            Days.day(LocalDate.of(2020, 9, 1)),
            Days.day(LocalDate.of(2021, 2, 14)),
            Days.day(LocalDate.of(2021, 3, 31)),
            Days.day(LocalDate.of(2020, 12, 20)));

    static final int WEEK = 7;
    private static final int LONGEST = 730;

    /** The dates that a user chose. */
    public record Wishes(
            @Nullable LocalDate start,
            @Nullable LocalDate fitUntil,
            @Nullable LocalDate end,
            @Nullable LocalDate lastImportation) {
        public static final Wishes NONE = new Wishes(null, null, null, null);

        /** Dates not chosen are the paper's if the deaths span its period, and otherwise follow the deaths. */
        Schedule given(Days deaths) {
            boolean isPublished = deaths.contains(PUBLISHED.start)
                    && deaths.contains(PUBLISHED.fitUntil)
                    && or(start, PUBLISHED.start) <= PUBLISHED.lastImportation;
            int lastFitted = or(fitUntil, isPublished ? PUBLISHED.fitUntil : monday(deaths.last() + 1) - 1);
            int ahead = lastFitted + PUBLISHED.end - PUBLISHED.fitUntil;
            int last = or(end, isPublished ? Math.max(PUBLISHED.end, ahead) : ahead);
            return new Schedule(
                    or(start, isPublished ? PUBLISHED.start : deaths.first() + WEEK),
                    lastFitted,
                    last,
                    or(lastImportation, isPublished ? PUBLISHED.lastImportation : last));
        }

        private static int or(@Nullable LocalDate chosen, int otherwise) {
            return chosen == null ? otherwise : Days.day(chosen);
        }
    }

    public Schedule {
        if (start >= fitUntil || fitUntil > end || end - start >= LONGEST) {
            throw new BadInputException("the projection would start on " + Days.date(start) + ", be fitted until "
                    + Days.date(fitUntil) + " and end on " + Days.date(end)
                    + "; set --start, --fit-until and --end in that order, within " + LONGEST + " days");
        }
    }

    public Days all() {
        return new Days(start, end);
    }

    public Days fitted() {
        return new Days(start, fitUntil);
    }

    /** The whole weeks, Monday to Sunday, whose deaths all follow from recoveries since the start. */
    List<Days> weeksOfDeaths(int longestDelay) {
        return IntStream.iterate(
                        monday(start + longestDelay + WEEK - 1), day -> day + WEEK - 1 <= fitUntil, day -> day + WEEK)
                .mapToObj(Schedule::weekOf)
                .toList();
    }

    static Days weekOf(int day) {
        return new Days(monday(day), monday(day) + WEEK - 1);
    }

    private static int monday(int day) {
        return Days.day(Days.date(day).with(DayOfWeek.MONDAY));
    }
}
