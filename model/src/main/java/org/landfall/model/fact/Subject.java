package org.landfall.model.fact;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.landfall.model.place.Country;

/**
 * One series of facts, such as admissions in Spain or travellers from Spain to Italy.
 *
 * @param location the place, or a route's origin
 * @param detail the variant for sequences, the destination for a route, and otherwise empty
 */
public record Subject(Kind kind, String location, String detail) implements Comparable<Subject> {
    private static final Comparator<Subject> ORDER =
            Comparator.comparing(Subject::location).thenComparing(Subject::kind).thenComparing(Subject::detail);

    public Subject {
        Limits.location(location);
        if (kind.isTravel()) {
            Limits.location(detail);
        } else if (kind == Kind.SEQUENCES) {
            Limits.variant(detail);
        }
    }

    public Subject(Kind kind, String location) {
        this(kind, location, "");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Subject subject
                && kind == subject.kind
                && location.equals(subject.location)
                && detail.equals(subject.detail);
    }

    /** A record's own hash gives the world's 40,000 routes only a few thousand values. */
    @Override
    public int hashCode() {
        return (kind.hashCode() * 31 + location.hashCode()) * 65_599 + detail.hashCode();
    }

    @Override
    public int compareTo(Subject other) {
        return ORDER.compare(this, other);
    }

    /** With places by name. */
    public String inWords() {
        return describe(Country.nameOf(location), kind.isTravel() ? Country.nameOf(detail) : detail);
    }

    @Override
    public String toString() {
        return describe(location, detail);
    }

    private String describe(String place, String about) {
        return switch (kind) {
            case ADMISSIONS -> "admissions in " + place;
            case SEQUENCES -> "sequences of " + about + " in " + place;
            case MOBILITY -> "travellers from " + place + " to " + about;
            case SEATS -> "seats from " + place + " to " + about;
            case POPULATIONS -> "the population of " + place;
            case CASES -> "cases in " + place;
            case PREVALENCE -> "prevalence in " + place;
        };
    }
}
