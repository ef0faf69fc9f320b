package org.landfall.model.evidence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.screen.Doubt;
import org.landfall.model.watch.Lineages;
import org.landfall.model.watch.Watch;

/** Looks for signs that a watched variant goes on under names that the watch does not know. */
final class Renaming {
    private static final int MOST_NAMED = 12;

    /** Shares are compared over this many days, or whole samples if those are longer. */
    private static final int POOLED_DAYS = 14;

    private static final double LEAST_PEAK = 0.1;
    private static final double FALL = 0.6;
    private static final double FEWEST_SEQUENCES = 30;
    private static final Pattern CLADE = Pattern.compile("\\d\\d[a-z]");

    private Renaming() {}

    static List<Doubt> doubts(Watch watch, Sequencing sequencing, List<Reading> shares, Nomenclature nomenclature) {
        var firstFound = sequencing.firstFound();
        var isWatched = watch.variantNames();
        var patterns = watch.patterns();
        var others = firstFound.keySet().stream().filter(isWatched.negate()).toList();
        var doubts = new ArrayList<Doubt>();
        BiConsumer<Doubt.Kind, Stream<String>> add = (kind, names) -> names.limit(MOST_NAMED)
                .forEach(name ->
                        doubts.add(new Doubt(kind, sequencing.spelling(name), firstFound.getOrDefault(name, 0))));
        add.accept(Doubt.Kind.DESCENDANTS, others.stream().filter(name -> Lineages.isBelowAny(name, patterns)));
        add.accept(
                Doubt.Kind.NO_ALIAS_KEY,
                others.stream().filter(name -> !nomenclature.places(name) && Lineages.mayBeAliasBelow(name, patterns)));
        if (!others.isEmpty() && shares.stream().anyMatch(share -> share.value() >= LEAST_PEAK)) {
            var watched = firstFound.keySet().stream().filter(isWatched).toList();
            var newer = others.stream()
                    .filter(name -> !nomenclature.places(name))
                    .filter(name -> watched.stream().anyMatch(ours -> isNewer(name, ours, firstFound)))
                    .toList();
            add.accept(
                    Doubt.Kind.SUCCESSORS,
                    newer.isEmpty() ? Stream.empty() : successors(sequencing.compositions(), watched, newer));
        }
        return doubts;
    }

    /** Nextstrain's clades are named in order. Any other name is as old as its first sequence. */
    private static boolean isNewer(String name, String than, Map<String, Integer> firstFound) {
        return (CLADE.matcher(name).matches() && CLADE.matcher(than).matches())
                ? name.compareTo(than) > 0
                : firstFound.getOrDefault(name, 0) > firstFound.getOrDefault(than, 0);
    }

    /** The newer names that have taken a fifth or more of what the watched ones have lost since their peak. */
    private static Stream<String> successors(
            List<Sequencing.Composition> samples, List<String> watched, List<String> newer) {
        var pools = new ArrayList<List<Sequencing.Composition>>();
        for (int to = samples.size(), from = to - 1; from >= 0; from--) {
            var pool = samples.subList(from, to);
            if (samples.get(to - 1).days().last() - samples.get(from).days().first() + 1 >= POOLED_DAYS
                    && total(pool) >= FEWEST_SEQUENCES) {
                pools.add(pool);
                to = from;
            }
        }
        if (pools.isEmpty()) {
            return Stream.empty();
        }
        var now = pools.get(0);
        var peak = Collections.max(pools, Comparator.comparingDouble(pool -> share(pool, watched)));
        double lost = share(peak, watched) - share(now, watched);
        return share(peak, watched) < LEAST_PEAK || share(now, watched) > FALL * share(peak, watched)
                ? Stream.empty()
                : newer.stream().filter(name -> share(now, List.of(name)) - share(peak, List.of(name)) >= lost / 5);
    }

    private static double share(List<Sequencing.Composition> pool, List<String> names) {
        return pool.stream()
                        .mapToDouble(sample ->
                                names.stream().mapToDouble(sample::countOf).sum())
                        .sum()
                / total(pool);
    }

    private static double total(List<Sequencing.Composition> pool) {
        return pool.stream().mapToDouble(Sequencing.Composition::total).sum();
    }
}
