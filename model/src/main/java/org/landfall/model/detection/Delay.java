package org.landfall.model.detection;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.RealDistribution;

/** The chance of each whole number of days. They add up to less than 1 if the event may never come. */
final class Delay {
    /** Anything later than this counts as this. */
    private static final int LONGEST = 120;

    private static final double NEGLIGIBLE = 1e-12;

    private final double[] chances;

    private Delay(double[] chances) {
        this.chances = chances;
    }

    static Delay of(int length, IntToDoubleFunction chance) {
        return new Delay(IntStream.range(0, length).mapToDouble(chance).toArray());
    }

    /** To the nearest day. */
    static Delay rounded(RealDistribution days) {
        var chances = new double[LONGEST + 1];
        double before = 0;
        int day = 0;
        for (; before < 1; day++) {
            double by = day == LONGEST ? 1 : days.cumulativeProbability(day + 0.5);
            by = by > 1 - NEGLIGIBLE ? 1 : by;
            chances[day] = by - before;
            before = by;
        }
        return new Delay(Arrays.copyOf(chances, day));
    }

    int length() {
        return chances.length;
    }

    double on(int day) {
        return day >= 0 && day < chances.length ? chances[day] : 0;
    }

    double atLeast(int day) {
        double sum = 0;
        for (int later = chances.length - 1; later >= day; later--) {
            sum += on(later);
        }
        return sum;
    }

    /** The chance of having come by each day. */
    double[] by(int days) {
        var by = new double[days];
        for (int day = 0; day < days; day++) {
            by[day] = on(day) + (day == 0 ? 0 : by[day - 1]);
        }
        return by;
    }

    /** Each outcome moved to another day. One moved before day 0 never comes. */
    Delay moved(IntUnaryOperator to) {
        var moved = new double[IntStream.range(0, length()).map(to).reduce(0, Math::max) + 1];
        for (int day = 0; day < length(); day++) {
            if (to.applyAsInt(day) >= 0) {
                moved[to.applyAsInt(day)] += chances[day];
            }
        }
        return new Delay(moved);
    }

    /** One delay after the other. */
    Delay then(Delay next) {
        return new Delay(next.spread(Arrays.copyOf(chances, length() + next.length() - 1)));
    }

    /** What is left of it from a moment picked evenly within it, to the nearest day. */
    Delay remainder() {
        var left = new double[length()];
        left[0] = chances[0];
        for (int whole = 1; whole < length(); whole++) {
            for (int day = 0; day <= whole; day++) {
                left[day] += chances[whole] / whole * (day == 0 || day == whole ? 0.5 : 1);
            }
        }
        return new Delay(left);
    }

    /** Daily counts after this delay, over as many days. */
    double[] spread(double[] counts) {
        var later = new double[counts.length];
        for (int day = 0; day < counts.length; day++) {
            for (int wait = 0; counts[day] != 0 && wait < Math.min(length(), counts.length - day); wait++) {
                later[day + wait] += counts[day] * chances[wait];
            }
        }
        return later;
    }
}
