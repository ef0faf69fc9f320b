package org.landfall.model.lineage;

import java.util.Collection;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A way of naming variants. Two schemes name the same sequences twice over, so their counts are never added together. */
public enum Scheme {
    /** Such as BA.2.86 or XFG. */
    PANGO("[A-Z]{1,3}(\\.\\d+)+|X[A-Z]{1,2}"),
    /** Nextstrain's, such as 24A. */
    CLADE("[12]\\d[A-Z]( ?\\(.*\\))?");

    private final Pattern names;

    Scheme(String names) {
        this.names = Pattern.compile(names, Pattern.CASE_INSENSITIVE);
    }

    /** Empty for a name that any table may have, such as Omicron or other. */
    public static Optional<Scheme> of(String name) {
        return Stream.of(values())
                .filter(scheme -> scheme.names.matcher(name).matches())
                .findFirst();
    }

    /** Whether some names are of both schemes. One lone name of the other is a label among the rest, as in a hub's list. */
    public static boolean areMixed(Collection<String> names) {
        return Stream.of(values())
                .allMatch(scheme -> names.stream()
                                .filter(name -> scheme.names.matcher(name).matches())
                                .limit(2)
                                .count()
                        == 2);
    }

    /** Among mixed names, whether one belongs with this scheme. Only Nextstrain's tables have "other" and "recombinant". */
    public boolean claims(String name) {
        return of(name).orElse(CLADE) == this;
    }

    public String inWords() {
        return this == PANGO ? "Pango lineages" : "Nextstrain clades";
    }
}
