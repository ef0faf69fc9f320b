package org.landfall.model.estimate;

import java.util.List;
import java.util.TreeMap;
import org.landfall.model.detection.Detected;
import org.landfall.model.detection.Setting;
import org.landfall.model.estimate.Notes.Reason;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.growth.Detections;
import org.landfall.model.importation.Arrivals;
import org.landfall.model.importation.Origin;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.series.Days;
import org.landfall.model.share.FirstArrival;
import org.landfall.model.share.ShareCurve;
import org.landfall.model.share.ShareNowcast;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.ShareMethod;
import org.landfall.model.watch.Watch;

/** The steps from one watch's evidence to its result. Used once. */
final class Estimator {
    private final Watch watch;
    private final Evidence evidence;
    private final Notes notes;
    private final Origins origins;

    Estimator(Watch watch, Evidence evidence) {
        this.watch = watch;
        this.evidence = evidence;
        this.notes = new Notes(watch.variant());
        this.origins = new Origins(watch, evidence, notes);
    }

    Estimate estimate(boolean withShares) {
        var usable = origins.usable();
        if (usable.isEmpty()) {
            return new Estimate(watch, null, List.of(), List.of(), notes.list());
        }
        int dataDay = usable.stream().mapToInt(Surveillance::dataDay).max().orElseThrow();
        var dataDate = Days.date(dataDay);
        int horizon = dataDay + watch.get(Parameter.HORIZON_DAYS);
        var days = watch.span().intersect(new Days(watch.span().first(), horizon));
        if (notes.addIf(days.isEmpty(), Reason.DATA_ENDS_EARLY, dataDate.toString())) {
            return new Estimate(watch, dataDate, List.of(), List.of(), notes.list());
        }
        notes.addIf(
                watch.end() == null && days.last() < horizon,
                Reason.SPAN_USED_UP,
                days.end().toString());

        var risks = risks(usable, days, dataDay);
        var shares = withShares && !risks.isEmpty() ? shares(risks, days, dataDay) : List.<ShareCurve>of();
        return new Estimate(watch, dataDate, risks, shares, notes.list());
    }

    private List<RiskCurve> risks(List<Surveillance> usable, Days days, int dataDay) {
        var arrivals = new TreeMap<String, Arrivals>();
        record Fitted(Surveillance place, Detections detections, Origin origin) {}
        var fitted = usable.parallelStream()
                .map(place -> {
                    var detections = Detections.of(place.shares());
                    return new Fitted(place, detections, Origin.of(place, detections, days, watch));
                })
                .toList();
        for (var each : fitted) {
            origins.noteThinData(each.place, each.detections, days);
            origins.noteOldData(each.place, Math.min(dataDay, days.last()));
            for (var route : origins.routes(each.place, days)) {
                arrivals.computeIfAbsent(route.destination(), to -> new Arrivals(to, days, dataDay, watch))
                        .add(each.origin, route);
            }
        }
        watch.surveillance()
                .keySet()
                .forEach(place -> notes.addIf(!arrivals.containsKey(place), Reason.NOTHING_TO_DETECT, place));
        return arrivals.values().stream()
                .map(Arrivals::curve)
                .map(this::withDetection)
                .toList();
    }

    private RiskCurve withDetection(RiskCurve risk) {
        var settings = watch.surveillance().get(risk.destination());
        if (settings == null) {
            return risk;
        }
        var population = evidence.place(risk.destination()).population();
        if (population != null) {
            settings = settings.orElse(Setting.POPULATION, Math.max(1, Math.min(population, 1e10)));
        }
        notes.addIf(Detected.lacksPopulation(settings), Reason.COHORT_LEFT_OUT, risk.destination());
        var disease = watch.disease();
        return risk.under(settings.orElse(Setting.IHR, disease.hospitalisedFraction() * disease.symptomaticFraction()));
    }

    private List<ShareCurve> shares(List<RiskCurve> risks, Days days, int dataDay) {
        if (watch.get(Parameter.SHARE_METHOD) == ShareMethod.FIRST_ARRIVAL) {
            return risks.stream()
                    .filter(risk -> !notes.addIf(
                            evidence.place(risk.destination()).admissions().isEmpty(),
                            Reason.NO_SHARE,
                            risk.destination()))
                    .map(risk -> FirstArrival.of(risk, evidence.place(risk.destination()), dataDay, watch))
                    .toList();
        }
        for (var risk : risks) {
            var place = evidence.place(risk.destination());
            notes.addIf(place.admissions().isEmpty(), Reason.INFECTIONS_ASSUMED, place.location());
            notes.addIf(place.population() == null, Reason.POPULATION_ASSUMED, place.location());
        }
        return new ShareNowcast(watch, days, dataDay, evidence).curves(risks);
    }
}
