package org.landfall.model.importation;

import java.util.List;
import java.util.function.UnaryOperator;
import org.landfall.model.evidence.Reading;
import org.landfall.model.series.Band;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Disease;

/**
 * How far the summed prevalence could be off because shares come from samples. That sum is a weighted sum of counts of
 * sequences, like a standardised rate, so it gets the gamma interval of Fay and Feuer, which holds for counts near zero.
 */
final class SequencingNoise {
    /** Sequences come in clusters, so they count as half as many independent ones. */
    private static final double DESIGN_EFFECT = 2;

    private SequencingNoise() {}

    /** The last argument gives the prevalence that a series of shares would cause. */
    static Band of(List<Reading> shares, Days days, Disease disease, UnaryOperator<DailySeries> prevalenceOf) {
        var sum = new double[days.length()];
        var variance = new double[days.length()];
        var oneMore = new double[days.length()];
        int reach = disease.longestInfection();
        for (var reading : shares) {
            var used = reading.days().intersect(Importation.infectionDays(days, disease));
            if (used.isEmpty()) {
                continue;
            }
            var ifAllWereVariant = prevalenceOf.apply(DailySeries.of(
                    new Days(used.first() - reach, used.last() + reach), day -> used.contains(day) ? 1 : 0));
            double sequences = reading.sequences();
            double weight = 0;
            for (int day = Math.max(used.first(), days.first()); day <= days.last(); day++) {
                int i = day - days.first();
                weight += ifAllWereVariant.isKnownOn(day) ? ifAllWereVariant.on(day) : 0;
                double perSequence = DESIGN_EFFECT * weight * (1 - reading.value()) / sequences;
                sum[i] += weight * reading.value();
                variance[i] += weight * reading.value() * perSequence;
                oneMore[i] = Math.max(oneMore[i], perSequence);
            }
        }
        int first = days.first();
        return new Band(
                DailySeries.from(first, sum),
                DailySeries.of(days, day -> gammaQuantile(sum[day - first], variance[day - first], -Band.Z_95)),
                DailySeries.of(days, day -> {
                    double extra = oneMore[day - first];
                    return gammaQuantile(sum[day - first] + extra, variance[day - first] + extra * extra, Band.Z_95);
                }));
    }

    /** Wilson and Hilferty's approximation. */
    private static double gammaQuantile(double mean, double variance, double z) {
        if (mean == 0) {
            return 0;
        }
        double spread = variance / (9 * mean * mean);
        double root = Math.max(0, 1 - spread + z * Math.sqrt(spread));
        return mean * root * root * root;
    }
}
