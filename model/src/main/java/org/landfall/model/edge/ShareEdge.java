package org.landfall.model.edge;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.hipparchus.util.FastMath;
import org.landfall.model.evidence.Reading;
import org.landfall.model.growth.Advantage;
import org.landfall.model.growth.Detections;
import org.landfall.model.growth.ShareTrack;
import org.landfall.model.series.Band;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.series.Logit;
import org.landfall.model.watch.Projection;

/** An origin's variant share on every day: as reported, and then growing logistically. */
public final class ShareEdge {
    /** In log odds, for a day between two reports. */
    private static final double GAP_SD = 0.5;

    /** The trend is followed from the variant's rise, or from this long before the last report if that is later. */
    private static final int TRACKED_DAYS = 120;

    private static final int RECENT_DAYS = 28;

    /** The growth per day allowed for, at the top of the interval, in a variant that has not been found at all. */
    private static final double UNSEEN_GROWTH = 0.15;

    private final List<Reading> shares;
    private final Days days;
    private final Projection method;
    private final int last;
    private final Optional<ShareTrack> trend;

    /** There must be shares. */
    public ShareEdge(Detections detections, Days days, Projection method) {
        this.shares = detections.all();
        this.days = days;
        this.method = method;
        this.last = shares.get(shares.size() - 1).days().last();

        this.trend = (method == Projection.FLAT ? Optional.<Advantage>empty() : Advantage.fit(List.of(detections)))
                .map(advantage -> {
                    int first = Math.max(
                            detections.invasion().get(0).days().first(), Math.min(last, days.last()) - TRACKED_DAYS);
                    return ShareTrack.fitAlone(detections, advantage, new Days(first, Math.max(first, days.last())));
                });
    }

    /**
     * Before the first report the share is 0. The interval is that of the days without a report: the noise in those
     * with one is counted where the days are added up.
     */
    public Band share() {
        var reported = Reading.daily(shares);
        var joined = reported.interpolated();
        var held = DailySeries.of(days, day -> joined.on(Math.min(day, last))).unknownAsZero();
        if (method == Projection.FLAT) {
            return new Band(held, held, held);
        }

        var ahead = trend.map(ShareTrack::share).orElseGet(this::unseen);
        BiFunction<DailySeries, Double, DailySeries> side = (projected, gapShift) -> DailySeries.of(days, day -> {
            if (day > last) {
                return projected.on(day);
            }
            return reported.isKnownOn(day) || gapShift == 0
                    ? held.on(day)
                    : Logit.toShare(Logit.of(held.on(day)) + gapShift);
        });
        return new Band(
                side.apply(ahead.value(), 0.0),
                side.apply(ahead.lower(), -Band.Z_95 * GAP_SD),
                side.apply(ahead.upper(), Band.Z_95 * GAP_SD));
    }

    /** The log of all cases over those of the resident strain, by the trend; unknown where there is none. */
    public DailySeries takeover() {
        return trend.map(track -> track.logit().map(logit -> Logit.logOfSum(0, logit)))
                .orElse(DailySeries.from(0));
    }

    /** Nothing has been found, so nothing is projected. The upper end starts from a share that could have been missed. */
    private Band unseen() {
        double sequenced = shares.stream()
                .filter(reading -> reading.days().last() > last - RECENT_DAYS)
                .mapToDouble(Reading::sequences)
                .sum();
        var none = DailySeries.of(days, day -> 0);
        double missed = FastMath.log(3 / sequenced);
        return new Band(
                none,
                none,
                DailySeries.of(days, day -> Logit.toShare(missed + UNSEEN_GROWTH * (day - last + RECENT_DAYS / 2.0))));
    }
}
