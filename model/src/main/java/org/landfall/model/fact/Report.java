package org.landfall.model.fact;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.landfall.model.series.Days;

/**
 * One version of one fact: what was said about a period, and when.
 *
 * @param reportedAt kept to the millisecond, as on the wire
 */
public record Report(Days period, @Nullable Instant reportedAt, Value value) {
    /** The period of a fact that has none, such as a population. */
    public static final Days TIMELESS = new Days(0, 0);

    public Report {
        reportedAt = checked(reportedAt);
    }

    /** A time of reporting as it is kept. */
    public static @Nullable Instant checked(@Nullable Instant reportedAt) {
        if (reportedAt == null) {
            return null;
        }
        Limits.date(LocalDate.ofInstant(reportedAt, ZoneOffset.UTC));
        return reportedAt.truncatedTo(ChronoUnit.MILLIS);
    }

    /** When this became known: as stated; or else on its last day for surveillance, and always for the rest. */
    Instant knownFrom(Kind kind) {
        if (reportedAt != null) {
            return reportedAt;
        }
        return kind.isSurveillance() ? Instant.EPOCH.plus(period.last(), ChronoUnit.DAYS) : Instant.EPOCH;
    }

    /** Dated some days after its period, unless it has a date already. */
    Report delayedBy(int days) {
        return reportedAt != null
                ? this
                : new Report(period, Instant.EPOCH.plus((long) period.last() + days, ChronoUnit.DAYS), value);
    }

    /** The same figure for other days. */
    public Report over(Days other) {
        return new Report(other, reportedAt, value);
    }

    public double perDay() {
        return value.amount() / period.length();
    }

    /** The day, in UTC, on which this became known. */
    public int knownOn(Kind kind) {
        return Math.toIntExact(ChronoUnit.DAYS.between(Instant.EPOCH, knownFrom(kind)));
    }
}
