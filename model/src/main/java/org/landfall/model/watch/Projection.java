package org.landfall.model.watch;

/** How days that have not been reported yet are filled. */
public enum Projection {
    /** Damped growth in admissions, and logistic growth in share. */
    TREND,
    /** The last admissions and share, held. It is the yardstick that a backtest measures the trend against. */
    FLAT
}
