package org.landfall.model.edge;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.landfall.model.evidence.Reading;
import org.landfall.model.evidence.Surveillance;
import org.landfall.model.fact.Kind;
import org.landfall.model.series.Band;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Projection;

/** Admissions on every day: completed where they are still coming in, and projected with damped recent growth. */
public final class AdmissionsEdge {
    private static final int WEEK = 7;

    /** Waves bend, so each day ahead keeps this much of the growth of the day before. */
    private static final double DAMPING = 0.95;

    /** Daily growth rates of admissions mostly lie within twice this. Noisy estimates are shrunk accordingly. */
    private static final double TYPICAL_GROWTH = 0.06;

    /** How much the daily growth rate changes from one week to the next, before a location's own history is seen. */
    private static final double TYPICAL_CHANGE = 0.03;

    /** Midway between a variant that only replaces the resident strain, and one that wholly adds to it. */
    private static final double TAKEOVER_WEIGHT = 0.5;

    private static final int WEEKS_OF_HISTORY = 6;

    /** In logs, for a day between two reports. */
    private static final double GAP_SD = 0.2;

    /** The part of a correction for under-reporting that is uncertain. */
    private static final double CORRECTION_SD = 0.35;

    private final DailySeries daily;
    private final Reading latest;
    private final int last;

    /** Growth is measured between whole weeks, so that weekdays cancel, or between longer reporting periods. */
    private final int step;

    private AdmissionsEdge(DailySeries daily, Reading latest) {
        this.daily = daily;
        this.latest = latest;
        this.last = latest.days().last();
        this.step = Math.max(WEEK, latest.period().length());
    }

    /**
     * The place must have admissions. Days before the first report are unknown.
     *
     * @param takeover by day of admission, the log of all cases over those of the resident strain; unknown for no effect
     */
    public static Band of(Surveillance place, Days days, Projection method, DailySeries takeover) {
        var reported = Reading.daily(place.admissions());
        var latest = place.admissions().get(place.admissions().size() - 1);
        int last = latest.days().last();
        if (method == Projection.FLAT) {
            var joined = reported.interpolated();
            var flat = DailySeries.of(days, day -> joined.on(Math.min(day, last)));
            return new Band(flat, flat, flat);
        }
        var completion = place.completion().during(reported.days()).map(factor -> Double.isNaN(factor) ? 1 : factor);
        var completed = reported.times(completion).interpolated();
        var steady = Reading.daily(place.steady(Kind.ADMISSIONS))
                .during(reported.days())
                .times(completion)
                .interpolated();
        int lastSteady = steady.lastKnownDay().orElse(last);
        double recent = steady.meanDuring(new Days(lastSteady - WEEK + 1, lastSteady));
        var edge = new AdmissionsEdge(
                DailySeries.of(reported.days(), day -> day > lastSteady ? recent : steady.on(day))
                        .orElse(completed),
                latest);
        var ahead = edge.project(new Days(last + 1, days.last()), takeover);
        var doubt = completion.map(factor -> CORRECTION_SD * FastMath.log(factor));
        double doubtAhead = doubt.meanDuring(edge.period(0));
        var value = DailySeries.of(days, day -> day > last ? ahead.value.on(day) : completed.on(day));
        var reach = DailySeries.of(days, day -> {
                    if (day > last) {
                        return Math.hypot(ahead.logSd.on(day), 2 * doubtAhead);
                    }
                    return reported.isKnownOn(day) ? doubt.on(day) : GAP_SD;
                })
                .map(sd -> FastMath.exp(Band.Z_95 * sd));
        // With no admissions at all in the last period, three could still have been expected.
        double leastUpper = 3.0 / edge.step;
        return new Band(
                value,
                DailySeries.of(days, day -> value.on(day) / reach.on(day)),
                DailySeries.of(days, day -> Math.max(value.on(day) * reach.on(day), day > last ? leastUpper : 0)));
    }

    private record Ahead(DailySeries value, DailySeries logSd) {}

