package org.landfall.model.watch;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Names of variants, and patterns for them. A name that ends in {@code *} or {@code .*} stands for a lineage and all
 * below it: {@code BA.5.*} is BA.5 and BA.5.2, but not BA.52.
 */
public final class Lineages {
    private Lineages() {}

    /** Matches in any case. */
    static Predicate<String> matcher(Collection<String> patterns) {
        var names = new HashSet<String>();
        var roots = new HashSet<String>();
        patterns.forEach(pattern -> (isFamily(pattern) ? roots : names).add(root(pattern)));
        return name -> {
            var upper = name.toUpperCase(Locale.ROOT);
            return names.contains(upper) || ancestry(upper).anyMatch(roots::contains);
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
