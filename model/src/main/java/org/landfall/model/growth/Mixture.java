package org.landfall.model.growth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.landfall.model.evidence.Sequencing;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;

/**
 * All variants' sequences in all locations, lined up for {@link VariantShares}.
 *
 * @param variants as first spelt, in order; the last is "other" if some sequences belong to none of the rest
 * @param merged the variants that were too many to tell apart, and count as "other"
 */
public record Mixture(List<String> variants, List<String> merged, Map<String, List<Sample>> samples) {
    public static final String OTHER = "other";

    /** The fit takes time in the cube of this. */
    public static final int MOST_VARIANTS = 40;

    /** Variants are ranked by their sequences in each location's last days. */
    private static final int RECENT_DAYS = 60;

    public static Mixture of(List<LocationFacts> locations) {
        var spellings = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
        var recent = new TreeMap<String, Double>(String.CASE_INSENSITIVE_ORDER);
        var found = new TreeMap<String, List<Sequencing.Composition>>();
        for (var facts : locations) {
            facts.byDetail(Kind.SEQUENCES).keySet().forEach(name -> spellings.putIfAbsent(name, name));
            var compositions = new Sequencing(facts).compositions();
            for (var composition : compositions) {
                boolean isRecent = composition.days().last()
                        > compositions.get(compositions.size() - 1).days().last() - RECENT_DAYS;
                composition.counts().forEach((name, count) -> recent.merge(name, isRecent ? count : 0, Double::sum));
                found.put(facts.location(), compositions);
            }
        }
        var ranked = recent.keySet().stream()
                .filter(name -> !name.equalsIgnoreCase(OTHER))
                .sorted(Comparator.comparingDouble(name -> -recent.getOrDefault(name, 0.0)))
                .map(name -> spellings.getOrDefault(name, name))
                .toList();
        var named = ranked.stream().limit(MOST_VARIANTS).sorted().toList();
        boolean hasOther =
                found.values().stream().flatMap(List::stream).anyMatch(composition -> rest(composition, named) > 0);
        var samples = new TreeMap<String, List<Sample>>();
        found.forEach((location, compositions) -> samples.put(
                location,
                compositions.stream()
                        .map(composition -> {
                            var counts = new ArrayList<>(
                                    named.stream().map(composition::countOf).toList());
                            if (hasOther) {
                                counts.add(rest(composition, named));
                            }
                            return new Sample(composition.days(), counts);
                        })
                        .toList()));
        var variants = hasOther
                ? Stream.concat(named.stream(), Stream.of(spellings.getOrDefault(OTHER, OTHER)))
                        .toList()
                : named;
        return new Mixture(variants, ranked.stream().skip(MOST_VARIANTS).toList(), samples);
    }

    private static double rest(Sequencing.Composition composition, List<String> named) {
        double rest = composition.total()
                - named.stream().mapToDouble(composition::countOf).sum();
        return rest > 1e-6 * composition.total() ? rest : 0;
    }
}