    private Ahead project(Days days, DailySeries takeover) {
        double noise = growthVariance(0);
        double growth = Double.isNaN(noise) ? 0 : growth(0) * square(TYPICAL_GROWTH) / (square(TYPICAL_GROWTH) + noise);
        double growthSd = Double.isNaN(noise)
                ? TYPICAL_GROWTH
                : Math.sqrt(square(typicalChange()) + 1 / (1 / noise + 1 / square(TYPICAL_GROWTH)));
        double level = mean(0);
        double sinceMiddle = (step - 1) / 2.0;
        var weekdays = weekdayFactors();
        var grownDays = DailySeries.of(days, day -> FastMath.pow(DAMPING, day - last))
                .cumulative()
                .map(ahead -> sinceMiddle + ahead);
        var boost = boost(days, takeover);
        return new Ahead(
                DailySeries.of(
                        days,
                        day -> level
                                * FastMath.exp(growth * grownDays.on(day) + boost.on(day))
                                * weekdays[Math.floorMod(day, WEEK)]),
                DailySeries.of(
                        days,
                        day -> Math.sqrt(1 / (level * step + 1)
                                + square(growthSd * grownDays.on(day))
                                + square(boost.on(day) / 2))));
    }

    /**
     * A faster variant speeds up the whole epidemic as it takes over, and sequences show that before admissions do.
     * This is the log growth that it adds beyond what recent admissions already hold.
     */
    private DailySeries boost(Days days, DailySeries takeover) {
        int middle = (int) period(0).middle();
        double alreadySeen = (takeover.on(middle) - takeover.on(middle - step)) / step;
        return DailySeries.of(
                        new Days(middle + 1, days.last()),
                        day -> TAKEOVER_WEIGHT
                                * (takeover.on(day) - takeover.on(day - 1) - alreadySeen)
                                * FastMath.pow(DAMPING, Math.max(0, day - last)))
                .unknownAsZero()
                .cumulative();
    }

    /** The last period is number 0. */
    private Days period(int back) {
        return new Days(last - step + 1, last).shiftedBy(-back * step);
    }

    /** The last report is taken whole, since with rolling sums most of its days belong to earlier reports. */
    private double mean(int back) {
        if (latest.period().length() < WEEK) {
            return daily.meanDuring(period(back));
        }
        return daily.on(back == 0 ? last : (int) period(back).middle());
    }

    private double growth(int back) {
        return FastMath.log((mean(back) * step + 1) / (mean(back + 1) * step + 1)) / step;
    }

    /** From counting alone; unknown if there is no period before. */
    private double growthVariance(int back) {
        return (1 / (mean(back) * step + 1) + 1 / (mean(back + 1) * step + 1)) / square(step);
    }

    /** The location's own changes in growth, with the typical change counted as two more of them. */
    private double typicalChange() {
        var changes = IntStream.range(0, WEEKS_OF_HISTORY)
                .mapToDouble(back -> square(growth(back) - growth(back + 1)))
                .filter(Double::isFinite)
                .summaryStatistics();
        return Math.sqrt((changes.getSum() + 2 * square(TYPICAL_CHANGE)) / (changes.getCount() + 2));
    }

    /** Each weekday against the weeks centred on it. Small counts are drawn towards no effect. */
    private double[] weekdayFactors() {
        double sceptic = 30;
        var seen = new double[WEEK];
        var expected = new double[WEEK];
        if (latest.period().length() == 1) {
            for (int day = Math.max(daily.days().first() + 3, last - 2 - WEEKS_OF_HISTORY * WEEK);
                    day <= last - 3;
                    day++) {
                seen[Math.floorMod(day, WEEK)] += daily.on(day);
                expected[Math.floorMod(day, WEEK)] += daily.meanDuring(new Days(day - 3, day + 3));
            }
        }
        var factors = IntStream.range(0, WEEK)
                .mapToDouble(i -> (seen[i] + sceptic) / (expected[i] + sceptic))
                .toArray();
        double mean = DoubleStream.of(factors).sum() / WEEK;
        return DoubleStream.of(factors).map(factor -> factor / mean).toArray();
    }

    private static double square(double value) {
        return value * value;
    }
}
