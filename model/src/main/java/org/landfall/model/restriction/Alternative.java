package org.landfall.model.restriction;

/**
 * One version of a measure, on the same routes: of another size, from another day, or under other assumptions.
 *
 * @param routeWeight what travel on its routes is multiplied by, against that on the others
 * @param trustsLocalShare whether a place that is ahead of its imports got there by local spread, which new imports add little to
 */
record Alternative(double cut, int since, double routeWeight, boolean trustsLocalShare) {
    /** A route's travel is typically off by this factor. */
    private static final double ROUTE_ERROR = 4;

    static Alternative of(double cut, int since) {
        return new Alternative(cut, since, 1, false);
    }

    Alternative atWorst() {
        return new Alternative(cut, since, 1 / ROUTE_ERROR, true);
    }

    Alternative atBest() {
        return new Alternative(cut, since, ROUTE_ERROR, false);
    }

    double importsWithout(double covered, double others) {
        return routeWeight * covered + others;
    }

    double importsWith(double covered, double others, int day) {
        return (day < since ? 1 : 1 - cut) * routeWeight * covered + others;
    }
}
