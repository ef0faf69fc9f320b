package org.landfall.model.importation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.landfall.model.edge.AdmissionsEdge;
import org.landfall.model.edge.ShareEdge;
import org.landfall.model.evidence.Reading;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.growth.Detections;
import org.landfall.model.series.Band;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

/**
 * One origin over a watch's days.
 *
 * @param prevalence the share of its people who carry the variant and still travel. The ends of the band are made to be
 *     added up: their sums from the first day are the interval of the value's sum.
 * @param observed the value, but known only on the days when everything it needs was reported
 * @param withoutDoubtful the value, had the stray and unconfirmed detections not been made
 */
record Origin(String location, Band prevalence, DailySeries observed, DailySeries withoutDoubtful) {
    /** The first day on which anything differs from an earlier state of the same origin. */
    int firstDifferenceFrom(Origin before) {
        return Stream.<Function<Origin, DailySeries>>of(
                        origin -> origin.prevalence.value(),
                        origin -> origin.prevalence.lower(),
                        origin -> origin.prevalence.upper(),
                        Origin::observed,
                        Origin::withoutDoubtful)
                .mapToInt(series -> series.apply(this).firstDifferenceFrom(series.apply(before)))
                .min()
                .orElseThrow();
    }

    /** The place must have admissions, sequences and a population. */
    static Origin of(Surveillance place, Detections detections, Days days, Watch watch) {
        var disease = watch.disease();
        var method = watch.get(Parameter.PROJECTION);
        double population = requireNonNull(place.population());
        var infected = Importation.infectionDays(days, disease);
        var admitted = infected.shiftedBy(disease.daysToAdmission());
        BinaryOperator<DailySeries> formula =
                (admissions, share) -> Importation.travellingPrevalence(admissions, share, population, disease);

        var reportedAdmissions = Reading.daily(place.admissions()).during(admitted);
        var edge = new ShareEdge(detections, infected, method);
        var share = edge.share();
        var admissions = AdmissionsEdge.of(
                        place, admitted, method, edge.takeover().earlierBy(-disease.daysToAdmission()))
                .map(DailySeries::unknownAsZero);
        var observed = formula.apply(
                        reportedAdmissions, Reading.daily(place.shares()).during(infected))
                .during(days);
        var value = observed.orElse(formula.apply(admissions.value(), share.value()));

        var withoutDoubtful = value;
        if (place.shares().stream().anyMatch(detections::isDoubtful)) {
            var trusted = new ShareEdge(Detections.of(detections.withoutDoubtful()), infected, method)
                    .share()
                    .value();
            var remaining = formula.apply(admissions.value(), trusted);
            withoutDoubtful = DailySeries.of(days, day -> Math.min(value.on(day), remaining.on(day)));
        }

        var total = value.cumulative();
        var errors = List.of(
                admissions.map(
                        end -> formula.apply(end, share.value()).during(days).cumulative()),
                share.map(end ->
                        formula.apply(admissions.value(), end).during(days).cumulative()),
                SequencingNoise.of(
                        place.shares(),
                        days,
                        disease,
                        some -> formula.apply(
                                admissions
                                        .value()
                                        .during(some.days().shiftedBy(disease.daysToAdmission()))
                                        .unknownAsZero(),
                                some)),
                new Band(total, withoutDoubtful.cumulative(), total));
        var interval = Band.joining(total, errors);
        return new Origin(
                place.location(),
                new Band(value, interval.lower().rises(), interval.upper().rises()),
                observed,
                withoutDoubtful);
    }
}
