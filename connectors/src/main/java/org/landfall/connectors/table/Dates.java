package org.landfall.connectors.table;

import static java.util.Objects.requireNonNullElse;
import static org.landfall.model.BadInputException.quoted;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.connectors.table.ReadOptions.DateOrder;
import org.landfall.connectors.table.ReadOptions.Weeks;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Limits;
import org.landfall.model.series.Days;

/** Days, weeks and months as people write them. */
final class Dates {
    private static final String TIME =
            "(?:[T ]+(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(\\.\\d+)?)? ?([AP]M)? ?(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?)?";
    private static final Pattern WITH_TIME = Pattern.compile("(.*?)" + TIME);
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})|(\\d{4})(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|(?<!-)\\d\\d)");
    private static final Pattern WEEK = Pattern.compile("(\\d{4})[-/ ]?(W|WK|WEEK|EW|MMWR)[- ]?(\\d{1,2})");
    private static final Pattern YEAR_AND_NUMBER =
            Pattern.compile("(\\d{4})(?:[-/ ]?M|[-/ ]|(?=\\d\\d$))(\\d{1,2})|(\\d{1,2})[-/.](\\d{4})");
    private static final Pattern QUARTER = Pattern.compile("(\\d{4})[- ]?Q([1-4])");
    private static final Pattern SERIAL = Pattern.compile("([2-7]\\d{4})(\\.\\d+)?");
    private static final Pattern WORD_OR_NUMBER = Pattern.compile("(\\d{1,4})(?:ST|ND|RD|TH)?|([A-Z]{3,9})");
    private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);
    private static final int LONGEST = 60;

    private Dates() {}

    /**
     * The days that a cell names.
     *
     * @param isWeekColumn whether 2021-05 is a week rather than a month
     * @param settle asked only if the text can be read both ways
     */
    static Days parse(String cell, boolean isWeekColumn, Weeks weeks, Function<String, DateOrder> settle) {
        try {
            // A day or a month that is not known is written XX, ?? or 00.
            var text = withTime(cell).group(1).replaceFirst("^(\\d{4}(?:-\\d\\d)??)(?:-(?:XX|\\?\\?|00))+$", "$1");
            return days(text, isWeekColumn, weeks, settle)
                    .or(() -> withMonthName(text))
                    .orElseThrow(() -> new BadInputException(quoted(cell)
                            + " is not a date; write a day as 2021-03-31, a week as 2021-W13 or a month as 2021-03"));
        } catch (DateTimeException e) {
            throw new BadInputException(quoted(cell) + " is not in the calendar; correct it");
        }
    }

    /** The time of day in a cell, from midnight UTC. It is zero if there is none, and in UTC if it names no zone. */
    static Duration timeOfDay(String cell) {
        var time = withTime(cell);
        if (time.group(2) == null) {
            return Duration.ZERO;
        }
        int hour = time.group(6) == null
                ? number(time, 2)
                : number(time, 2) % 12 + (time.group(6).equals("PM") ? 12 : 0);
        var zone = requireNonNullElse(time.group(7), "Z").replaceAll("UTC|GMT", "Z");
        try {
            return Duration.ofSeconds(
                            LocalTime.of(hour, number(time, 3), number(time, 4)).toSecondOfDay()
                                    - (long) ZoneOffset.of(zone).getTotalSeconds())
                    .plusMillis(new BigDecimal(requireNonNullElse(time.group(5), "0"))
                            .movePointRight(3)
                            .longValue());
        } catch (DateTimeException e) {
            throw new BadInputException(quoted(cell) + " is not a time of day; correct it");
        }
    }

    /** The order that a cell must have been written in, if only one will do. */
    static Optional<DateOrder> evidence(String cell) {
        var date = YEAR_LAST.matcher(withTime(cell).group(1));
        if (!date.matches() || (number(date, 1) > 12) == (number(date, 3) > 12)) {
            return Optional.empty();
        }
        return Optional.of(number(date, 1) > 12 ? DateOrder.DMY : DateOrder.MDY);
    }

    /** "3 April or 4 March", for a cell that can be read both ways. */
    static String bothWays(String text) {
        return Stream.of(DateOrder.values())
                .map(order -> DateTimeFormatter.ofPattern("d MMMM", Locale.ENGLISH)
                        .format(parse(text, false, Weeks.ISO, unused -> order).start()))
                .collect(Collectors.joining(" or "));
    }

    private static Optional<Days> days(
            String text, boolean isWeekColumn, Weeks weeks, Function<String, DateOrder> settle) {
        var date = YEAR_FIRST.matcher(text);
        if (date.matches()) {
            int from = date.group(1) == null ? 4 : 1;
            return day(LocalDate.of(number(date, from), number(date, from + 1), number(date, from + 2)));
        } else if (date.usePattern(YEAR_LAST).matches()) {
            int one = number(date, 1);
            int two = number(date, 3);
            boolean dayFirst =
                    one > 12 || (two <= 12 && (one == two || one * two == 0 || settle.apply(text) == DateOrder.DMY));
            return day(LocalDate.of(year(number(date, 4)), dayFirst ? two : one, dayFirst ? one : two));
        } else if (date.usePattern(WEEK).matches()) {
            return week(number(date, 1), number(date, 3), date.group(2).matches("EW|MMWR") ? Weeks.MMWR : weeks);
        } else if (date.usePattern(YEAR_AND_NUMBER).matches()) {
            int year = number(date, 1) + number(date, 4);
            int part = number(date, 2) + number(date, 3);
            if (!isWeekColumn && part > 12) {
                throw new BadInputException(
                        quoted(text) + " is not a month; if these are weeks, name the column year_week");
            }
            return isWeekColumn ? week(year, part, weeks) : month(YearMonth.of(year, part));
        }
        if (text.matches("(19|20)\\d\\d")) {
            int year = Integer.parseInt(text);
            return Optional.of(Limits.period(LocalDate.of(year, 1, 1), LocalDate.of(year, 12, 31)));
        } else if (date.usePattern(QUARTER).matches()) {
            var start = LocalDate.of(number(date, 1), 3 * number(date, 2) - 2, 1);
            return Optional.of(Limits.period(start, start.plusMonths(3).minusDays(1)));
        }
        return date.usePattern(SERIAL).matches() ? day(SPREADSHEET_EPOCH.plusDays(number(date, 1))) : Optional.empty();
    }

    /** Such as 31 Jan 2024, 31-Jan-24, Wednesday, January 31st, 2024 or March 2021. */
    private static Optional<Days> withMonthName(String text) {
        var numbers = new ArrayList<Integer>();
        var months = new ArrayList<Month>();
        for (var token = WORD_OR_NUMBER.matcher(text); token.find(); ) {
            var word = token.group(2);
            if (word == null) {
                numbers.add(number(token, 1));
            } else if (Stream.of(DayOfWeek.values()).noneMatch(day -> day.name().startsWith(word))) {
                var month = Stream.of(Month.values())
                        .filter(each -> each.name().startsWith(word))
                        .findFirst();
                if (month.isEmpty()) {
                    return Optional.empty();
                }
                months.add(month.get());
            }
        }
        if (months.size() == 1 && numbers.size() == 2) {
            boolean yearFirst = numbers.get(0) > 31;
            return day(
                    LocalDate.of(year(numbers.get(yearFirst ? 0 : 1)), months.get(0), numbers.get(yearFirst ? 1 : 0)));
        }
        return months.size() == 1 && numbers.size() == 1 && numbers.get(0) > 999
                ? month(YearMonth.of(numbers.get(0), months.get(0)))
                : Optional.empty();
    }

    /** Week 1 is the one with 4 January in it, and a week belongs to the year that its fourth day is in. */
    private static Optional<Days> week(int year, int number, Weeks weeks) {
        var firstDay = weeks == Weeks.ISO ? DayOfWeek.MONDAY : DayOfWeek.SUNDAY;
        var start = LocalDate.of(year, 1, 4)
                .with(TemporalAdjusters.previousOrSame(firstDay))
                .plusWeeks(number - 1L);
        if (start.plusDays(3).getYear() != year) {
            throw new BadInputException(year + " has no " + weeks + " week " + number
                    + "; correct it, or choose the numbering with --weeks iso or mmwr");
        }
        return Optional.of(Limits.period(start, start.plusDays(6)));
    }

    private static Optional<Days> month(YearMonth month) {
        return Optional.of(Limits.period(month.atDay(1), month.atEndOfMonth()));
    }

    private static Optional<Days> day(LocalDate date) {
        return Optional.of(Limits.period(date, date));
    }

    private static Matcher withTime(String cell) {
        var text = cell.length() > LONGEST ? "" : cell.toUpperCase(Locale.ROOT).replaceAll("\\s", " ");
        var matcher = WITH_TIME.matcher(text);
        return matcher.matches() ? matcher : withTime("");
    }

    private static int year(int written) {
        return written < 100 ? 2000 + written : written;
    }

    private static int number(Matcher match, int group) {
        return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
    }
}
