package org.landfall.model.evidence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.OptionalInt;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * Travellers from one place to another, from a watch's start. The last day given holds for ever after.
 *
 * @param travellers per day; empty for a route that is left out
 * @param flows where each of those days comes from, by its {@link Flow#letter}
 */
public record Route(String origin, String destination, Use use, DailySeries travellers, String flows) {
    /** Whether the route counts, or why not. */
    public enum Use {
        COUNTED,
        /** Suppressed on more days than {@code max_suppressed_fraction} allows. */
        TOO_SUPPRESSED,
        /** Has seats alone, and the watch does not turn seats into travellers. */
        SEATS_ONLY,
        /** Has seats alone, and nothing says how full they are. */
        NO_OCCUPANCY,
        /** Its first report is after the watch's last day. */
        REPORTED_TOO_LATE
    }

    static Route leftOut(String origin, String destination, Use why) {
        return new Route(origin, destination, why, DailySeries.from(0), "");
    }

    public double travellersOn(int day) {
        return travellers.on(Math.min(day, travellers.days().last()));
    }

    public Flow flowOn(int day) {
        return Flow.of(flows.charAt(Math.min(day - travellers.days().first(), flows.length() - 1)));
    }

    /** The first day with a figure. Empty for a route that is left out. */
    public OptionalInt firstReported() {
        return travellers.days().stream()
                .filter(day -> flowOn(day) != Flow.UNKNOWN)
                .findFirst();
    }

    /** The same route from another first day. The days that this adds at the front are unknown. */
    Route from(int start) {
        if (use != Use.COUNTED) {
            return this;
        }
        var held = travellers.days();
        var days = new Days(start, Math.max(start, held.last()));
        if (days.equals(held)) {
            return this;
        }
        var letters = start < held.first()
                ? String.valueOf(Flow.UNKNOWN.letter()).repeat(held.first() - start) + flows
                : flows.substring(Math.min(start, held.last()) - held.first());
        var figures = start > held.last() ? DailySeries.from(start, travellersOn(start)) : travellers.during(days);
        return new Route(origin, destination, use, start < held.first() ? figures.unknownAsZero() : figures, letters);
    }

    /** The first day on which it can differ from an earlier state of the same route. */
    public int firstDifferenceFrom(Route before) {
        if (!destination.equals(before.destination)) {
            return Integer.MIN_VALUE;
        }
        int same = Arrays.mismatch(flows.getBytes(ISO_8859_1), before.flows.getBytes(ISO_8859_1));
        int day = travellers.firstDifferenceFrom(before.travellers);
        if (same < 0) {
            return day > travellers.days().last() ? Integer.MAX_VALUE : day;
        }
        return Math.min(day, travellers.days().first() + same);
    }
}
