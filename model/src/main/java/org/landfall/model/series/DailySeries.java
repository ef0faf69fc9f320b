package org.landfall.model.series;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One number for each of a run of days. A day without a value is {@link #UNKNOWN}, and so is anything computed from
 * it: missing becomes zero only where {@link #unknownAsZero} says so.
 */
public final class DailySeries {
    public static final double UNKNOWN = Double.NaN;

    private final int first;
    private final Days days;
    private final double[] values;

    private DailySeries(int first, double[] values) {
        this.days = new Days(first, first + values.length - 1);
        this.first = first;
        this.values = values;
    }

    public static DailySeries from(int first, double... values) {
        return new DailySeries(first, values.clone());
    }

    /** Asks for each day's value in turn, earliest first. */
    public static DailySeries of(Days days, IntToDoubleFunction valueOn) {
        var values = new double[days.length()];
        for (int i = 0; i < values.length; i++) {
            values[i] = valueOn.applyAsDouble(days.first() + i);
        }
        return new DailySeries(days.first(), values);
    }

    public Days days() {
        return days;
    }

    public double on(int day) {
        int i = day - first;
        return i >= 0 && i < values.length ? values[i] : UNKNOWN;
    }

    public boolean isKnownOn(int day) {
        return !Double.isNaN(on(day));
    }

    /** Whether every one of some days is known. */
    public boolean isKnownThroughout(Days some) {
        for (int day = some.first(); day <= some.last(); day++) {
            if (!isKnownOn(day)) {
                return false;
            }
        }
        return true;
    }

    /** The first day, from this series' first, on which another has a different value or none. */
    public int firstDifferenceFrom(DailySeries other) {
        int same = first == other.first ? Arrays.mismatch(values, other.values) : 0;
        return first + (same < 0 ? values.length : same);
    }

    public double[] toArray() {
        return values.clone();
    }

    public DailySeries during(Days other) {
        var some = new double[other.length()];
        var shared = days.intersect(other);
        if (shared.length() < some.length) {
            Arrays.fill(some, UNKNOWN);
        }
        if (!shared.isEmpty()) {
            System.arraycopy(values, shared.first() - first, some, shared.first() - other.first(), shared.length());
        }
        return new DailySeries(other.first(), some);
    }

    /** With another's days put over its own, or added to them. Any days between the two are unknown. */
    public DailySeries overwrittenBy(DailySeries other) {
        var both = during(new Days(Math.min(first, other.first), Math.max(days.last(), other.days.last())));
        System.arraycopy(other.values, 0, both.values, other.first - both.first, other.values.length);
        return both;
    }

    /** Adds this series, times a factor and times some weights, to some sums. The arrays start on the day given, and the last is overwritten. */
    public void addWeighted(Days some, double factor, int firstDay, double[] weights, double[] sums, double[] scratch) {
        if (some.isEmpty()) {
            return;
        }
        // The compiler does several days at a time only if all three arrays have the same index.
        int from = some.first() - firstDay;
        System.arraycopy(values, some.first() - first, scratch, from, some.length());
        for (int i = from, until = from + some.length(); i < until; i++) {
            sums[i] += factor * scratch[i] * weights[i];
        }
    }

    /** The same over all those days together. */
    public double sumWeighted(Days some, double factor, int firstDay, double[] weights) {
        int shift = firstDay - first;
        double sum = 0;
        for (int i = some.first() - firstDay; i <= some.last() - firstDay; i++) {
            sum += values[i + shift] * weights[i];
        }
        return factor * sum;
    }

    public DailySeries earlierBy(int shift) {
        return new DailySeries(days.first() - shift, values);
    }

    public DailySeries map(DoubleUnaryOperator change) {
        var changed = new double[values.length];
        for (int i = 0; i < changed.length; i++) {
            changed[i] = change.applyAsDouble(values[i]);
        }
        return new DailySeries(first, changed);
    }

    // The model spends much of its time in the next four, which take three times as long through map.

    public DailySeries times(double factor) {
        var changed = new double[values.length];
        for (int i = 0; i < changed.length; i++) {
            changed[i] = values[i] * factor;
        }
        return new DailySeries(first, changed);
    }

    public DailySeries over(double divisor) {
        var changed = new double[values.length];
        for (int i = 0; i < changed.length; i++) {
            changed[i] = values[i] / divisor;
        }
        return new DailySeries(first, changed);
    }

    public DailySeries atMost(double ceiling) {
        var changed = new double[values.length];
        for (int i = 0; i < changed.length; i++) {
            changed[i] = Math.min(values[i], ceiling);
        }
        return new DailySeries(first, changed);
    }

    public DailySeries unknownAsZero() {
        var changed = new double[values.length];
        for (int i = 0; i < changed.length; i++) {
            changed[i] = Double.isNaN(values[i]) ? 0 : values[i];
        }
        return new DailySeries(first, changed);
    }

    public DailySeries times(DailySeries other) {
        var product = during(days.intersect(other.days));
        for (int i = 0; i < product.values.length; i++) {
            product.values[i] *= other.on(product.first + i);
        }
        return product;
    }

    public DailySeries plus(DailySeries other) {
        var sum = during(days.intersect(other.days));
        for (int i = 0; i < sum.values.length; i++) {
            sum.values[i] += other.on(sum.first + i);
        }
        return sum;
    }

    /** This series where it is known, and the other elsewhere. */
    public DailySeries orElse(DailySeries other) {
        return of(days, day -> isKnownOn(day) ? on(day) : other.on(day));
    }

    /** For each day, the sum over the {@code length} days before it. */
    public DailySeries sumOfPrevious(int length) {
        return sumOfPrevious(length, 1);
    }

    /** For each day, the sum from {@code furthest} to {@code nearest} days before it; 0 if that is no day at all. */
    public DailySeries sumOfPrevious(int furthest, int nearest) {
        var sums = new double[Math.max(0, values.length + nearest - furthest)];
        for (int offset = 0; offset <= furthest - nearest; offset++) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += values[i + offset];
            }
        }
        return new DailySeries(first + furthest, sums);
    }

    public DailySeries cumulative() {
        var sums = values.clone();
        for (int i = 1; i < sums.length; i++) {
            sums[i] += sums[i - 1];
        }
        return new DailySeries(days.first(), sums);
    }

    public DailySeries highestSoFar() {
        var highest = values.clone();
        for (int i = 1; i < highest.length; i++) {
            highest[i] = Math.max(highest[i], highest[i - 1]);
        }
        return new DailySeries(days.first(), highest);
    }

    /** What each day adds to the highest value so far. For a running total, that undoes {@link #cumulative}. */
    public DailySeries rises() {
        var highest = highestSoFar();
        return of(days, day -> highest.on(day) - (day == days.first() ? 0 : highest.on(day - 1)));
    }

    /** The mean of the known days among those given. */
    public double meanDuring(Days some) {
        double sum = 0;
        int known = 0;
        var held = days.intersect(some);
        for (int i = held.first() - first; i <= held.last() - first; i++) {
            if (!Double.isNaN(values[i])) {
                sum += values[i];
                known++;
            }
        }
        return known == 0 ? UNKNOWN : sum / known;
    }

    /** Straight lines across every gap that has a known day on both sides. */
    public DailySeries interpolated() {
        var filled = values.clone();
        int before = -1;
        for (int after = 0; after < filled.length; after++) {
            if (Double.isNaN(filled[after])) {
                continue;
            }
            for (int i = before + 1; before >= 0 && i < after; i++) {
                filled[i] = filled[before] + (filled[after] - filled[before]) * (i - before) / (after - before);
            }
            before = after;
        }
        return new DailySeries(days.first(), filled);
    }

    public OptionalInt firstDayAtLeast(double level) {
        return days.stream().filter(day -> on(day) >= level).findFirst();
    }

    public OptionalInt lastKnownDay() {
        return IntStream.iterate(days.last(), days::contains, day -> day - 1)
                .filter(this::isKnownOn)
                .findFirst();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DailySeries that && days.equals(that.days) && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return 31 * days.hashCode() + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return days + " " + Arrays.toString(values);
    }
}
