package org.landfall.model.importation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.landfall.model.evidence.Route;
import org.landfall.model.series.Band;
import org.landfall.model.series.Basis;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/** Adds up what reaches one destination, origin by origin. Errors of different origins are independent. Not thread-safe. */
final class Arrivals {

    private final String destination;
    private final Days days;
    private final int dataDay;
    private final Watch watch;
    private final double mobilityScale;
    private final double[] daily;
    private final double[] filled;
    private final double[] doubtful;
    private final boolean[] partlyUnreported;
    private final SquaredErrors ofPrevalence;
    private final SquaredErrors ofTravel;
    private final Map<String, Double> byOrigin = new LinkedHashMap<>();
    private final Map<String, RouteTotals> settled = new HashMap<>();

    /** One route's introductions before some day, and how far each source of error could move that sum. */
    private record RouteTotals(
            double introductions,
            double lowerPrevalence,
            double higherPrevalence,
            double lessTravel,
            double moreTravel) {
        static final RouteTotals NONE = new RouteTotals(0, 0, 0, 0, 0);
    }

    /** For each day, the sum over origins of the squared distance from the sum so far to each end of its interval. */
    private static final class SquaredErrors {
        private final double[] below;
        private final double[] above;

        SquaredErrors(int length) {
            below = new double[length];
            above = new double[length];
        }

        void add(int i, double toLower, double toUpper) {
            below[i] += toLower * toLower;
            above[i] += toUpper * toUpper;
        }

        void copy(SquaredErrors others, int length) {
            System.arraycopy(others.below, 0, below, 0, length);
            System.arraycopy(others.above, 0, above, 0, length);
        }

        void add(SquaredErrors others) {
            addTo(below, others.below);
            addTo(above, others.above);
        }

        Band around(DailySeries total) {
            int first = total.days().first();
            return new Band(
                    total,
                    DailySeries.of(total.days(), day -> Math.max(0, total.on(day) - Math.sqrt(below[day - first]))),
                    DailySeries.of(total.days(), day -> total.on(day) + Math.sqrt(above[day - first])));
        }
    }

    Arrivals(String destination, Days days, int dataDay, Watch watch) {
        this.destination = destination;
        this.days = days;
        this.dataDay = dataDay;
        this.watch = watch;
        this.mobilityScale = watch.get(Parameter.MOBILITY_SCALE);
        this.daily = new double[days.length()];
        this.filled = new double[days.length()];
        this.doubtful = new double[days.length()];
        this.partlyUnreported = new boolean[days.length()];
        this.ofPrevalence = new SquaredErrors(days.length());
        this.ofTravel = new SquaredErrors(days.length());
    }

    /** Takes over the sums of the days before one, from a run of the same routes that had settled them. */
    Arrivals resuming(Arrivals before, int day) {
        int length = day - days.first();
        System.arraycopy(before.daily, 0, daily, 0, length);
        System.arraycopy(before.filled, 0, filled, 0, length);
        System.arraycopy(before.doubtful, 0, doubtful, 0, length);
        System.arraycopy(before.partlyUnreported, 0, partlyUnreported, 0, length);
        ofPrevalence.copy(before.ofPrevalence, length);
        ofTravel.copy(before.ofTravel, length);
        settled.putAll(before.settled);
        return this;
    }

    /** Adds a route from the first day, or the one that was resumed from, and keeps its totals before a later day. */
    void add(Origin origin, Route route, int from, int settledBefore) {
        var prevalence = origin.prevalence();
        var totals = settled.getOrDefault(origin.location(), RouteTotals.NONE);
        double byDataDay = totals.introductions;
        double lowerPrevalence = totals.lowerPrevalence;
        double higherPrevalence = totals.higherPrevalence;
        double lessTravel = totals.lessTravel;
        double moreTravel = totals.moreTravel;
        for (int i = from - days.first(), day = from; i < daily.length; i++, day++) {
            if (day == settledBefore) {
                settled.put(
                        origin.location(),
                        new RouteTotals(byDataDay, lowerPrevalence, higherPrevalence, lessTravel, moreTravel));
            }
            double travellers = route.travellersOn(day) * mobilityScale;
            var flow = route.flowOn(day);
            double introductions = prevalence.value().on(day) * travellers;
            daily[i] += introductions;
            filled[i] += flow.isFilled() ? introductions : 0;
            doubtful[i] += introductions - origin.withoutDoubtful().on(day) * travellers;
            partlyUnreported[i] |= !origin.observed().isKnownOn(day);
            byDataDay += day <= dataDay ? introductions : 0;

            lowerPrevalence += introductions - prevalence.lower().on(day) * travellers;
            higherPrevalence += prevalence.upper().on(day) * travellers - introductions;
            lessTravel += introductions * (1 - flow.lowFactor());
            moreTravel += introductions * (flow.highFactor() - 1);
            ofPrevalence.add(i, lowerPrevalence, higherPrevalence);
            ofTravel.add(i, lessTravel, moreTravel);
        }
        byOrigin.put(origin.location(), byDataDay);
    }

    /** Adds what came from other origins. */
    void add(Arrivals others) {
        addTo(daily, others.daily);
        addTo(filled, others.filled);
        addTo(doubtful, others.doubtful);
        ofPrevalence.add(others.ofPrevalence);
        ofTravel.add(others.ofTravel);
        for (int i = 0; i < partlyUnreported.length; i++) {
            partlyUnreported[i] |= others.partlyUnreported[i];
        }
        byOrigin.putAll(others.byOrigin);
    }

    RiskCurve curve() {
        var introductions = DailySeries.from(days.first(), daily);
        var total = introductions.cumulative();
        double hospitalised = watch.disease().hospitalisedFraction();
        var range = watch.find(Parameter.HOSPITALISED_FRACTION_RANGE).orElse(List.of(hospitalised, hospitalised));
        var ofSeverity =
                new Band(total, total.times(hospitalised / range.get(1)), total.times(hospitalised / range.get(0)));
        var interval = Band.joining(total, List.of(ofPrevalence.around(total), ofTravel.around(total), ofSeverity));
        var bases = days.stream()
                .mapToObj(day -> Basis.of(day, dataDay, !partlyUnreported[day - days.first()]))
                .toList();
        return new RiskCurve(
                destination,
                introductions,
                interval.lower().highestSoFar(),
                interval.upper().highestSoFar(),
                partOf(total, filled),
                partOf(total, doubtful),
                bases,
                RiskCurve.Source.largest(byOrigin),
                null);
    }

    private static void addTo(double[] sums, double[] more) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += more[i];
        }
    }

    private DailySeries partOf(DailySeries total, double[] some) {
        var part = DailySeries.from(days.first(), some).cumulative();
        return DailySeries.of(days, day -> total.on(day) > 0 ? part.on(day) / total.on(day) : 0);
    }
}
