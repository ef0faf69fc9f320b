package org.landfall.model.projection.abc;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Where to look next: mostly in a normal cloud around an earlier particle, and now and then anywhere. Immutable. */
final class Proposal {
    /** Draws from the prior bound the weights, and keep a region that earlier rounds missed within reach. */
    private static final double FROM_PRIOR = 0.1;

    /** Each cloud's covariance, as a fraction of that of all the particles. */
    private static final double CLOUD = 0.8;

    private static final double LEAST_VARIANCE = 1e-8;

    private final int dimensions;
    private final double[] chances;
    private final RealMatrix shape;
    private final RealMatrix unshape;
    private final List<RealVector> unshapedCentres;
    private final double peakDensity;

    /** With no particles, it is the prior. */
    Proposal(int dimensions, List<Particle> particles) {
        this.dimensions = dimensions;
        double total = Particle.totalWeight(particles);
        chances = particles.stream().mapToDouble(p -> p.weight() / total).toArray();
        var centres = particles.stream().map(p -> vector(p.point())).toList();
        var cholesky = new CholeskyDecomposition(cloud(centres));
        shape = cholesky.getL();
        unshape = MatrixUtils.inverse(shape);
        unshapedCentres = centres.stream().map(unshape::operate).toList();
        peakDensity = 1 / Math.sqrt(Math.pow(2 * Math.PI, dimensions) * cholesky.getDeterminant());
    }

    /** A point in the unit cube. Drawing again after a miss scales every density alike, so weights need not know. */
    List<Double> draw(SplittableRandom random) {
        while (true) {
            var point = chances.length == 0 || random.nextDouble() < FROM_PRIOR
                    ? random.doubles(dimensions).toArray()
                    : near(pick(random), random);
            if (Arrays.stream(point).allMatch(x -> x >= 0 && x < 1)) {
                return Arrays.stream(point).boxed().toList();
            }
        }
    }

    /** The prior's density over the proposal's. */
    double weight(List<Double> point) {
        var unshaped = unshape.operate(vector(point));
        double density = 0;
        for (int i = 0; i < chances.length; i++) {
            double gap = unshaped.getDistance(unshapedCentres.get(i));
            density += chances[i] * peakDensity * Math.exp(-gap * gap / 2);
        }
        return 1 / (FROM_PRIOR + (1 - FROM_PRIOR) * density);
    }

    private int pick(SplittableRandom random) {
        double left = random.nextDouble();
        int i = 0;
        while (i < chances.length - 1 && left >= chances[i]) {
            left -= chances[i++];
        }
        return i;
    }

    private double[] near(int centre, SplittableRandom random) {
        var point = unshapedCentres.get(centre).toArray();
        Arrays.setAll(point, i -> point[i] + random.nextGaussian());
        return shape.operate(point);
    }

    private RealMatrix cloud(List<RealVector> centres) {
        var mean = MatrixUtils.createRealVector(dimensions);
        for (int i = 0; i < chances.length; i++) {
            mean = mean.add(centres.get(i).mapMultiply(chances[i]));
        }
        var covariance = MatrixUtils.createRealIdentityMatrix(dimensions).scalarMultiply(LEAST_VARIANCE);
        for (int i = 0; i < chances.length; i++) {
            var gap = centres.get(i).subtract(mean);
            covariance = covariance.add(gap.outerProduct(gap).scalarMultiply(CLOUD * chances[i]));
        }
        return covariance;
    }

    private static RealVector vector(List<Double> point) {
        return MatrixUtils.createRealVector(
                point.stream().mapToDouble(Double::doubleValue).toArray());
    }
}
