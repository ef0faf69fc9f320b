package org.landfall.model.growth;

import java.util.Arrays;

/**
 * A Kalman filter and smoother (Rauch, Tung and Striebel) for a level with a slope, in steps of one day: equation 8 of {@code docs/model.md}. The slope
 * wanders, and fades towards zero. It is run thousands of times for one watch, so it works in place. Not thread-safe.
 */
final class TrendSmoother {
    private final double keepLevel;
    private final double keep;
    private final double slopeNoise;
    private final State start;
    private final double[] seen;
    private final double[] seenVariance;
    private final State[] states;
    private final State expected = new State();

    /** Two means, their variances and their covariance. */
    private static final class State {
        double level;
        double slope;
        double levelVariance;
        double covariance;
        double slopeVariance;
    }

    /** Level and slope are both expected to start at zero. */
    TrendSmoother(int days, Departure prior) {
        this.keepLevel = 1 - 1 / prior.levelMemory();
        this.keep = 1 - 1 / prior.slopeMemory();
        this.slopeNoise = prior.lastingSlopeSd() * prior.lastingSlopeSd() * (1 - keep * keep);
        this.start = new State();
        start.levelVariance = prior.levelSd() * prior.levelSd();
        start.slopeVariance = prior.slopeSd() * prior.slopeSd();
        this.seen = new double[days];
        this.seenVariance = new double[days];
        this.states = new State[days];
        Arrays.setAll(states, day -> new State());
    }

    /** Replaces any earlier observation of the day. */
    void observe(int day, double level, double variance) {
        seen[day] = level;
        seenVariance[day] = variance;
    }

    void run() {
        for (int day = 0; day < states.length; day++) {
            correct(day, day == 0 ? start : expectedAfter(states[day - 1]));
        }
        for (int day = states.length - 2; day >= 0; day--) {
            addHindsight(states[day], states[day + 1]);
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

    /** Good until the next call. */
    private State expectedAfter(State s) {
        expected.level = keepLevel * s.level + s.slope;
        expected.slope = keep * s.slope;
        expected.levelVariance = keepLevel * (keepLevel * s.levelVariance + 2 * s.covariance) + s.slopeVariance;
        expected.covariance = keep * (keepLevel * s.covariance + s.slopeVariance);
        expected.slopeVariance = keep * keep * s.slopeVariance + slopeNoise;
        return expected;
    }

    private void correct(int day, State s) {
        double precision = seenVariance[day] > 0 ? 1 / (s.levelVariance + seenVariance[day]) : 0;
        double levelGain = s.levelVariance * precision;
        double slopeGain = s.covariance * precision;
        var today = states[day];
        today.level = s.level + levelGain * (seen[day] - s.level);
        today.slope = s.slope + slopeGain * (seen[day] - s.level);
        today.levelVariance = s.levelVariance * (1 - levelGain);
        today.covariance = s.covariance * (1 - levelGain);
        today.slopeVariance = s.slopeVariance - slopeGain * s.covariance;
    }

    /** The gain is the covariance of today with tomorrow, times the inverse of tomorrow's expected covariance. */
    private void addHindsight(State today, State tomorrow) {
        var next = expectedAfter(today);
        double inverse = 1 / (next.levelVariance * next.slopeVariance - next.covariance * next.covariance);
        double levelLevel = keepLevel * today.levelVariance + today.covariance;
        double levelSlope = keep * today.covariance;
        double slopeLevel = keepLevel * today.covariance + today.slopeVariance;
        double slopeSlope = keep * today.slopeVariance;
        double a = (levelLevel * next.slopeVariance - levelSlope * next.covariance) * inverse;
        double b = (levelSlope * next.levelVariance - levelLevel * next.covariance) * inverse;
        double c = (slopeLevel * next.slopeVariance - slopeSlope * next.covariance) * inverse;
        double d = (slopeSlope * next.levelVariance - slopeLevel * next.covariance) * inverse;

        double level = tomorrow.level - next.level;
        double slope = tomorrow.slope - next.slope;
        double p = tomorrow.levelVariance - next.levelVariance;
        double q = tomorrow.covariance - next.covariance;
        double r = tomorrow.slopeVariance - next.slopeVariance;
        today.level += a * level + b * slope;
        today.slope += c * level + d * slope;
        today.levelVariance += a * a * p + 2 * a * b * q + b * b * r;
        today.covariance += a * c * p + (a * d + b * c) * q + b * d * r;
        today.slopeVariance += c * c * p + 2 * c * d * q + d * d * r;
    }
}
