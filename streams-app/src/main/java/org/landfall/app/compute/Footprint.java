package org.landfall.app.compute;

import java.util.stream.Stream;
import org.landfall.app.store.EvidenceSize;
import org.landfall.model.Words;
import org.landfall.model.importation.PartialSums;
import org.landfall.model.place.Country;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/**
 * About how much of the heap it takes to compute one watch.
 *
 * @param kept bytes that are held from the first step to the last: its routes and its sums
 * @param working bytes more, while a step runs
 * @param words its size, for people
 */
public record Footprint(long kept, long working, String words) {
    /** A figure and the letter of its flow. */
    private static final int PER_ROUTE_AND_DAY = Double.BYTES + 1;

    /** The objects around them. */
    private static final int PER_ROUTE = 300;

    /** The tracks of the fit, the three curves, and their records. */
    private static final int PER_PLACE_AND_DAY = 600;

    private static final int PER_COUNT = 200;

    /** How far results can reach past the newest data to get to today, and before the first sequences. */
    private static final int DAYS_BEYOND_DATA = 150;

    public static Footprint of(Watch watch, EvidenceSize size) {
        int last = size.days().last() + DAYS_BEYOND_DATA + watch.get(Parameter.HORIZON_DAYS);
        int days = Math.min(
                Watch.LONGEST_SPAN,
                watch.span()
                        .intersect(new Days(watch.start() == null ? size.days().first() : 0, last))
                        .length());
        long places = Stream.concat(
                        size.places().stream(),
                        Country.ALL.stream().map(Country::code).filter(any -> watch.get(Parameter.MODELLED_TRAVEL)))
                .distinct()
                .count();
        long routes = PER_ROUTE_AND_DAY * size.routeDays() + (long) PER_ROUTE * size.routes();
        int origins =
                watch.origins().isEmpty() ? size.origins() : watch.origins().size();
        long summedDays = Math.min(
                days,
                size.days().length()
                        + watch.get(Parameter.HORIZON_DAYS)
                        + Math.max(0, size.days().first() - watch.span().first()));
        long sums = summedDays
                * Math.min(
                        (long) PartialSums.bytesPerDestinationAndDay(origins)
                                * size.places().size(),
                        (long) PartialSums.bytesPerDestinationAndDay(1) * size.routes());
        // A watch that chooses its own start cuts a copy of the routes to it.
        return new Footprint(
                routes + sums,
                (watch.start() == null ? routes : 0) + PER_PLACE_AND_DAY * places * days,
                Words.count(places, "place", "places") + " and " + Words.count(size.routes(), "route", "routes")
                        + " over up to " + Words.count(days, "day", "days"));
    }

    public static Footprint ofAllVariants(EvidenceSize size) {
        return new Footprint(
                PER_COUNT * size.counts() / 2,
                PER_COUNT * size.counts() / 2,
                Words.count(size.counts(), "weekly count", "weekly counts") + " of sequences");
    }

    public long total() {
        return kept + working;
    }
}
