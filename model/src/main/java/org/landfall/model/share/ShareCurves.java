package org.landfall.model.share;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Reading;
import org.landfall.model.growth.ShareTrack;
import org.landfall.model.series.Band;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.series.Logit;

/**
 * Turns the nowcast's tracks into the curves that a watch reports.
 *
 * @param days the watch's days, which lie within those of the tracks
 * @param today the last day that is not a forecast
 */
public record ShareCurves(Evidence evidence, Days days, int today) {
    private static final int YEAR = 365;

    public ShareCurve of(Place place, ShareTrack track, ShareCurve.Support support) {
        var whole = track.share();
        var share = whole.map(series -> series.during(days));
        int day = Math.max(days.first(), Math.min(today, days.last()));
        double growth = track.logit().on(day + 1) - track.logit().on(day);
        double reach = Band.Z_95 * track.growthSd().on(day);
        var takeover = new ShareCurve.Takeover(
                growth,
                growth - reach,
                growth + reach,
                dominance(whole.value(), growth),
                dominance(whole.upper(), growth + reach),
                dominance(whole.lower(), growth - reach));
        return curve(
                place.location(),
                share,
                share.value().times(place.infections().reported()).times(100_000),
                support,
                takeover);
    }

    /** With no arrivals and no detections the share is put at zero, and there is nothing to base an upper end on. */
    public ShareCurve withNoSign(String location) {
        var zero = DailySeries.of(days, day -> 0);
        return curve(location, new Band(zero, zero, unknown()), unknown(), ShareCurve.Support.IMPORTATION, null);
    }

    private ShareCurve curve(
            String location,
            Band share,
            DailySeries prevalence,
            ShareCurve.Support support,
            ShareCurve.@Nullable Takeover takeover) {
        var place = evidence.place(location);
        var reported = Reading.daily(place.shares());
        var bases = days.stream()
                .mapToObj(day -> Basis.of(day, today, reported.isKnownOn(day)))
                .toList();
        return new ShareCurve(
                location,
                new Curve(share.value(), share.lower(), share.upper(), bases),
                prevalence,
                unknown(),
                support,
                ShareCurve.sequenced(place, days),
                takeover);
    }

    /** Past the days that are tracked, the odds are taken to go on growing as they do now. */
    private static @Nullable LocalDate dominance(DailySeries share, double growth) {
        var reached = share.firstDayAtLeast(0.5);
        if (reached.isPresent()) {
            return Days.date(reached.getAsInt());
        }
        int last = share.days().last();
        double wait = Math.ceil(-Logit.of(share.on(last)) / growth);
        return growth > 0 && wait <= YEAR ? Days.date(last + (int) wait) : null;
    }

    private DailySeries unknown() {
        return DailySeries.of(days, day -> DailySeries.UNKNOWN);
    }
}
