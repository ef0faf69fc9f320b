package org.landfall.model.evidence;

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
        for (int i = 0; i < flows.length(); i++) {
            if (flows.charAt(i) != Flow.UNKNOWN.letter()) {
                return OptionalInt.of(travellers.days().first() + i);
            }
        }
        return OptionalInt.empty();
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

    /**
     * Stands for its destination and its figures on some days. Two that differ have the same by a chance of one in 2^64. Those
     * of two runs of days add up to that of both, and so do those of several routes.
     */
    public long fingerprint(Days days) {
        long seed = mix(((long) origin.hashCode() << 32) + destination.hashCode());
        int first = travellers.days().first();
        long sum = 0;
        for (int day = days.first(); day <= days.last(); day++) {
            int held = Math.min(day - first, flows.length() - 1);
            sum += mix(Double.doubleToRawLongBits(travellers.on(first + held))
                    ^ (seed + (128L * day + flows.charAt(held)) * 0x9E3779B97F4A7C15L));
        }
        return sum;
    }

    /** The last step of SplitMix64, by Steele, Lea and Flood. */
    private static long mix(long bits) {
        long mixed = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }
}
