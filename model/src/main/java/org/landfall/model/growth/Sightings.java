package org.landfall.model.growth;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.evidence.Reading;
import org.landfall.model.place.Country;
import org.landfall.model.series.Days;

/** Where and when a variant has been sequenced, over all places, once outliers are set aside. Immutable. */
public final class Sightings {
    /** A variant that is spreading is found somewhere at least this often. */
    private static final int LONGEST_SILENCE = 42;

    /** Misdated sequences are about this part of all, or less. */
    private static final double MISDATED_FRACTION = 0.01;

    /** Even a slow variant goes from its first sequence to that part of them within this many days. */
    private static final int LONGEST_ONSET = 90;

    private final SortedMap<String, Detections> detections = new TreeMap<>();
    private final SortedMap<String, List<Reading>> outliers = new TreeMap<>();

    /** Of the samples that begin by the last day. A country with none of its own has those of its regions. */
    public Sightings(Evidence evidence, int lastDay) {
        var samples = new TreeMap<String, List<Reading>>();
        for (var place : evidence.places()) {
            var shares = place.shares().stream()
                    .filter(share -> share.days().first() <= lastDay)
                    .toList();
            if (!shares.isEmpty()) {
                samples.put(place.location(), shares);
            }
        }
        samples.keySet().stream()
                .map(Country::codeOf)
                .distinct()
                .toList()
                .forEach(country -> samples.computeIfAbsent(
                        country,
                        unused -> pooled(
                                samples.subMap(country + "-", country + ".").values())));
        samples.forEach((place, shares) -> {
            var odd = Outliers.among(shares);
            outliers.put(place, odd);
            detections.put(
                    place,
                    Detections.of(shares.stream()
                            .filter(share -> !odd.contains(share))
                            .toList()));
        });
    }

    /** For the places that have sequences, without the outliers. */
    public SortedMap<String, Detections> byPlace() {
        return Collections.unmodifiableSortedMap(detections);
    }

    public Detections in(String place) {
        return detections.getOrDefault(place, Detections.NONE);
    }

    public List<Reading> outliersIn(String place) {
        return outliers.getOrDefault(place, List.of());
    }

    /** The last sample of each place. */
    public Stream<Reading> latest() {
        return detections.keySet().stream()
                .map(place -> Stream.concat(in(place).all().stream(), outliersIn(place).stream())
                        .max(Comparator.comparing(Reading::days))
                        .orElseThrow());
    }

    /**
     * The first day of the first detection that belongs to the variant's spread, and so is not misdated. Empty if there
     * are only strays, or none. One or two lone sequences count only while there is nothing else. Detections are split wherever the whole world falls silent, and the largest run counts.
     */
    public OptionalInt emergence() {
        var found = found(Detections::withoutDoubtful);
        if (found.isEmpty()) {
            found = found(Detections::withoutStray);
        }
        var largest = List.<Reading>of();
        for (int from = 0, to = 0; from < found.size(); from = to) {
            for (int reach = found.get(from).days().last();
                    to < found.size() && found.get(to).days().first() <= reach + LONGEST_SILENCE;
                    to++) {
                reach = Math.max(reach, found.get(to).days().last());
            }
            largest = count(found.subList(from, to)) >= count(largest) ? found.subList(from, to) : largest;
        }
        int earliest = dayOfFraction(largest, MISDATED_FRACTION) - LONGEST_ONSET;
        return largest.stream()
                .mapToInt(share -> share.days().first())
                .filter(day -> day >= earliest)
                .findFirst();
    }

    private List<Reading> found(Function<Detections, List<Reading>> trusted) {
        return detections.values().stream()
                .map(trusted)
                .flatMap(List::stream)
                .filter(share -> share.value() > 0)
                .sorted(Comparator.comparing(Reading::days))
                .toList();
    }

    private static int dayOfFraction(List<Reading> found, double fraction) {
        double left = fraction * count(found);
        for (var share : found) {
            left -= share.detections();
            if (left <= 0) {
                return share.days().first();
            }
        }
        return 0;
    }

    private static double count(List<Reading> found) {
        return found.stream().mapToDouble(Reading::detections).sum();
    }

    /** Regions' periods may differ, so each sample is spread over its days, and like days are joined again. */
    private static List<Reading> pooled(Collection<List<Reading>> regions) {
        var edges = new TreeSet<Integer>();
        regions.stream()
                .flatMap(List::stream)
                .forEach(share ->
                        edges.addAll(List.of(share.days().first(), share.days().last() + 1)));
        var detections = new HashMap<Integer, Double>();
        var sequences = new TreeMap<Integer, Double>();
        regions.stream().flatMap(List::stream).forEach(share -> {
            for (int first : edges.subSet(share.days().first(), share.days().last() + 1)) {
                double part = (requireNonNull(edges.higher(first)) - first)
                        / (double) share.days().length();
                detections.merge(first, part * share.detections(), Double::sum);
                sequences.merge(first, part * share.sequences(), Double::sum);
            }
        });
        var pooled = new ArrayList<Reading>();
        sequences.forEach((first, size) -> {
            var days = new Days(first, requireNonNull(edges.higher(first)) - 1);
            pooled.add(new Reading(days, days, Math.min(1, detections.getOrDefault(first, 0.0) / size), size));
        });
        return pooled;
    }
}
