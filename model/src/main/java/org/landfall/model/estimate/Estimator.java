package org.landfall.model.estimate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.landfall.model.detection.Detected;
import org.landfall.model.detection.Setting;
import org.landfall.model.estimate.Notes.Reason;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.growth.Detections;
import org.landfall.model.growth.Sightings;
import org.landfall.model.importation.PartialSums;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.restriction.Appraisal;
import org.landfall.model.restriction.Baseline;
import org.landfall.model.restriction.Inquiry;
import org.landfall.model.screen.Doubt;
import org.landfall.model.screen.TravelDoubts;
import org.landfall.model.series.Days;
import org.landfall.model.share.FirstArrival;
import org.landfall.model.share.ShareCurve;
import org.landfall.model.share.ShareCurves;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.ShareMethod;
import org.landfall.model.watch.Watch;

/** The steps from one watch's evidence to its result: first the papers' risk, and then shares and presence. Not thread-safe. */
public final class Estimator {
    /** As the user wrote it. */
    private final Watch definition;

    /** With its start chosen, if that was needed and could be done. */
    private final Watch watch;

    private final Evidence evidence;
    private final PartialSums sums;
    private final Notes notes;
    private final Origins origins;
    private final int horizonDays;
    private @Nullable Sightings sightings;
    private @Nullable WorldSpread spread;

    /** The papers' risk by the routes that pass a test of origin and destination. */
    private Function<BiPredicate<String, String>, List<RiskCurve>> riskBy = routes -> List.of();

    private @Nullable Estimate riskAlone;

    /** The result comes sooner, and is the same, if the sums were last used for much the same evidence. */
    public Estimator(Watch definition, Evidence unscreened, PartialSums sums) {
        this(definition, unscreened, sums, definition.get(Parameter.HORIZON_DAYS));
    }

    private Estimator(Watch definition, Evidence unscreened, PartialSums sums, int horizonDays) {
        this.horizonDays = horizonDays;
        var evidence = unscreened.screenedFor(definition);
        this.definition = definition;
        this.sums = sums;
        this.notes = new Notes(definition.variant());
        var start = definition.start() == null ? chooseStart(evidence) : OptionalInt.empty();
        this.watch = start.isPresent() ? definition.startingOn(Days.date(start.getAsInt())) : definition;
        this.evidence = start.isPresent() ? evidence.from(start.getAsInt()) : evidence;
        this.origins = new Origins(watch, this.evidence, notes);
        notes.addDoubts(
                evidence.doubts().filter(doubt -> doubt.kind() != Doubt.Kind.TRAVEL_STOPS && isOfTheWatchsDays(doubt)));
    }

    /** What a travel measure would buy. */
    public static Appraisal appraise(Watch definition, Evidence evidence, Inquiry inquiry) {
        var estimator = new Estimator(definition, evidence, new PartialSums(), inquiry.horizon());
        var whole = estimator.whole();
        return Appraisal.of(
                new Baseline(
                        definition,
                        whole.risks(),
                        estimator.riskBy.apply(inquiry.restriction()::covers),
                        whole.presence(),
                        estimator.spread == null ? null : estimator.spread.nowcast(),
                        whole.notes().stream().map(Note::text).toList()),
                inquiry);
    }

    public Estimate riskAlone() {
        if (riskAlone == null) {
            riskAlone = watch.start() == null ? Estimate.empty(definition, notes.list()) : estimateRisk();
        }
        return riskAlone;
    }

