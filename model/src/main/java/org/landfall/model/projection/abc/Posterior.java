package org.landfall.model.projection.abc;

import java.util.List;

/**
 * What a calibration found.
 *
 * @param particles those of the latest round, even if the budget cut it short
 * @param nearest the smallest distance of any accepted run
 */
public record Posterior(List<Particle> particles, List<Round> rounds, double nearest) {
    public Round latest() {
        return rounds.get(rounds.size() - 1);
    }

    public boolean isComplete() {
        return latest().isLast() && latest().isComplete();
    }

    public long simulations() {
        return rounds.stream().mapToLong(Round::simulations).sum();
    }
}
