package org.landfall.model.growth;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Multinomial logistic growth in many locations at once. Each location's levels and growth rates are drawn from around
 * common ones, so a place with few sequences borrows from the rest. The fit is the posterior mode, found by Newton's
 * method, with a normal approximation around it.
 */
final class PooledGrowth {
    /** How far a location's growth rates lie from the common ones, per day. */
    private static final double LOCAL_GROWTH_SD = 0.003;

    private static final double COMMON_LEVEL_SD = 30;
    private static final int MOST_STEPS = 100;

    private final int variants;
    private final int referenceDay;
    private final RealMatrix localPrecision;
    private final RealMatrix commonPrecision;
    private final Fit fit;

    /** The parameters of each location, and then the common ones. */
    private record Fit(
            List<RealVector> local,
            RealVector common,
            List<RealMatrix> localGivenCommon,
            RealMatrix commonCovariance) {}

    /**
     * Every location needs at least one sample, in order, and all samples the same variants.
     *
     * @param localLevelSd how far a location's log shares lie from the common ones on the last day sampled anywhere
     * @param commonGrowthSd how far a variant's growth per day is expected to lie from the others', before any data
     */
    PooledGrowth(List<List<Sample>> locations, double localLevelSd, double commonGrowthSd) {
        this.variants = locations.get(0).get(0).counts().size();
        this.referenceDay = locations.stream()
                .mapToInt(samples -> samples.get(samples.size() - 1).days().last())
                .max()
                .orElseThrow();
        this.localPrecision = precision(localLevelSd, LOCAL_GROWTH_SD);
        this.commonPrecision = precision(COMMON_LEVEL_SD, commonGrowthSd);
        var data = locations.parallelStream()
                .map(samples -> LocalLikelihood.of(samples, referenceDay))
                .toList();
        this.fit = maximise(data);
    }

    /** How much faster one variant grows than another, per day, in common. */
    double advantage(int variant, int over) {
        return fit.common.dotProduct(growthContrast(variant, over));
    }

    double advantageSd(int variant, int over) {
        var contrast = growthContrast(variant, over);
        return Math.sqrt(contrast.dotProduct(fit.commonCovariance.operate(contrast)));
    }

    /** One variant's straight line in one location. */
    record Line(double level, double growth, int referenceDay) {
        double on(double day) {
            return level + growth * (day - referenceDay);
        }
    }

    /** Draws all variants' lines in a location from their joint posterior. */
    Function<Random, List<Line>> posterior(int location) {
        var own = fit.localGivenCommon.get(location);
        var lean = own.multiply(localPrecision);
        var root = cholesky(own.add(lean.multiply(fit.commonCovariance).multiplyTransposed(lean)))
                .getL();
        return random -> {
            var noise = new ArrayRealVector(
                    DoubleStream.generate(random::nextGaussian)
                            .limit(2L * variants)
                            .toArray(),
                    false);
            var drawn = fit.local.get(location).add(root.operate(noise));
            return IntStream.range(0, variants)
                    .mapToObj(k -> new Line(drawn.getEntry(k), drawn.getEntry(variants + k), referenceDay))
                    .toList();
        };
    }

    /** Locations touch each other only through the common parameters, so each Newton step solves for those first. */
    private Fit maximise(List<LocalLikelihood> data) {
        RealVector common = new ArrayRealVector(2 * variants);
        List<RealVector> local = Collections.nCopies(data.size(), common);
        double cost = cost(data, local, common);
        for (int step = 1; ; step++) {
            var shapes = inEach(data, local, LocalLikelihood::shape);
            var inverses = new ArrayList<RealMatrix>();
            var gradients = new ArrayList<RealVector>();
            var commonHessian = commonPrecision;
            var commonGradient = commonPrecision.operate(common);
            for (int l = 0; l < data.size(); l++) {
                var shape = shapes.get(l);
                var pull = localPrecision.operate(local.get(l).subtract(common));
                var inverse = cholesky(shape.hessian().add(localPrecision))
                        .getSolver()
                        .getInverse();
                var gradient = shape.gradient().add(pull);
                var lean = localPrecision.multiply(inverse);
                commonHessian = commonHessian.add(localPrecision.subtract(lean.multiply(localPrecision)));
                commonGradient = commonGradient.subtract(pull).add(lean.operate(gradient));
                inverses.add(inverse);
                gradients.add(gradient);
            }
            var commonCovariance = cholesky(commonHessian).getSolver().getInverse();
            var commonStep = commonCovariance.operate(commonGradient);
            var commonPull = localPrecision.operate(commonStep);
            var localSteps = IntStream.range(0, data.size())
                    .mapToObj(l -> inverses.get(l).operate(gradients.get(l).add(commonPull)))
                    .toList();

            double before = cost;
            for (double length = 1; length > 1e-6 && cost == before; length /= 2) {
                var triedLocal = new ArrayList<RealVector>();
                for (int l = 0; l < data.size(); l++) {
                    triedLocal.add(local.get(l).combine(1, -length, localSteps.get(l)));
                }
                var triedCommon = common.combine(1, -length, commonStep);
                double triedCost = cost(data, triedLocal, triedCommon);
                if (triedCost < cost) {
                    cost = triedCost;
                    local = triedLocal;
                    common = triedCommon;
                }
            }
            if (before - cost < 1e-3 || step == MOST_STEPS) {
                return new Fit(local, common, inverses, commonCovariance);
            }
        }
    }

    private double cost(List<LocalLikelihood> data, List<RealVector> local, RealVector common) {
        var costs = inEach(data, local, LocalLikelihood::cost);
        double cost = common.dotProduct(commonPrecision.operate(common)) / 2;
        for (int l = 0; l < data.size(); l++) {
            var away = local.get(l).subtract(common);
            cost += costs.get(l) + away.dotProduct(localPrecision.operate(away)) / 2;
        }
        return cost;
    }

    private static <T> List<T> inEach(
            List<LocalLikelihood> data, List<RealVector> local, BiFunction<LocalLikelihood, RealVector, T> measure) {
        return IntStream.range(0, data.size())
                .parallel()
                .mapToObj(l -> measure.apply(data.get(l), local.get(l)))
                .toList();
    }

    private RealVector growthContrast(int variant, int over) {
        var contrast = new ArrayRealVector(2 * variants);
        contrast.setEntry(variants + variant, 1);
        contrast.setEntry(variants + over, -1);
        return contrast;
    }

    private RealMatrix precision(double levelSd, double growthSd) {
        return MatrixUtils.createRealDiagonalMatrix(IntStream.range(0, 2 * variants)
                .mapToDouble(i -> i < variants ? levelSd : growthSd)
                .map(sd -> 1 / (sd * sd))
                .toArray());
    }

    /** Rounding leaves the matrices a little lopsided, which the decomposition would refuse. */
    private static CholeskyDecomposition cholesky(RealMatrix matrix) {
        return new CholeskyDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5), 1, 0);
    }
}
