package org.landfall.model.fact;

import static org.landfall.model.BadInputException.quoted;

import java.time.LocalDate;
import java.util.regex.Pattern;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.series.Days;

/** The bounds on any one fact. They lie beyond all real data, and catch typing errors and placeholder values. */
public final class Limits {
    public static final Days CALENDAR = Days.of(LocalDate.of(1970, 1, 1), LocalDate.of(2099, 12, 31));
    public static final int LONGEST_PERIOD = 3700;
    private static final double LARGEST_COUNT = 1e12;
    public static final int LONGEST_NAME = 100;
    private static final Pattern REGION = Pattern.compile("[A-Z]{2}-[A-Z0-9]{1,3}");

    private Limits() {}

    public static String location(String code) {
        boolean isCountry = code.length() == 2 && isCapital(code.charAt(0)) && isCapital(code.charAt(1));
        if (!isCountry && !REGION.matcher(code).matches()) {
            throw new BadInputException(
                    quoted(code) + " is not a location; use an ISO 3166 code such as GB, or ES-MD for a region");
        }
        return code;
    }

    public static String variant(String name) {
        if (name.isBlank() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException(
                    quoted(name) + " is not a variant's name; use 1 to " + LONGEST_NAME + " characters on one line");
        }
        return name;
    }

    public static LocalDate date(LocalDate date) {
        if (date.toEpochDay() < CALENDAR.first() || date.toEpochDay() > CALENDAR.last()) {
            throw new BadInputException(date + " is outside " + CALENDAR + "; check the year");
        }
        return date;
    }

    public static Days period(LocalDate start, LocalDate end) {
        var period = Days.of(date(start), date(end));
        if (period.isEmpty()) {
            throw new BadInputException(
                    "the period ends (" + end + ") before it starts (" + start + "); swap the dates");
        }
        if (period.length() > LONGEST_PERIOD) {
            throw new BadInputException("the period " + period + " is longer than " + LONGEST_PERIOD
                    + " days; check the years, or split it");
        }
        return period;
    }

    static double count(double count) {
        if (!(count >= 0 && count <= LARGEST_COUNT)) {
            throw new BadInputException(Words.number(count) + " is not a count from 0 to " + Words.number(LARGEST_COUNT)
                    + "; correct it, or leave it out if it is not known");
        }
        return count + 0.0; // Minus zero becomes zero, so that equal counts are equal values.
    }

    private static boolean isCapital(char letter) {
        return letter >= 'A' && letter <= 'Z';
    }
}
