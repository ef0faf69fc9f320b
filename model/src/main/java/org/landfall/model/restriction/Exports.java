package org.landfall.model.restriction;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * The infected travellers who are expected to have reached one destination by today, with no measure.
 *
 * @param residents those on the measure's routes who live in the origin; all of them, if no length of stay is given
 * @param visitors those on the same routes who caught it on a visit; unknown if no length of stay is given
 * @param beforeMeasure those of both kinds who came before the measure began
 * @param byPapersRisk the count that the papers' risk gives for the same routes; unknown if it gives none
 * @param sources the places that sent most, on any route, largest first
 */
public record Exports(
        String destination,
        double residents,
        double visitors,
        double beforeMeasure,
        double byPapersRisk,
        List<RiskCurve.Source> sources) {
    /** A round trip has two legs, so half of a route's travellers are taken to be visitors on their way home. */
    private static final double VISITORS = 0.5;

    public double total() {
        return Double.isNaN(visitors) ? residents : residents + visitors;
    }

    /** For each destination of a route that the measure covers, in order. */
    static List<Exports> of(Baseline baseline, Inquiry inquiry) {
        var nowcast = baseline.nowcast();
        if (nowcast == null) {
            return List.of();
        }
        var restriction = inquiry.restriction();
        var introductions = nowcast.introductions();
        var papers = baseline.coveredRisks().stream()
                .collect(Collectors.toMap(RiskCurve::destination, RiskCurve::introductions));
        double residents = inquiry.stay() == null ? 1 : 1 - VISITORS;
        double visitors = inquiry.stay() == null
                ? 0
                : VISITORS * baseline.watch().disease().caughtDuringStay(inquiry.stay());
        return baseline.presence().parallelStream()
                .flatMap(place -> {
                    var location = place.location();
                    int first = place.probability().days().first();
                    int today = place.probability().today();
                    Function<Integer, DoubleSummaryStatistics> until =
                            last -> introductions.byOrigin(location, new Days(first, last)).entrySet().stream()
                                    .filter(origin -> restriction.covers(origin.getKey(), location))
                                    .mapToDouble(Map.Entry::getValue)
                                    .summaryStatistics();
                    var soFar = until.apply(today);
                    var risk = papers.get(location);
                    int eve = Math.max(first - 1, Math.min(today, Days.day(restriction.since()) - 1));
                    return soFar.getCount() == 0
                            ? Stream.empty()
                            : Stream.of(new Exports(
                                    location,
                                    residents * soFar.getSum(),
                                    inquiry.stay() == null ? DailySeries.UNKNOWN : visitors * soFar.getSum(),
                                    (residents + visitors) * until.apply(eve).getSum(),
                                    risk == null
                                            ? DailySeries.UNKNOWN
                                            : risk.value().on(today),
                                    place.sources()));
                })
                .toList();
    }
}
