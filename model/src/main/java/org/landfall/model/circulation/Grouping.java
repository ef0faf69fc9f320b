package org.landfall.model.circulation;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hipparchus.util.FastMath;
import org.landfall.model.lineage.Nomenclature;

/** Merges rare lineages into their parents, until every group has enough sequences and there are few enough groups. */
final class Grouping {
    /** The fit takes time in the cube of the number of groups. */
    static final int MOST_VARIANTS = 40;

    private static final int MOST_MERGED_GROUPS = 30;
    private static final double FEWEST_SEQUENCES = 10;

    /** The power of a lineage's surge. Growth of 2% a day makes it count 5 times over, and 10% a day 40 times. */
    private static final double SURGE_POWER = 4;

    /**
     * A lineage's sequences, with the newer ones counting for more. So a new lineage gets its own group soon, and an old one gives it up.
     *
     * @param recent in which a sequence counts half after four weeks
     * @param latest and after one
     */
    record Weight(double recent, double latest) {
        static final Weight NONE = new Weight(0, 0);

        static Weight ofAge(int days) {
            return new Weight(FastMath.pow(0.5, days / 28.0), FastMath.pow(0.5, days / 7.0));
        }

        Weight times(double count) {
            return new Weight(recent * count, latest * count);
        }

        Weight plus(Weight other) {
            return new Weight(recent + other.recent, latest + other.latest);
        }
    }

    private final Map<String, List<String>> ancestry = new HashMap<>();
    private final Map<String, Weight> weights;
    private final Weight total;

    private Grouping(Map<String, Weight> weights, Nomenclature nomenclature) {
        this.weights = weights;
        this.total = weights.values().stream().reduce(Weight.NONE, Weight::plus);
        ancestry.putAll(nomenclature.ancestries(weights.keySet()));
    }

    /**
     * Each name's group, which is the name itself or an ancestor's. A name that is left out counts as other. Without a list
     * to go by, names that are few enough are left as they were reported.
     *
     * @param weights by name in upper case
     */
    static Map<String, String> of(SortedMap<String, Weight> weights, Nomenclature nomenclature) {
        if (weights.size() <= MOST_VARIANTS && weights.keySet().stream().noneMatch(nomenclature::places)) {
            return weights.keySet().stream().collect(Collectors.toMap(name -> name, name -> name));
        }
        var grouping = new Grouping(weights, nomenclature);
        int most = grouping.ancestry.values().stream().anyMatch(line -> line.size() > 1)
                ? MOST_MERGED_GROUPS
                : MOST_VARIANTS;
        for (double least = FEWEST_SEQUENCES; ; least *= 1.1) {
            var groups = grouping.withAtLeast(least);
            if (Set.copyOf(groups.values()).size() <= most) {
                return groups;
            }
        }
    }

    /** To a group of its own. A small lineage that is surging must not be crowded out by large ones that are not. */
    private double claim(Weight weight) {
        double surge = (weight.latest / total.latest) / (weight.recent / total.recent);
        return weight.recent * (surge > 1 ? FastMath.pow(surge, SURGE_POWER) : 1);
    }

    /** From the leaves up: a lineage is a group if it has enough with the descendants that are not, and else passes them on. */
    private Map<String, String> withAtLeast(double least) {
        var depths = new TreeMap<Integer, SortedMap<String, String>>(Comparator.reverseOrder());
        for (var line : ancestry.values()) {
            for (int i = 0; i < line.size(); i++) {
                depths.computeIfAbsent(line.size() - i, unused -> new TreeMap<>())
                        .put(line.get(i), i + 1 < line.size() ? line.get(i + 1) : "");
            }
        }
        var held = new HashMap<>(weights);
        var groups = new HashSet<String>();
        depths.values()
                .forEach(level -> level.forEach((name, parent) -> {
                    var own = held.getOrDefault(name, Weight.NONE);
                    if (own.recent >= FEWEST_SEQUENCES && claim(own) >= least) {
                        groups.add(name);
                    } else {
                        held.merge(parent, own, Weight::plus);
                    }
                }));
        var groupOf = new HashMap<String, String>();
        ancestry.forEach((name, line) ->
                line.stream().filter(groups::contains).findFirst().ifPresent(group -> groupOf.put(name, group)));
        return groupOf;
    }
}
