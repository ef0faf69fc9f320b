package org.landfall.model.evidence;

import java.util.Arrays;
import java.util.List;
import org.landfall.model.series.DailySeries;

/**
 * Travellers from one place to another, from a watch's start. The last day given holds for ever after.
 *
 * @param travellers per day; empty for a route that is left out
 * @param flows where each of those days comes from
 */
public record Route(String origin, String destination, Use use, DailySeries travellers, List<Flow> flows) {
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

    public Route {
        flows = List.copyOf(flows);
    }

    static Route leftOut(String origin, String destination, Use why) {
        return new Route(origin, destination, why, DailySeries.from(0), List.of());
    }

    /** Drops the days at the end that only repeat the one before. */
    static Route counted(String origin, String destination, DailySeries travellers, List<Flow> flows) {
        var values = travellers.toArray();
        int length = values.length;
        while (length > 1
                && values[length - 1] == values[length - 2]
                && flows.get(length - 1) == flows.get(length - 2)) {
            length--;
        }
        var kept = DailySeries.from(travellers.days().first(), Arrays.copyOf(values, length));
        return new Route(origin, destination, Use.COUNTED, kept, flows.subList(0, length));
    }

    public double travellersOn(int day) {
        return travellers.on(Math.min(day, travellers.days().last()));
    }

    public Flow flowOn(int day) {
        return flows.get(Math.min(day - travellers.days().first(), flows.size() - 1));
    }
}
