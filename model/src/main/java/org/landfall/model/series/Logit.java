package org.landfall.model.series;

import org.hipparchus.util.FastMath;

/** Shares as log odds, on which logistic growth is a straight line. */
public final class Logit {
    private Logit() {}

    public static double of(double share) {
        return FastMath.log(share / (1 - share));
    }

    public static double toShare(double logit) {
        return 1 / (1 + FastMath.exp(-logit));
    }

    /** The log of the sum of two numbers that are given as logs, however large they are. */
    public static double logOfSum(double oneLog, double otherLog) {
        return Math.max(oneLog, otherLog) + FastMath.log1p(FastMath.exp(-Math.abs(oneLog - otherLog)));
    }
}
