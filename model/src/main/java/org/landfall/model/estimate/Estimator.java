package org.landfall.model.estimate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landfall.model.detection.Detected;
import org.landfall.model.detection.Setting;
import org.landfall.model.estimate.Notes.Reason;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.growth.Detections;
import org.landfall.model.importation.PartialSums;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.series.Days;
import org.landfall.model.share.FirstArrival;
import org.landfall.model.share.ShareCurve;
import org.landfall.model.share.ShareNowcast;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.ShareMethod;
import org.landfall.model.watch.Watch;

/** The steps from one watch's evidence to its result: first the risks, and from them the shares. Not thread-safe. */
public final class Estimator {
    private final Watch watch;
    private final Evidence evidence;
    private final PartialSums sums;
    private final Notes notes;
    private final Origins origins;
    private @Nullable Estimate riskAlone;

    /** The result comes sooner, and is the same, if the sums were last used for much the same evidence. */
    public Estimator(Watch watch, Evidence evidence, PartialSums sums) {
        this.sums = sums;
        this.watch = watch;
        this.evidence = evidence;
        this.notes = new Notes(watch.variant());
        this.origins = new Origins(watch, evidence, notes);
    }

    public Estimate riskAlone() {
        if (riskAlone == null) {
            riskAlone = estimateRisk();
        }
        return riskAlone;
    }

    public Estimate whole() {
        var risk = riskAlone();
        if (risk.risks().isEmpty()) {
            return risk;
        }
        var shares =
                shares(risk.risks(), risk.risks().get(0).daily().days(), Days.day(requireNonNull(risk.dataDate())));
        return new Estimate(watch, risk.dataDate(), risk.risks(), shares, notes.list());
    }

    private Estimate estimateRisk() {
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
        return new Estimate(watch, dataDate, risks, List.of(), notes.list());
    }

    private List<RiskCurve> risks(List<Surveillance> usable, Days days, int dataDay) {
        var senders = new ArrayList<PartialSums.Sender>();
        for (var place : usable) {
            var detections = Detections.of(place.shares());
            origins.noteThinData(place, detections, days);
            origins.noteOldData(place, Math.min(dataDay, days.last()));
            senders.add(new PartialSums.Sender(place, detections, origins.routes(place, days)));
        }
        var risks = sums.risks(watch, days, dataDay, senders);
        watch.surveillance()
                .keySet()
                .forEach(place -> notes.addIf(
                        risks.stream().noneMatch(risk -> risk.destination().equals(place)),
                        Reason.NOTHING_TO_DETECT,
                        place));
        return risks.stream().map(this::withDetection).toList();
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