    public Estimate whole() {
        var risk = riskAlone();
        if (watch.start() == null) {
            return risk;
        }
        var timeline = timeline(evidence);
        var riskDate = risk.risks().isEmpty() ? null : risk.dataDate();
        int today = timeline.today(riskDate);
        var days = daysThrough(today);
        notes.addDoubts(evidence.doubts()
                .filter(doubt -> doubt.kind() == Doubt.Kind.TRAVEL_STOPS
                        && doubt.day() < Math.min(today, days.last()) - TravelDoubts.USUAL_DELAY_DAYS));
        var curves = new ShareCurves(evidence, days, today);
        var shares = List.<ShareCurve>of();
        var presence = List.<PresenceCurve>of();
        if (timeline.earliest().isEmpty()) {
            notes.addText(Reason.NOT_FOUND, "");
            shares = risk.risks().stream()
                    .map(each -> curves.withNoSign(each.destination()))
                    .toList();
        } else if (days.isEmpty()) {
            notes.addText(Reason.NO_DAYS, "");
        } else {
            spread = new WorldSpread(watch, evidence, requireNonNull(sightings), timeline, days, today);
            spread.addNotesTo(notes);
            shares = spread.shares(curves);
            presence = spread.presence();
        }
        if (watch.get(Parameter.SHARE_METHOD) == ShareMethod.FIRST_ARRIVAL) {
            shares = riskDate == null ? List.of() : firstArrivals(risk.risks(), Days.day(riskDate));
        }
        var dataDate = riskDate == null && !presence.isEmpty() ? Days.date(timeline.lastSequenced()) : risk.dataDate();
        return new Estimate(definition, dataDate, risk.risks(), shares, presence, notes.list());
    }

    /** A row that is held back is named wherever it lies, since its true date is unknown. */
    private boolean isOfTheWatchsDays(Doubt doubt) {
        return doubt.kind() == Doubt.Kind.FAR_AHEAD
                || doubt.day() <= watch.span().last() + Timeline.HINDSIGHT_DAYS;
    }

    private Timeline timeline(Evidence given) {
        if (sightings == null) {
            sightings = new Sightings(given, definition.span().last() + Timeline.HINDSIGHT_DAYS);
        }
        return new Timeline(definition, sightings, given.today());
    }

    private OptionalInt chooseStart(Evidence given) {
        var timeline = timeline(given);
        var start = timeline.chosenStart();
        if (start.isEmpty()) {
            notes.addText(timeline.earliest().isEmpty() ? Reason.NOT_FOUND : Reason.NO_DAYS, "");
        } else {
            notes.addText(Reason.START_CHOSEN, Days.date(start.getAsInt()).toString());
            notes.state(
                    Reason.START_CHOSEN,
                    start.equals(timeline.earliest())
                            ? "four weeks before the first sequences that are not strays"
                            : "as far back as a watch can span");
        }
        return start;
    }

    /** The watch's days, up to the end of the forecast that follows a day. */
    private Days daysThrough(int today) {
        int horizon = today + horizonDays;
        var days = watch.span().intersect(new Days(watch.span().first(), horizon));
        if (watch.end() == null && days.last() < horizon) {
            notes.addText(Reason.SPAN_USED_UP, days.end().toString());
        }
        return days;
    }

    private Estimate estimateRisk() {
        // A watch that names neither origins nor a start has not asked for the risk, so nothing is lacking without it.
        boolean isAskedFor = definition.start() != null || !definition.origins().isEmpty();
        var usable = origins.usable(isAskedFor);
        if (usable.isEmpty()) {
            if (!isAskedFor) {
                notes.addText(Reason.NO_RISK, "");
            }
            return Estimate.empty(definition, notes.list());
        }
        int dataDay = usable.stream().mapToInt(Surveillance::dataDay).max().orElseThrow();
        var days = daysThrough(dataDay);
        if (days.isEmpty()) {
            notes.addText(Reason.DATA_ENDS_EARLY, Days.date(dataDay).toString());
        } else if (!watch.statesSeverity()) {
            notes.addText(Reason.SEVERITY_ASSUMED, "");
        }
        var risks = days.isEmpty() ? List.<RiskCurve>of() : risks(usable, days, dataDay);
        return new Estimate(definition, Days.date(dataDay), risks, List.of(), List.of(), notes.list());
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
        riskBy = wanted -> new PartialSums()
                .risks(
                        watch,
                        days,
                        dataDay,
                        senders.stream()
                                .flatMap(sender -> sender.only(wanted).stream())
                                .toList());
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

    private List<ShareCurve> firstArrivals(List<RiskCurve> risks, int dataDay) {
        return risks.stream()
                .filter(risk -> !notes.addIf(
                        evidence.place(risk.destination()).admissions().isEmpty(), Reason.NO_SHARE, risk.destination()))
                .map(risk -> FirstArrival.of(risk, evidence.place(risk.destination()), dataDay, watch))
                .toList();
    }
}
