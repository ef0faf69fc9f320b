package org.landfall.model.projection;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Random counts. Not thread-safe. */
final class Draws {
    /** From this mean on, Hörmann's method holds. */
    private static final double LARGE_MEAN = 10;

    /** So many trials make a binomial a Poisson, but for a variance too small by one part in a billion per unit of mean. */
    private static final long COUNTLESS = 1L << 30;

    private static final double[] LOG_FACTORIALS = IntStream.range(0, 32)
            .mapToDouble(n -> IntStream.rangeClosed(1, n).mapToDouble(Math::log).sum())
            .toArray();

    private final SplittableRandom random;

    Draws(long seed) {
        random = new SplittableRandom(seed);
    }

    long poisson(double mean) {
        return binomial(COUNTLESS, mean / COUNTLESS);
    }

    long binomial(long trials, double chance) {
        if (trials == 0 || chance <= 0) {
            return 0;
        } else if (chance > 0.5) {
            return trials - binomial(trials, 1 - chance);
        }
        return trials * chance < LARGE_MEAN ? byInversion(trials, chance) : byRejection(trials, chance);
    }

    private long byInversion(long trials, double chance) {
        double left = random.nextDouble();
        // The chance of none is at least this, which settles most rare events without a power.
        if (left < 1 - trials * chance) {
            return 0;
        }
        double odds = chance / (1 - chance);
        double mass = Math.pow(1 - chance, (double) trials);
        long count = 0;
        while (left >= mass && mass > 0 && count < trials) {
            left -= mass;
            mass *= odds * (trials - count) / (count + 1);
            count++;
        }
        return count;
    }

    /** Transformed rejection with a squeeze (BTRS), with the constants and letters of Hörmann 1993. */
    private long byRejection(long trials, double chance) {
        double deviation = Math.sqrt(trials * chance * (1 - chance));
        double b = 1.15 + 2.53 * deviation;
        double a = -0.0873 + 0.0248 * b + 0.01 * chance;
        double c = trials * chance + 0.5;
        double squeeze = 0.92 - 4.2 / b;
        while (true) {
            double u = random.nextDouble() - 0.5;
            double v = random.nextDouble();
            double edge = 0.5 - Math.abs(u);
            long count = (long) Math.floor((2 * a / edge + b) * u + c);
            if (count < 0 || count > trials) {
                continue;
            } else if (edge >= 0.07 && v <= squeeze) {
                return count;
            }
            long mode = (long) ((trials + 1) * chance);
            double height = v * (2.83 + 5.1 / b) * deviation / (a / (edge * edge) + b);
            if (Math.log(height)
                    <= logFactorial(mode)
                            - logFactorial(count)
                            + (logFactorial(trials - mode) - logFactorial(trials - count))
                            + (count - mode) * Math.log(chance / (1 - chance))) {
                return count;
            }
        }
    }

    /** Stirling's series, past the table. */
    private static double logFactorial(long n) {
        if (n < LOG_FACTORIALS.length) {
            return LOG_FACTORIALS[(int) n];
        }
        double inverse = 1.0 / n;
        return (n + 0.5) * Math.log((double) n)
                - n
                + 0.9189385332046727
                + inverse * (1.0 / 12 - inverse * inverse / 360);
    }
}
