package org.landfall.model.growth;

import java.util.Arrays;
import java.util.List;
import org.landfall.model.evidence.Reading;
import org.landfall.model.series.Band;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.series.Logit;

/**
 * One location's share of one variant, day by day: an expected path of log odds, bent to fit the location's sequences.
 * The departure from that path has a level and a slope that both wander, so the estimate follows the path where there
 * are no sequences and the sequences where there are many. It is a Kalman smoother, repeated to allow for counts.
 * These are equations 8 and 9 of {@code docs/model.md}, and the interval is equation 10.
 *
 * @param logit the estimated log odds
 * @param logitSd its uncertainty
 * @param growth the log odds' growth per day, beyond that of the expected path
 * @param growthSd its uncertainty
 */
public record ShareTrack(DailySeries logit, DailySeries logitSd, DailySeries growth, DailySeries growthSd) {

    /** A week's sample is off by this much in log odds however large it is, as it covers a country unevenly. */
    private static final double SAMPLING_BIAS_SD = 0.3;

    private static final int MOST_ROUNDS = 40;

    /** In log odds. The step after one this small would be about its square. */
    private static final double SETTLED = 0.01;

    /** Readings outside the path's days are not used. */
    public static ShareTrack fit(DailySeries path, Departure prior, List<Reading> shares) {
        return fit(path, prior, shares, DailySeries.from(0));
    }

    /** The same for a path that has moved. It starts from this estimate, and so takes fewer rounds. */
    public ShareTrack refit(DailySeries path, Departure prior, List<Reading> shares) {
        return fit(path, prior, shares, logit);
    }

    private static ShareTrack fit(DailySeries path, Departure prior, List<Reading> shares, DailySeries start) {
        var days = path.days();
        var used =
                shares.stream().filter(reading -> days.contains(dayOf(reading))).toArray(Reading[]::new);
        var smoother = new TrendSmoother(days.length(), prior);
        var guesses = Arrays.stream(used)
                .mapToDouble(reading -> start.isKnownOn(dayOf(reading))
                        ? start.on(dayOf(reading))
                        : Logit.of((reading.value() * reading.sequences() + 0.5) / (reading.sequences() + 1)))
                .toArray();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            for (int i = 0; i < guesses.length; i++) {
                var reading = used[i];
                double share = Logit.toShare(Math.max(-25, Math.min(25, guesses[i])));
                double spread = share * (1 - share);
                double variance = 1 / (reading.sequences() * spread)
                        + SAMPLING_BIAS_SD
                                * SAMPLING_BIAS_SD
                                * 7
                                / reading.days().length();
                double seen = guesses[i] + (reading.value() - share) / spread;
                smoother.observe(dayOf(reading) - days.first(), seen - path.on(dayOf(reading)), variance);
            }
            smoother.run();
            double moved = 0;
            for (int i = 0; i < guesses.length; i++) {
                int day = dayOf(used[i]);
                double step = path.on(day) + smoother.level(day - days.first()) - guesses[i];
                // Out in the tails a full step overshoots, unless a sample of all or none is pulling that way.
                boolean towardsSample = used[i].value() == (step < 0 ? 0 : 1);
                guesses[i] += towardsSample ? step : Math.max(-1, Math.min(1, step));
                moved = Math.max(moved, Math.abs(step));
            }
            if (moved < SETTLED) {
                break;
            }
        }
        return new ShareTrack(
                DailySeries.of(days, day -> path.on(day) + smoother.level(day - days.first())),
                DailySeries.of(days, day -> smoother.levelSd(day - days.first())),
                DailySeries.of(days, day -> smoother.slope(day - days.first())),
                DailySeries.of(days, day -> smoother.slopeSd(day - days.first())));
    }

    /** For a location that has only its own sequences to go by, which must hold a detection that is not stray. */
    public static ShareTrack fitAlone(Detections detections, Advantage advantage, Days days) {
        var shares = detections.withoutStray();
        var first = shares.stream()
                .filter(reading -> reading.value() > 0)
                .findFirst()
                .orElseThrow();
        double level = Logit.of(Math.min(0.5, first.value()));
        var path = DailySeries.of(days, day -> level + advantage.perDay() * (day - dayOf(first)));
        return fit(path, Departure.fromOwnLine(advantage), shares);
    }

    /** The same uncertainty around another path. */
    public ShareTrack along(DailySeries path) {
        return new ShareTrack(path, logitSd, growth, growthSd);
    }

    /** With an independent error in log odds added. */
    public ShareTrack widenedBy(DailySeries sd) {
        return new ShareTrack(logit, logitSd.times(logitSd).plus(sd.times(sd)).map(Math::sqrt), growth, growthSd);
    }

    /** The share, and an interval that allows for sequences as a whole giving a biased picture of it. */
    public Band share() {
        var reach = logitSd.map(sd -> Band.Z_95 * Math.sqrt(sd * sd + SAMPLING_BIAS_SD * SAMPLING_BIAS_SD));
        return new Band(logit, logit.plus(reach.times(-1)), logit.plus(reach))
                .map(logits -> logits.map(Logit::toShare));
    }

    private static int dayOf(Reading reading) {
        return (int) reading.days().middle();
    }
}
