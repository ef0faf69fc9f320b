package org.landfall.model.projection.abc;

/** One pass at one tolerance, finished or under way. The last is the one at the tolerance that was asked for. */
public record Round(int number, double tolerance, boolean isLast, int wanted, int accepted, long simulations) {
    public boolean isComplete() {
        return accepted >= wanted;
    }

    public double acceptanceRate() {
        return simulations == 0 ? 0 : (double) accepted / simulations;
    }
}
