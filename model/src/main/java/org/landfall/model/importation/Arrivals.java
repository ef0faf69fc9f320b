package org.landfall.model.importation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.landfall.model.evidence.Route;
import org.landfall.model.series.Basis;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/** Adds up what reaches one destination, origin by origin. Not thread-safe. */
public final class Arrivals {
    private static final int SOURCES_SHOWN = 10;

    private final String destination;
    private final Days days;
    private final int dataDay;
    private final double mobilityScale;
    private final double[] daily;
    private final double[] filled;
    private final boolean[] partlyUnreported;
    private final Map<String, Double> byOrigin = new LinkedHashMap<>();

    public Arrivals(String destination, Days days, int dataDay, Watch watch) {
        this.destination = destination;
        this.days = days;
        this.dataDay = dataDay;
        this.mobilityScale = watch.get(Parameter.MOBILITY_SCALE);
        this.daily = new double[days.length()];
        this.filled = new double[days.length()];
        this.partlyUnreported = new boolean[days.length()];
    }

    public void add(Origin origin, Route route) {
        double soFar = 0;
        for (int i = 0, day = days.first(); i < daily.length; i++, day++) {
            double introductions = origin.prevalence().on(day) * route.travellersOn(day) * mobilityScale;
            daily[i] += introductions;
            filled[i] += route.flowOn(day).isFilled() ? introductions : 0;
            partlyUnreported[i] |= !origin.observed().isKnownOn(day);
            soFar += day <= dataDay ? introductions : 0;
        }
        byOrigin.put(origin.location(), soFar);
    }

    public RiskCurve curve() {
        var introductions = DailySeries.from(days.first(), daily);
        var cumulative = introductions.cumulative();
        var cumulativeFilled = DailySeries.from(days.first(), filled).cumulative();
        var filledFraction =
                DailySeries.of(days, day -> cumulative.on(day) > 0 ? cumulativeFilled.on(day) / cumulative.on(day) : 0);
        var bases = days.stream()
                .mapToObj(day -> Basis.of(day, dataDay, !partlyUnreported[day - days.first()]))
                .toList();
        var noInterval = DailySeries.of(days, day -> DailySeries.UNKNOWN);
        return new RiskCurve(destination, introductions, noInterval, noInterval, filledFraction, bases, sources());
    }

    private List<RiskCurve.Source> sources() {
        double total = byOrigin.values().stream().reduce(0.0, Double::sum);
        return byOrigin.entrySet().stream()
                .filter(origin -> origin.getValue() > 0)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(SOURCES_SHOWN)
                .map(origin -> new RiskCurve.Source(origin.getKey(), origin.getValue() / total))
                .toList();
    }
}
