package org.landfall.model.watch;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Names of variants, and patterns for them. A name that ends in {@code *} or {@code .*} stands for a lineage and all
 * below it: {@code BA.5.*} is BA.5 and BA.5.2, but not BA.52.
 */
public final class Lineages {
    /** Such as "21K (Omicron)", which goes by either. */
    private static final Pattern TWO_NAMES = Pattern.compile("([^ (]+) ?\\(([^(),]+)[^()]*\\)");

    private Lineages() {}

    /** Matches in any case. */
    static Predicate<String> matcher(Collection<String> patterns) {
        var names = new HashSet<String>();
        var roots = new HashSet<String>();
        patterns.forEach(pattern -> (isFamily(pattern) ? roots : names).add(root(pattern)));
        return name -> {
            var upper = name.toUpperCase(Locale.ROOT);
            var both = TWO_NAMES.matcher(upper);
            return (both.matches() ? Stream.of(upper, both.group(1), both.group(2)) : Stream.of(upper))
                    .anyMatch(each -> names.contains(each) || ancestry(each).anyMatch(roots::contains));
        };
    }

    /**
     * Adds every other way that Pango writes the same lineages. Its names are shortened past three levels, so BQ.1 is
     * below BA.5 though nothing in the name shows it.
     *
     * @param aliasKey the full name that each prefix stands for, such as B.1.1.529 for BA
     */
    public static List<String> expanded(List<String> patterns, Map<String, String> aliasKey) {
        var all = new TreeSet<>(patterns);
        for (var pattern : patterns) {
            var ending = isFamily(pattern) ? ".*" : "";
            var parts = root(pattern).split("\\.", 2);
            var full = aliasKey.getOrDefault(parts[0], parts[0]) + (parts.length == 2 ? "." + parts[1] : "");
            all.add(full + ending);
            aliasKey.forEach((alias, standsFor) -> {
                if (full.startsWith(standsFor + ".")) {
                    all.add(alias + full.substring(standsFor.length()) + ending);
                } else if (isFamily(pattern) && ancestry(standsFor).anyMatch(full::equals)) {
                    all.add(alias + ending);
                }
            });
        }
        return List.copyOf(all);
    }

    /** Whether a name is below a watched one that has no wildcard, and so is not counted with it. */
    public static boolean isBelowAny(String name, Collection<String> patterns) {
        return patterns.stream()
                .anyMatch(pattern ->
                        !isFamily(pattern) && name.toUpperCase(Locale.ROOT).startsWith(root(pattern) + "."));
    }

    /**
     * Whether only Pango's alias key could say that a name is not below a watched family. Prefixes are given out in order,
     * so an earlier one cannot be. Patterns with a full name among them have had the key applied.
     */
    public static boolean mayBeAliasBelow(String name, Collection<String> patterns) {
        var prefixes = patterns.stream()
                .filter(Lineages::isFamily)
                .map(pattern -> prefix(root(pattern)))
                .distinct()
                .toList();
        var upper = name.toUpperCase(Locale.ROOT);
        if (prefixes.size() != 1
                || !prefixes.get(0).matches("[A-Z]{1,3}")
                || !upper.matches("[A-WYZ][A-Z]{0,2}(\\.\\d+)+")) {
            return false;
        }
        var watched = prefixes.get(0);
        return watched.startsWith("X")
                || Comparator.comparingInt(String::length)
                                .thenComparing(Comparator.naturalOrder())
                                .compare(prefix(upper), watched)
                        > 0;
    }

    private static String prefix(String name) {
        return name.split("\\.", 2)[0];
    }

    private static boolean isFamily(String pattern) {
        return pattern.endsWith("*");
    }

    private static String root(String pattern) {
        return pattern.replaceFirst("\\.?\\*$", "").toUpperCase(Locale.ROOT);
    }

    /** The name, its parent, and so on. */
    private static Stream<String> ancestry(String name) {
        return Stream.iterate(
                name, each -> !each.isEmpty(), each -> each.substring(0, Math.max(0, each.lastIndexOf('.'))));
    }
}
