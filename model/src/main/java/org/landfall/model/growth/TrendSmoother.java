package org.landfall.model.growth;

/**
 * A Kalman filter and smoother (Rauch, Tung and Striebel) for a level with a slope, in steps of one day. The slope
 * wanders, and fades towards zero. Not thread-safe.
 */
final class TrendSmoother {
    private final double keepLevel;
    private final double keep;
    private final double slopeNoise;
    private final State start;
    private final double[] seen;
    private final double[] seenVariance;
    private final State[] states;

    /** Two means, their variances and their covariance. */
    private record State(double level, double slope, double levelVariance, double covariance, double slopeVariance) {}

    /**
     * Both start at zero.
     *
     * @param lastingSlopeSd how far the slope lies from zero in the long run
     * @param memory the days over which the slope fades
     * @param levelMemory the days over which the level fades, which may be infinite
     */
    TrendSmoother(int days, double levelSd, double slopeSd, double lastingSlopeSd, double memory, double levelMemory) {
        this.keepLevel = 1 - 1 / levelMemory;
        this.keep = 1 - 1 / memory;
        this.slopeNoise = lastingSlopeSd * lastingSlopeSd * (1 - keep * keep);
        this.start = new State(0, 0, levelSd * levelSd, 0, slopeSd * slopeSd);
        this.seen = new double[days];
        this.seenVariance = new double[days];
        this.states = new State[days];
    }

    /** Replaces any earlier observation of the day. */
    void observe(int day, double level, double variance) {
        seen[day] = level;
        seenVariance[day] = variance;
    }

    void run() {
        for (int day = 0; day < states.length; day++) {
            var expected = day == 0 ? start : next(states[day - 1]);
            states[day] = seenVariance[day] > 0 ? corrected(expected, seen[day], seenVariance[day]) : expected;
        }
        for (int day = states.length - 2; day >= 0; day--) {
            states[day] = withHindsight(states[day], states[day + 1]);
        }
    }

    double level(int day) {
        return states[day].level;
    }

    double levelSd(int day) {
        return Math.sqrt(Math.max(0, states[day].levelVariance));
    }

    double slope(int day) {
        return states[day].slope;
    }

    double slopeSd(int day) {
        return Math.sqrt(Math.max(0, states[day].slopeVariance));
    }

    private State next(State s) {
        return new State(
                keepLevel * s.level + s.slope,
                keep * s.slope,
                keepLevel * (keepLevel * s.levelVariance + 2 * s.covariance) + s.slopeVariance,
                keep * (keepLevel * s.covariance + s.slopeVariance),
                keep * keep * s.slopeVariance + slopeNoise);
    }

    private static State corrected(State s, double level, double variance) {
        double levelGain = s.levelVariance / (s.levelVariance + variance);
        double slopeGain = s.covariance / (s.levelVariance + variance);
        return new State(
                s.level + levelGain * (level - s.level),
                s.slope + slopeGain * (level - s.level),
                s.levelVariance * (1 - levelGain),
                s.covariance * (1 - levelGain),
                s.slopeVariance - slopeGain * s.covariance);
    }

    /** The gain is the covariance of today with tomorrow, times the inverse of tomorrow's expected covariance. */
    private State withHindsight(State today, State tomorrow) {
        var expected = next(today);
        double determinant =
                expected.levelVariance * expected.slopeVariance - expected.covariance * expected.covariance;
        double levelLevel = keepLevel * today.levelVariance + today.covariance;
        double levelSlope = keep * today.covariance;
        double slopeLevel = keepLevel * today.covariance + today.slopeVariance;
        double slopeSlope = keep * today.slopeVariance;
        double a = (levelLevel * expected.slopeVariance - levelSlope * expected.covariance) / determinant;
        double b = (levelSlope * expected.levelVariance - levelLevel * expected.covariance) / determinant;
        double c = (slopeLevel * expected.slopeVariance - slopeSlope * expected.covariance) / determinant;
        double d = (slopeSlope * expected.levelVariance - slopeLevel * expected.covariance) / determinant;
        double level = tomorrow.level - expected.level;
        double slope = tomorrow.slope - expected.slope;
        double p = tomorrow.levelVariance - expected.levelVariance;
        double q = tomorrow.covariance - expected.covariance;
        double r = tomorrow.slopeVariance - expected.slopeVariance;
        return new State(
                today.level + a * level + b * slope,
                today.slope + c * level + d * slope,
                today.levelVariance + a * a * p + 2 * a * b * q + b * b * r,
                today.covariance + a * c * p + (a * d + b * c) * q + b * d * r,
                today.slopeVariance + c * c * p + 2 * c * d * q + d * d * r);
    }
}
