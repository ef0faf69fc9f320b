package org.landfall.model.presence;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.landfall.model.evidence.Reading;
import org.landfall.model.growth.ShareTrack;
import org.landfall.model.growth.Sightings;
import org.landfall.model.importation.Importation;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Logit;

/** The chance that the variant is in a place, from its share there and its own sequences: equations 11 and 12 of {@code docs/model.md}. */
public final class Presence {
    /** Infections come in chains, so this many expected carriers make one chain that is still going. */
    private static final double CARRIERS_PER_CHAIN = 15;

    /** A small place is given this many infected people, so that a share of a tenth is more likely there than not. */
    private static final double FEWEST_INFECTED = 10 * CARRIERS_PER_CHAIN;

    /** Only a place's own sequences make it certain. */
    private static final double SUREST_UNCONFIRMED = 0.999;

    /** Equally likely values of a standard normal variable. */
    private static final double[] QUANTILES = IntStream.range(0, 25)
            .mapToDouble(i -> new NormalDistribution().inverseCumulativeProbability((i + 0.5) / 25))
            .toArray();

    private Presence() {}

    /** Before any confirmation. It is averaged over all the shares that the track allows, and never falls. */
    static DailySeries impliedBy(ShareTrack track, DailySeries infected) {
        var days = infected.days();
        var chances = new double[days.length()];
        double highest = 0;
        for (int i = 0; i < chances.length; i++) {
            if (highest < SUREST_UNCONFIRMED) {
                highest = Math.min(SUREST_UNCONFIRMED, Math.max(highest, chanceOn(days.first() + i, track, infected)));
            }
            chances[i] = highest;
        }
        return DailySeries.from(days.first(), chances);
    }

    private static double chanceOn(int day, ShareTrack track, DailySeries infected) {

        double sum = 0;
        for (double quantile : QUANTILES) {
            double share = Logit.toShare(
                    track.logit().on(day) + quantile * track.logitSd().on(day));
            sum += chanceAt(share, infected.on(day));
        }
        return sum / QUANTILES.length;
    }

    /** If the share were known exactly. */
    public static double chanceAt(double share, double infected) {
        return Importation.probabilityOfAny(share * (Math.max(FEWEST_INFECTED, infected) / CARRIERS_PER_CHAIN));
    }

    /**
     * The first sample that confirms the variant. Any detection does, outliers too, unless it is from before the variant
     * can have existed, or is a stray in a place where it was probably absent.
     */
    static Optional<Reading> confirmation(Sightings sightings, String location, int earliest, DailySeries implied) {
        var detections = sightings.in(location);
        return Stream.concat(detections.all().stream(), sightings.outliersIn(location).stream())
                .filter(sample -> sample.value() > 0 && sample.days().last() >= earliest)
                .filter(sample -> !detections.stray().contains(sample)
                        || implied.on(sample.days().last()) >= 0.5)
                .min(Comparator.comparing(Reading::days));
    }
}
