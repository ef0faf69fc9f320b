package org.landfall.model.share;

import java.util.Optional;
import org.hipparchus.util.FastMath;
import org.landfall.model.series.DailySeries;

/** The log odds that a place would have by importation and growth alone: equation 6 of {@code docs/model.md}. */
final class ImportPath {
    /** Travel did not begin on the first day, so the odds start with this many days of that day's arrivals. */
    private static final int HEAD_START_DAYS = 14;

    /** Keeps the log odds finite, at a share that no output can tell from none or all. */
    private static final double LONGEST_ODDS = 1e12;

    private ImportPath() {}

    /**
     * Empty if nobody is expected to bring the variant. Both series are infected arrivals per infected resident.
     *
     * @param withVariant those who carry the variant
     * @param withAny those who carry any variant
     */
    static Optional<DailySeries> of(DailySeries withVariant, DailySeries withAny, double growth) {
        if (withVariant.firstDayAtLeast(Double.MIN_NORMAL).isEmpty()) {
            return Optional.empty();
        }
        var days = withVariant.days();
        double gain = FastMath.exp(growth);
        var path = new double[days.length()];
        double odds = 0;
        for (int day = days.first(); day <= days.last(); day++) {
            int length = day == days.first() ? HEAD_START_DAYS : 1;
            double variant = odds / (1 + odds) * gain + length * withVariant.on(day);
            double others = 1 / (1 + odds) + length * Math.max(0, withAny.on(day) - withVariant.on(day));
            odds = Math.max(1 / LONGEST_ODDS, Math.min(LONGEST_ODDS, variant / others));
            path[day - days.first()] = FastMath.log(odds);
        }
        return Optional.of(DailySeries.from(days.first(), path));
    }
}
