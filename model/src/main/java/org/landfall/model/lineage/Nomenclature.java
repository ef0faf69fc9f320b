package org.landfall.model.lineage;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.model.BadInputException;

/**
 * The published lists that say which variant descends from which. Names are in upper case.
 *
 * @param lists for Pango, the full name that each prefix stands for; for clades, each one's parent
 */
public record Nomenclature(Map<Scheme, SortedMap<String, String>> lists) {
    public static final Nomenclature NONE = new Nomenclature(Map.of());

    /** Pango has given out about 600 prefixes in six years. This keeps a list far inside one record. */
    private static final int MOST_ENTRIES = 5000;

    /** Stops a list that leads round in a circle. No lineage has nearly so many ancestors. */
    private static final int MOST_ANCESTORS = 100;

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9.]{1,100}");

    public Nomenclature {
        lists = Map.copyOf(lists);
    }

    /** With one scheme's list replaced, or taken away if it is empty. */
    public Nomenclature with(Scheme scheme, Map<String, String> list) {
        if (list.size() > MOST_ENTRIES) {
            throw new BadInputException(
                    "the list has over " + MOST_ENTRIES + " entries; check that it is the right file");
        }
        var checked = new TreeMap<String, String>();
        list.forEach((name, above) -> {
            if (!NAME.matcher(name).matches() || !NAME.matcher(above).matches()) {
                throw new BadInputException(BadInputException.quoted(name + ": " + above)
                        + " is not a pair of lineages or clades; check that it is the right file");
            }
            checked.put(upper(name), upper(above));
        });
        var all = new EnumMap<Scheme, SortedMap<String, String>>(Scheme.class);
        all.putAll(lists);
        all.compute(scheme, (unused, before) -> checked.isEmpty() ? null : Collections.unmodifiableSortedMap(checked));
        return new Nomenclature(all);
    }

    public SortedMap<String, String> of(Scheme scheme) {
        return lists.getOrDefault(scheme, Collections.emptySortedMap());
    }

    /** Finds each name's parent. Recombinants have none, and nor has a name that the lists do not reach. */
    public Function<String, Optional<String>> parents() {
        var prefixes = new HashMap<String, String>();
        of(Scheme.PANGO).forEach((prefix, full) -> prefixes.putIfAbsent(full, prefix));
        return name -> Scheme.of(name)
                .flatMap(scheme -> scheme == Scheme.CLADE
                        ? Optional.ofNullable(of(scheme).get(upper(name).substring(0, 3)))
                        : pangoParent(upper(name), prefixes));
    }

    /** For each name: itself, and then its ancestors from the nearest. */
    public Map<String, List<String>> ancestries(Set<String> names) {
        var parents = parents();
        var known = new HashMap<String, Optional<String>>();
        return names.stream()
                .collect(Collectors.toMap(
                        name -> name,
                        name -> Stream.iterate(
                                        Optional.of(name),
                                        Optional::isPresent,
                                        each -> known.computeIfAbsent(each.orElseThrow(), parents))
                                .limit(MOST_ANCESTORS)
                                .map(Optional::orElseThrow)
                                .distinct()
                                .toList()));
    }

    /** Some clades, and all that descend from them. */
    public Set<String> withCladesBelow(Collection<String> clades) {
        var all = clades.stream().map(Nomenclature::upper).collect(Collectors.toCollection(TreeSet::new));
        for (int before = 0; all.size() > before; ) {
            before = all.size();
            of(Scheme.CLADE).entrySet().stream()
                    .filter(clade -> all.contains(clade.getValue()))
                    .map(Map.Entry::getKey)
                    .toList()
                    .forEach(all::add);
        }
        return all;
    }

    /** Whether the lists say where a name belongs. */
    public boolean places(String name) {
        return Scheme.of(name)
                .filter(scheme -> scheme == Scheme.CLADE
                        ? of(scheme).containsKey(upper(name).substring(0, 3))
                        : !of(scheme).isEmpty())
                .isPresent();
    }

    /** BQ.1's parent is BQ, which is written BE.1.1.1: the longest prefix that leaves a number or more after it. */
    private Optional<String> pangoParent(String name, Map<String, String> prefixes) {
        int dot = name.lastIndexOf('.');
        var parent = name.substring(0, Math.max(0, dot));
        var full = of(Scheme.PANGO).get(parent);
        if (full == null) {
            return Optional.of(parent).filter(some -> Scheme.of(some).isPresent());
        }
        for (int end = full.lastIndexOf('.'); end > 0; end = full.lastIndexOf('.', end - 1)) {
            var prefix = prefixes.get(full.substring(0, end));
            if (prefix != null) {
                return Optional.of(prefix + full.substring(end));
            }
        }
        return Optional.of(full);
    }

    private static String upper(String name) {
        return name.toUpperCase(Locale.ROOT);
    }
}
