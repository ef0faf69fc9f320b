package org.landfall.model.projection.abc;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Population Monte Carlo. Small rounds at falling tolerances learn where good runs lie, and a last round draws the
 * samples from there. With their weights, these follow the posterior that plain rejection gives.
 *
 * @param budget the most simulations to run, over all rounds
 */
public record SequentialAbc(double tolerance, int samples, long budget, long seed) {
    /** The size of every round but the last. */
    private static final int SCOUTS = 450;

    /** The best of a round set the next tolerance, and the next proposal. */
    private static final int KEPT = 150;

    /** Fixed, so that the simulations that are run do not depend on the number of threads. */
    private static final int BATCH = 150;

    public Posterior fit(Problem problem, Workers workers, Consumer<Round> progress) {
        var seeds = new SplittableRandom(seed);
        var posterior = new Posterior(List.of(), List.of(), Double.POSITIVE_INFINITY);
        do {
            posterior = afterNextRound(posterior, problem, seeds, workers, progress);
        } while (!posterior.isComplete() && posterior.simulations() < budget);
        return posterior;
    }

    private Posterior afterNextRound(
            Posterior before, Problem problem, SplittableRandom seeds, Workers workers, Consumer<Round> progress) {
        double limit = nextTolerance(before.particles());
        var proposal = new Proposal(
                problem.dimensions(),
                before.particles().stream().filter(p -> p.distance() <= limit).toList());
        boolean isLast = limit <= tolerance;
        int wanted = isLast ? samples : SCOUTS;
        long allowed = budget - before.simulations();
        var accepted = new ArrayList<Particle>();
        long tried = 0;
        Round round;
        do {
            var batch = seeds.longs(Math.min(BATCH, allowed - tried)).toArray();
            workers.map(batch.length, i -> attempt(problem, proposal, limit, batch[i]))
                    .forEach(result -> result.ifPresent(accepted::add));
            tried += batch.length;
            round = new Round(before.rounds().size() + 1, limit, isLast, wanted, accepted.size(), tried);
            progress.accept(round);
        } while (!round.isComplete() && tried < allowed);
        return new Posterior(
                accepted.stream().limit(wanted).toList(),
                Stream.concat(before.rounds().stream(), Stream.of(round)).toList(),
                accepted.stream().mapToDouble(Particle::distance).reduce(before.nearest(), Math::min));
    }

    private double nextTolerance(List<Particle> particles) {
        return Math.max(
                tolerance,
                particles.stream()
                        .mapToDouble(Particle::distance)
                        .sorted()
                        .skip(KEPT - 1)
                        .findFirst()
                        .orElse(Double.POSITIVE_INFINITY));
    }

    private static Optional<Particle> attempt(Problem problem, Proposal proposal, double limit, long seed) {
        var random = new SplittableRandom(seed);
        var point = proposal.draw(random);
        long runSeed = random.nextLong();
        double distance = problem.distance(point, runSeed, limit);
        return distance <= limit
                ? Optional.of(new Particle(point, runSeed, distance, proposal.weight(point)))
                : Optional.empty();
    }
}
