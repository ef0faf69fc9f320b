package org.landfall.model.watch;

/** How a suppressed flow is filled. */
public enum MissingFlows {
    /** Half the threshold (Du et al.). */
    MIDPOINT,
    /** The threshold, scaled by this route's seats over the most seats on any suppressed route (Bai et al.). */
    SEATS_SCALED,
    /** Seats times the fraction of them that are taken. */
    SEATS_OCCUPANCY
}
