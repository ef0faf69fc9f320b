package org.landfall.model.fact;

/** What a fact is about. */
public enum Kind {
    ADMISSIONS,
    SEQUENCES,
    MOBILITY,
    SEATS,
    POPULATIONS,
    CASES,
    PREVALENCE;

    /** Whether facts of this kind describe a route rather than a place. */
    public boolean isTravel() {
        return this == MOBILITY || this == SEATS;
    }

    /** Whether facts of this kind can only be known once their period is over. */
    public boolean isSurveillance() {
        return !isTravel() && this != POPULATIONS;
    }
}
