package org.landfall.model.growth;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.landfall.model.evidence.Reading;
import org.landfall.model.series.Days;

/**
 * One location's shares of one variant, sorted by how far its detections can be trusted. Sequence databases hold
 * samples with the wrong date, and one of them in a small week can imply thousands of cases.
 *
 * @param stray detections that came to nothing: alone, or months before the variant took off
 * @param unconfirmed one or two sequences so recent that nothing has yet borne them out or not
 * @param takeOff the day by which the variant had taken off, if it has
 */
public record Detections(List<Reading> all, Set<Reading> stray, Set<Reading> unconfirmed, OptionalInt takeOff) {
    public static final Detections NONE = new Detections(List.of(), Set.of(), Set.of(), OptionalInt.empty());

    /** A detection is alone if this few sequences lie within {@link #COMPANY_DAYS} of it. */
    private static final double FEW = 2;

    private static final int COMPANY_DAYS = 21;

    /** A variant has taken off when four weeks hold this many sequences of it, at this share. */
    private static final double TAKE_OFF_SEQUENCES = 10;

    private static final double TAKE_OFF_SHARE = 0.02;
    private static final int TAKE_OFF_DAYS = 28;

    /** Ten weeks before reaching 2%, even a slow variant is too rare to be found. */
    private static final int TOO_EARLY_DAYS = 70;

    /** Above this share the last of the resident strain lingers, and says little about growth. */
    static final double TAKEN_OVER = 0.9;

    private static final Comparator<Reading> BY_END =
            (one, other) -> Integer.compare(one.days().last(), other.days().last());

    /** The shares must be in order, and not overlap. */
    public static Detections of(List<Reading> shares) {
        var found = shares.stream().filter(reading -> reading.value() > 0).toList();
        var takeOff = found.stream()
                .mapToInt(reading -> reading.days().last())
                .filter(day -> reaches(shares, day, TAKE_OFF_DAYS, TAKE_OFF_SHARE))
                .findFirst();
        var stray = new HashSet<Reading>();
        var unconfirmed = new HashSet<Reading>();
        for (var reading : found) {
            int day = reading.days().last();
            if (takeOff.isPresent() && day >= takeOff.getAsInt() - TAKE_OFF_DAYS) {
                break;
            }
            boolean alone =
                    detected(found, new Days(reading.days().first() - COMPANY_DAYS, day + COMPANY_DAYS)) < FEW + 0.5;
            if (alone && shares.get(shares.size() - 1).days().last() < day + COMPANY_DAYS) {
                unconfirmed.add(reading);
            } else if (alone || (takeOff.isPresent() && day < takeOff.getAsInt() - TOO_EARLY_DAYS)) {
                stray.add(reading);
            }
        }
        return new Detections(shares, stray, unconfirmed, takeOff);
    }

    public boolean hasTakenOff() {
        return takeOff.isPresent();
    }

    public boolean isDoubtful(Reading reading) {
        return stray.contains(reading) || unconfirmed.contains(reading);
    }

    /** The shares as they would be had the doubtful detections never been made. */
    public List<Reading> withoutDoubtful() {
        return zeroing(this::isDoubtful);
    }

    /** The shares to fit growth to. */
    public List<Reading> withoutStray() {
        return stray.isEmpty() ? all : zeroing(stray::contains);
    }

    /** The rise: from four weeks before the first detection that is not stray, until the variant has taken over. */
    public List<Sample> invasion() {
        var shares = withoutStray();
        var found = shares.stream().filter(reading -> reading.value() > 0).toList();
        if (found.isEmpty()) {
            return List.of();
        }
        int end = found.stream()
                .mapToInt(reading -> reading.days().last())
                .filter(day -> reaches(shares, day, 7, TAKEN_OVER))
                .findFirst()
                .orElse(Integer.MAX_VALUE);
        var rise = new Days(found.get(0).days().first() - TAKE_OFF_DAYS, end);
        return shares.stream()
                .filter(reading -> reading.days().overlaps(rise))
                .map(Sample::of)
                .toList();
    }

    private List<Reading> zeroing(Predicate<Reading> which) {
        return all.stream()
                .map(reading -> reading.value() > 0 && which.test(reading)
                        ? new Reading(reading.days(), reading.period(), 0, reading.sampleSize())
                        : reading)
                .toList();
    }

    private static boolean reaches(List<Reading> shares, int lastDay, int length, double share) {
        var days = new Days(lastDay - length + 1, lastDay);
        double detected = detected(shares, days);
        return detected >= TAKE_OFF_SEQUENCES && detected >= share * sum(shares, days, Reading::sequences);
    }

    private static double detected(List<Reading> shares, Days days) {
        return sum(shares, days, Reading::detections);
    }

    private static double sum(List<Reading> shares, Days days, ToDoubleFunction<Reading> amount) {
        double sum = 0;
        for (int i = firstReaching(shares, days.first());
                i < shares.size() && shares.get(i).days().first() <= days.last();
                i++) {
            sum += amount.applyAsDouble(shares.get(i));
        }
        return sum;
    }

    /** The place of the first reading that ends on or after a day. */
    private static int firstReaching(List<Reading> shares, int day) {
        var probe = new Reading(new Days(day, day), new Days(day, day), 0, 0);
        int found = Collections.binarySearch(shares, probe, BY_END);
        return found < 0 ? -found - 1 : found;
    }
}
