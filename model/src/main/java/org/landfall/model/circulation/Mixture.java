package org.landfall.model.circulation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landfall.model.growth.Sample;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.place.Country;
import org.landfall.model.screen.Doubt;
import org.landfall.model.screen.LoneRows;

/**
 * All variants' sequences in all locations, lined up in the same groups.
 *
 * @param variants the groups, in order; the last is "other" if some sequences belong to none of the rest
 * @param merged the names that count in another group, or as other
 * @param doubts about the sequences that are left out
 */
public record Mixture(
        List<String> variants, List<String> merged, SortedMap<String, List<Sample>> samples, List<Doubt> doubts) {
    public static final String OTHER = "other";

    /** Rare lineages are merged into their parents. */
    public static Mixture of(Collection<Tally> tallies, Nomenclature nomenclature) {
        return of(tallies, weights -> Grouping.of(weights, nomenclature), List.of());
    }

    /** With exactly these variants. Each of the rest counts with its nearest ancestor among them, or else as other, which is added if it is needed. */
    public static Mixture ofExactly(List<String> variants, Collection<Tally> tallies, Nomenclature nomenclature) {
        var named = variants.stream()
                .map(Mixture::key)
                .filter(name -> !name.equals(key(OTHER)))
                .collect(Collectors.toSet());

        return of(
                tallies,
                weights -> {
                    var groups = new HashMap<String, String>();
                    nomenclature
                            .ancestries(weights.keySet())
                            .forEach((name, line) -> line.stream()
                                    .filter(named::contains)
                                    .findFirst()
                                    .ifPresent(ancestor -> groups.put(name, ancestor)));
                    named.forEach(name -> groups.put(name, name));
                    return groups;
                },
                variants);
    }

    /** The last day that any sample covers. There must be one. */
    public int lastDay() {
        return samples.values().stream()
                .mapToInt(own -> own.get(own.size() - 1).days().last())
                .max()
                .orElseThrow();
    }

    /** Whether none of the named groups has any sequence. */
    public boolean isAllOther() {
        return IntStream.range(0, variants.size())
                .filter(group -> !isOther(variants.get(group)))
                .noneMatch(group -> samples.values().stream()
                        .flatMap(List::stream)
                        .anyMatch(sample -> sample.counts().get(group) > 0));
    }

    public static boolean isOther(String variant) {
        return variant.equalsIgnoreCase(OTHER);
    }

    private static Mixture of(
            Collection<Tally> all,
            Function<SortedMap<String, Grouping.Weight>, Map<String, String>> grouping,
            List<String> required) {
        var doubts = new ArrayList<Doubt>();
        var tallies = withDenominators(withoutLoneSamples(ofOneScheme(all, doubts), doubts), doubts);
        int newest =
                tallies.stream().mapToInt(tally -> tally.days().last()).max().orElse(0);
        var keys = new HashMap<String, String>();
        var spellings = new HashMap<String, String>();
        required.forEach(name -> spellings.put(key(name), name));
        var weights = new HashMap<String, Grouping.Weight>();
        for (var tally : tallies) {
            var weight = Grouping.Weight.ofAge(newest - tally.days().last());
            tally.counts().forEach((name, count) -> {
                var key = keys.computeIfAbsent(name, Mixture::key);
                spellings.putIfAbsent(key, name);
                weights.merge(key, weight.times(count), Grouping.Weight::plus);
            });
        }
        weights.remove(key(OTHER));
        var groupOf = grouping.apply(new TreeMap<>(weights));
        UnaryOperator<String> spelt = name -> spellings.getOrDefault(name, name);
        var groups = groupOf.values().stream()
                .distinct()
                .sorted(Comparator.comparing(spelt))
                .toList();
        var places = new HashMap<String, Integer>();
        keys.forEach((name, key) -> places.put(name, groups.indexOf(groupOf.getOrDefault(key, ""))));

        var counts = tallies.stream()
                .map(tally -> lineUp(tally, places, groups.size()))
                .toList();
        boolean hasOther = required.stream().anyMatch(Mixture::isOther)
                || counts.stream().anyMatch(each -> each[groups.size()] > 0);
        var samples = new TreeMap<String, List<Sample>>();
        for (int i = 0; i < tallies.size(); i++) {
            samples.computeIfAbsent(tallies.get(i).location(), unused -> new ArrayList<>())
                    .add(new Sample(
                            tallies.get(i).days(),
                            DoubleStream.of(counts.get(i))
                                    .limit(groups.size() + (hasOther ? 1L : 0))
                                    .boxed()
                                    .toList()));
        }
        return new Mixture(
                Stream.concat(
                                groups.stream().map(spelt),
                                Stream.of(spellings.getOrDefault(key(OTHER), OTHER))
                                        .filter(other -> hasOther))
                        .toList(),
                weights.keySet().stream()
                        .filter(name -> !name.equals(groupOf.get(name)))
                        .map(spelt)
                        .sorted()
                        .toList(),
                samples,
                doubts);
    }

    /** The last count is what the groups leave of the total. */
    private static double[] lineUp(Tally tally, Map<String, Integer> places, int groups) {
        var counts = new double[groups + 1];
        tally.counts().forEach((name, count) -> {
            int place = places.getOrDefault(name, -1);
            counts[Math.max(0, place)] += place < 0 ? 0 : count;
        });
        double rest = tally.total() - DoubleStream.of(counts).sum();
        counts[groups] = rest > 1e-6 * tally.total() ? rest : 0;
        return counts;
    }

    /** The scheme that more places have, or else more sequences. The result is in order of location and day. */
    private static List<Tally> ofOneScheme(Collection<Tally> unordered, List<Doubt> doubts) {
        var tallies = unordered.stream()
                .sorted(Comparator.comparing(Tally::location)
                        .thenComparing(Tally::days)
                        .thenComparing(Tally::name))
                .toList();
        var byScheme = tallies.stream()
                .filter(tally -> tally.scheme().isPresent())
                .collect(Collectors.groupingBy(
                        tally -> tally.scheme().orElseThrow(), TreeMap::new, Collectors.toList()));
        if (byScheme.size() < 2) {
            return tallies;
        }
        var chosen = Collections.max(
                        byScheme.entrySet(),
                        Map.Entry.comparingByValue(Comparator.<List<Tally>>comparingLong(some -> some.stream()
                                        .map(Tally::location)
                                        .distinct()
                                        .count())
                                .thenComparingDouble(some ->
                                        some.stream().mapToDouble(Tally::total).sum())))
                .getKey();
        doubts.add(new Doubt(Doubt.Kind.TWO_SCHEMES, chosen.inWords(), 0));
        return tallies.stream()
                .filter(tally -> tally.scheme().orElse(chosen) == chosen)
                .toList();
    }

    private static List<Tally> withoutLoneSamples(List<Tally> tallies, List<Doubt> doubts) {
        var periods = tallies.stream().map(Tally::days).sorted().toList();
        var lone = periods.subList(periods.size() - LoneRows.atEndOf(periods), periods.size());
        tallies.stream()
                .filter(tally -> lone.contains(tally.days()))
                .forEach(tally -> doubts.add(new Doubt(
                        Doubt.Kind.FAR_AHEAD,
                        "sequences in " + Country.nameOf(tally.location()) + " (" + tally.days() + ")",
                        tally.days().last())));
        return tallies.stream().filter(tally -> !lone.contains(tally.days())).toList();
    }

    /** One variant that is all of every sample, everywhere, is a count with no total. */
    private static List<Tally> withDenominators(List<Tally> tallies, List<Doubt> doubts) {
        var names = tallies.stream()
                .flatMap(tally -> tally.counts().keySet().stream())
                .map(Mixture::key)
                .distinct()
                .limit(2)
                .toList();
        if (names.size() == 1
                && tallies.stream()
                        .allMatch(
                                tally -> tally.counts().values().stream().anyMatch(count -> count >= tally.total()))) {
            doubts.add(
                    new Doubt(Doubt.Kind.NO_DENOMINATOR, tallies.get(0).counts().firstKey(), 0));
            return List.of();
        }
        return tallies;
    }

    private static String key(String name) {
        return name.toUpperCase(Locale.ROOT);
    }
}
