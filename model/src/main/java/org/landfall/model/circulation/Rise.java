package org.landfall.model.circulation;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.landfall.model.lineage.Scheme;
import org.landfall.model.watch.Watch;

/**
 * What the radar says of one variant.
 *
 * @param growth of its odds against all others, per day and shrunk, with the ends of a 95% interval
 * @param share of the latest sequences, averaged over places
 * @param locations in which its own sequences show it rising
 * @param sequences of it, that the growth rests on
 */
public record Rise(
        String variant,
        State state,
        double growth,
        double lower,
        double upper,
        double share,
        int locations,
        double sequences) {
    /** Where a variant stands. Only the first is a flag. */
    public enum State {
        /** Credibly rising, and in more than one place. */
        RISING,
        /** Credibly rising, but only one place shows it. */
        LOCAL,
        /** Over half of all sequences already. */
        DOMINANT,
        UNCLEAR,
        FALLING
    }

    /** A watch on it and its descendants. */
    public Watch watch(String idPrefix) {
        var id = idPrefix
                + variant.toLowerCase(Locale.ROOT)
                        .replaceAll("[^a-z0-9.]+", "-")
                        .replaceAll("^[.-]+|-$", "");
        var watch = Watch.of(
                id.equals(idPrefix)
                        ? idPrefix + Integer.toHexString(variant.hashCode())
                        : id.substring(0, Math.min(id.length(), 64)),
                variant);
        return Scheme.of(variant).equals(Optional.of(Scheme.PANGO))
                ? watch.withAliases(List.of(variant + ".*"))
                : watch;
    }
}
