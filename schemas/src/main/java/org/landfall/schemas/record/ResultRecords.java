package org.landfall.schemas.record;

import static org.landfall.schemas.record.CurveRecords.series;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landfall.avro.DetectionDay;
import org.landfall.avro.RiskDay;
import org.landfall.avro.RiskValue;
import org.landfall.avro.WatchNote;
import org.landfall.avro.WatchState;
import org.landfall.avro.WatchStatusValue;
import org.landfall.model.Words;
import org.landfall.model.detection.Detected;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.estimate.Note;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.share.ShareCurve;
import org.landfall.model.watch.Watch;

/** An estimate as the values of the output topics, and back again without loss. */
public final class ResultRecords {
    private ResultRecords() {}

    public static RiskValue risk(RiskCurve risk, Watch watch) {
        var probability = risk.probability();
        var cumulative = risk.introductions().value();
        var days = probability.days().stream()
                .mapToObj(day -> new RiskDay(
                        Days.date(day),
                        risk.daily().on(day),
                        cumulative.on(day),
                        probability.value().on(day),
                        probability.lower().on(day),
                        probability.upper().on(day),
                        CurveRecords.basis(probability.basisOn(day)),
                        risk.filledFraction().on(day),
                        risk.strayFraction().on(day),
                        risk.lower().on(day),
                        risk.upper().on(day)))
                .toList();

        return new RiskValue(
                CurveRecords.latest(probability),
                CurveRecords.crossings(probability, watch.thresholds()),
                CurveRecords.origins(risk.sources()),
                days,
                detection(risk.detected(), probability.value()));
    }

    private static List<DetectionDay> detection(@Nullable Detected detected, DailySeries arrived) {
        if (detected == null) {
            return List.of();
        }
        var unnoticed = detected.unnoticed(arrived);
        return arrived.days().stream()
                .mapToObj(day -> new DetectionDay(
                        Days.date(day),
                        detected.border().on(day),
                        detected.hospital().on(day),
                        CurveRecords.known(detected.community().on(day)),
                        detected.any().on(day),
                        unnoticed.on(day)))
                .toList();
    }

    public static RiskCurve read(String destination, RiskValue value) {
        var days = value.getDays();
        var start = days.get(0).getDate();
        var detection = value.getDetection();
        return new RiskCurve(
                destination,
                series(start, days, RiskDay::getDailyIntroductions),
                series(start, days, RiskDay::getCumulativeLower95),
                series(start, days, RiskDay::getCumulativeUpper95),
                series(start, days, RiskDay::getFilledFraction),
                series(start, days, RiskDay::getStrayFraction),
                days.stream().map(day -> CurveRecords.read(day.getBasis())).toList(),
                CurveRecords.sources(value.getOrigins()),
                detection.isEmpty()
                        ? null
                        : new Detected(
                                series(start, detection, DetectionDay::getBorder),
                                series(start, detection, DetectionDay::getHospital),
                                series(start, detection, DetectionDay::getCommunity),
                                series(start, detection, DetectionDay::getAny)));
    }

    public static WatchStatusValue status(Estimate estimate) {
        return new WatchStatusValue(
                WatchRecords.value(estimate.watch()),
                WatchState.valueOf(Words.of(estimate.state())),
                estimate.dataDate(),
                estimate.notes().stream()
                        .map(note -> new WatchNote(note.code(), note.lacking(), note.text()))
                        .toList());
    }

    /** Puts an estimate together again from its status and its curves. */
    public static Estimate read(
            String id,
            WatchStatusValue status,
            List<RiskCurve> risks,
            List<ShareCurve> shares,
            List<PresenceCurve> presence) {
        return new Estimate(
                WatchRecords.read(id, status.getWatch()),
                status.getDataDate(),
                risks,
                shares,
                presence,
                status.getNotes().stream()
                        .map(note -> new Note(note.getCode(), note.getLacking(), note.getText()))
                        .toList());
    }
}
