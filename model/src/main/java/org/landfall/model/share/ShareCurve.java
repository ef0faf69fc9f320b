package org.landfall.model.share;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * The variant in one location on each day of a watch.
 *
 * @param prevalence people infected with it per 100,000; unknown where the number of infections is assumed
 * @param sd the share's standard deviation, which only the first-arrival method gives
 * @param sequences the location's own reports on these days
 * @param takeover only the nowcast gives this, and only where there is a sign of the variant
 */
public record ShareCurve(
        String location,
        Curve share,
        DailySeries prevalence,
        DailySeries sd,
        Support restsOn,
        List<Sequenced> sequences,
        @Nullable Takeover takeover) {

    /** What the estimate rests on. */
    public enum Support {
        IMPORTATION,
        SEQUENCES,
        BOTH
    }

    /** A reported share, and the number of sequences behind it if that is known. */
    public record Sequenced(Days days, double share, double size) {}

    /**
     * How fast the variant's odds grow on the last day before the forecast, and when its share reaches a half. A date is
     * null if that is over a year away.
     */
    public record Takeover(
            double growth,
            double growthLower,
            double growthUpper,
            @Nullable LocalDate dominance,
            @Nullable LocalDate earliest,
            @Nullable LocalDate latest) {}

    public ShareCurve {
        sequences = List.copyOf(sequences);
    }

    static List<Sequenced> sequenced(Surveillance place, Days days) {
        return place.shares().stream()
                .filter(reading -> reading.days().overlaps(days))
                .map(reading -> new Sequenced(reading.days(), reading.value(), reading.sampleSize()))
                .toList();
    }
}
