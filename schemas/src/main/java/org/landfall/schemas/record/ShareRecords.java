package org.landfall.schemas.record;

import static org.landfall.schemas.record.CurveRecords.known;
import static org.landfall.schemas.record.CurveRecords.series;

import org.landfall.avro.SequencedShare;
import org.landfall.avro.ShareDay;
import org.landfall.avro.ShareGrowth;
import org.landfall.avro.ShareSupport;
import org.landfall.avro.ShareValue;
import org.landfall.model.Words;
import org.landfall.model.series.Curve;
import org.landfall.model.series.Days;
import org.landfall.model.share.ShareCurve;
import org.landfall.model.watch.Watch;

/** A share curve as the value of the variant-shares topic, and back again without loss. */
public final class ShareRecords {
    private ShareRecords() {}

    public static ShareValue value(ShareCurve curve, Watch watch) {
        var share = curve.share();
        var takeover = curve.takeover();
        return new ShareValue(
                CurveRecords.latest(share),
                CurveRecords.crossings(share, watch.shareThresholds()),
                ShareSupport.valueOf(Words.of(curve.restsOn())),
                takeover == null
                        ? null
                        : new ShareGrowth(
                                takeover.growth(),
                                takeover.growthLower(),
                                takeover.growthUpper(),
                                takeover.dominance(),
                                takeover.earliest(),
                                takeover.latest()),
                curve.sequences().stream()
                        .map(seen -> new SequencedShare(
                                seen.days().start(), seen.days().end(), seen.share(), known(seen.size())))
                        .toList(),
                share.days().stream()
                        .mapToObj(day -> new ShareDay(
                                Days.date(day),
                                share.value().on(day),
                                known(share.lower().on(day)),
                                known(share.upper().on(day)),
                                known(curve.prevalence().on(day)),
                                CurveRecords.basis(share.basisOn(day)),
                                known(curve.sd().on(day))))
                        .toList());
    }

    public static ShareCurve read(String location, ShareValue value) {
        var days = value.getDays();
        var start = days.get(0).getDate();
        var growth = value.getGrowth();
        return new ShareCurve(
                location,
                new Curve(
                        series(start, days, ShareDay::getShare),
                        series(start, days, ShareDay::getLower95),
                        series(start, days, ShareDay::getUpper95),
                        days.stream()
                                .map(day -> CurveRecords.read(day.getBasis()))
                                .toList()),
                series(start, days, ShareDay::getPrevalencePer100k),
                series(start, days, ShareDay::getSd),
                Words.parse(ShareCurve.Support.class, value.getRestsOn()),
                value.getSequences().stream()
                        .map(seen -> new ShareCurve.Sequenced(
                                Days.of(seen.getStartDate(), seen.getEndDate()),
                                seen.getShare(),
                                CurveRecords.read(seen.getTotalCount())))
                        .toList(),
                growth == null
                        ? null
                        : new ShareCurve.Takeover(
                                growth.getPerDay(),
                                growth.getLower95(),
                                growth.getUpper95(),
                                growth.getDominanceDate(),
                                growth.getDominanceEarliest(),
                                growth.getDominanceLatest()));
    }
}
