package org.landfall.model.projection.abc;

import java.util.List;

/** An accepted run. Its weight, relative to the others of its round, undoes the bias of the proposal it came from. */
public record Particle(List<Double> point, long seed, double distance, double weight) {
    /** How many equally weighted particles these are worth. */
    public static double effectiveCount(List<Particle> particles) {
        double sum = totalWeight(particles);
        double squares = particles.stream()
                .mapToDouble(particle -> particle.weight * particle.weight)
                .sum();
        return particles.isEmpty() ? 0 : sum * sum / squares;
    }

    public static double totalWeight(List<Particle> particles) {
        return particles.stream().mapToDouble(Particle::weight).sum();
    }

    public static double[] weights(List<Particle> particles) {
        return particles.stream().mapToDouble(Particle::weight).toArray();
    }
}
