package org.landfall.model.watch;

/** How a variant's share at a destination is estimated. */
public enum ShareMethod {
    /** From importation and the destination's own sequences together. */
    NOWCAST,
    /** From the first arrival alone, as Du et al. published it. It is far too low on real data. */
    FIRST_ARRIVAL
}
