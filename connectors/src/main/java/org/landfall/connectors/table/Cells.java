package org.landfall.connectors.table;

import static org.landfall.model.BadInputException.quoted;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import org.landfall.model.BadInputException;

/** Reads the text of one cell. */
public final class Cells {
    private Cells() {}

    public static double number(String text) {
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new BadInputException(quoted(text) + " is not a number; write it as 1234.5");
        }
    }

    public static LocalDate date(String text) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new BadInputException(quoted(text) + " is not a date; write it as 2021-03-31");
        }
    }

    /** A date alone is the start of that day, and a time without a zone is in UTC. */
    public static Instant instant(String text) {
        try {
            return OffsetDateTime.parse(text).toInstant();
        } catch (DateTimeParseException e) {
            return date(text).atStartOfDay(ZoneOffset.UTC).toInstant();
        }
    }
}
