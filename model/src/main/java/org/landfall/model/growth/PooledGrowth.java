package org.landfall.model.growth;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.landfall.model.place.Country;

/**
 * Multinomial logistic growth in many locations at once: equations 13 and 14 of {@code docs/model.md}. A region's levels
 * and growth rates are drawn from around its country's, and a country's from around the world's, so a place with few
 * sequences borrows from the rest. The fit is the posterior mode, found by Newton's method, with a normal approximation
 * around it. Immutable once it is built.
 */
final class PooledGrowth {
    /** By depth, how far growth rates lie from those above them, per day. A region's few laboratories make it stray more. */
    private static final double[] LOCAL_GROWTH_SD = {Double.NaN, 0.003, 0.01};

    /** Regions share one epidemic, so together they have sequences enough to follow it with a short memory. */
    private static final double REGION_HALF_LIFE_DAYS = 14;

    /** Before any data, regions differ by this part of what countries do. */
    private static final double REGION_SPREAD = 0.25;

    /** The first guess at a spread counts for as much as this many well-sequenced levels. */
    private static final double GUESS_WEIGHT = 20;

    /** The spread of all variants counts for this many in the spread of each. */
    private static final double SHARED_WEIGHT = 4;

    private static final int MOST_STEPS = 60;

    /** The first steps are far from the mode, and say nothing of the spread. */
    private static final int STEPS_BEFORE_LEARNING = 2;

    private static final int STEPS_THAT_LEARN = 6;

    /**
     * What is assumed before any data.
     *
     * @param countrySd how far a country's log shares lie from the world's on the last day sampled anywhere
     * @param isForShares whether the levels matter, so that their spread is learnt and that is only a first guess
     * @param levelSd how far the world's log shares lie from each other on that day
     * @param growthSd how far a variant's growth per day lies from the others'
     * @param halfLifeDays after which a sample counts half, since advantages drift
     */
    record Prior(double countrySd, boolean isForShares, double levelSd, double growthSd, double halfLifeDays) {}

    /** The parameters are each variant's level on the reference day, and then each one's growth per day. */
    record Posterior(RealVector mean, RealMatrix covariance) {}

    /** The world, a country or a region. */
    private static final class Node {
        final @Nullable Node parent;
        final List<Node> children = new ArrayList<>();
        final int depth;

        @Nullable
        LocalLikelihood data;

        RealVector mode;
        RealVector before;

        /** The gradient of all at and below it, and their inverse curvature, with its parent held still. */
        RealVector gradient;

        RealMatrix givenParent;

        Node(@Nullable Node parent, RealVector start) {
            this.parent = parent;
            this.depth = parent == null ? 0 : parent.depth + 1;
            this.mode = start;
            this.before = start;
            this.gradient = start;
            this.givenParent = new Array2DRowRealMatrix();
            if (parent != null) {
                parent.children.add(this);
            }
        }

        RealVector departure() {
            return parent == null ? mode : mode.subtract(parent.mode);
        }
    }

    private final int variants;
    private final int referenceDay;
    private final Prior prior;
    private final Node world;
    private final SortedMap<String, Node> nodes = new TreeMap<>();

    /** By depth, the prior precision of each parameter around the one above it. */
    private final RealVector[] precisions = new RealVector[3];

    /** By depth, the spread of levels over all variants. */
    private final double[] spreads;

    /** Every location needs at least one sample, in order, and all samples the same variants. */
    PooledGrowth(SortedMap<String, List<Sample>> locations, Prior prior) {
        this.prior = prior;
        this.variants = locations.values().iterator().next().get(0).counts().size();
        this.referenceDay = locations.values().stream()
                .mapToInt(samples -> samples.get(samples.size() - 1).days().last())
                .max()
                .orElseThrow();
        this.spreads = new double[] {prior.levelSd, prior.countrySd, REGION_SPREAD * prior.countrySd};
        Arrays.setAll(
                precisions,
                depth -> precision(k -> spreads[depth], depth == 0 ? prior.growthSd : LOCAL_GROWTH_SD[depth]));
        var start = startingPoint(locations.values());
        this.world = new Node(null, start);
        locations.forEach((location, samples) -> {
            var country = nodes.computeIfAbsent(Country.codeOf(location), unused -> new Node(world, start));
            nodes.computeIfAbsent(location, unused -> new Node(country, start)).data = likelihood(location, samples);
        });
        maximise();
    }

    int referenceDay() {
        return referenceDay;
    }

    /** How much faster one variant grows than another, per day, in common. */
    Advantage advantage(int variant, int over) {
        var contrast = new ArrayRealVector(2 * variants);
        contrast.setEntry(variants + variant, 1);
        contrast.setEntry(variants + over, -1);
        return new Advantage(
                world.mode.dotProduct(contrast), Math.sqrt(contrast.dotProduct(world.givenParent.operate(contrast))));
    }

    /** How far the levels of places like this one lie from those above them, as learnt. */
    double spread(String location) {
        return spreads[depthOf(location)];
    }

    /** A location with no samples is one more draw from around its country, or the world. */
    Posterior posterior(String location) {
        var country = Country.codeOf(location);
        var above = country.equals(location) ? new Posterior(world.mode, world.givenParent) : posterior(country);
        var precision = precisions[depthOf(location)];
        var node = nodes.get(location);
        if (node == null) {
            return new Posterior(
                    above.mean,
                    above.covariance.add(MatrixUtils.createRealDiagonalMatrix(
                            precision.map(each -> 1 / each).toArray())));
        }
        var pull = node.givenParent.copy();
        for (int column = 0; column < 2 * variants; column++) {
            pull.setColumnVector(column, pull.getColumnVector(column).mapMultiply(precision.getEntry(column)));
        }
        return new Posterior(
                node.mode, node.givenParent.add(pull.multiply(above.covariance).multiplyTransposed(pull)));
    }

    /** Rounding leaves the matrices a little lopsided, which the decomposition would refuse. */
    static CholeskyDecomposition cholesky(RealMatrix matrix) {
        return new CholeskyDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5), 1, 0);
    }

    /** A place whose samples have stopped still tells of the growth that it saw, unless shares are what is wanted. */
    private LocalLikelihood likelihood(String location, List<Sample> samples) {
        double newest = prior.isForShares
                ? referenceDay
                : samples.get(samples.size() - 1).days().middle();
        return LocalLikelihood.of(
                samples, referenceDay, newest, depthOf(location) == 1 ? prior.halfLifeDays : REGION_HALF_LIFE_DAYS);
    }

    private void maximise() {
        for (int step = 0; step < MOST_STEPS; step++) {
            double before = cost();
            gather(world);
            var steps = new IdentityHashMap<Node, RealVector>();
            scatter(world, new ArrayRealVector(2 * variants), steps);
            double cost = before;
            for (double length = 1; length > 1e-6 && !(cost < before); length /= 2) {
                double part = length;
                steps.forEach((node, whole) -> node.mode = node.before.combine(1, -part, whole));
                cost = cost();
            }
            boolean isLearning = prior.isForShares && step < STEPS_BEFORE_LEARNING + STEPS_THAT_LEARN;
            if (isLearning && step >= STEPS_BEFORE_LEARNING) {
                learnSpread(1);
                learnSpread(2);

            } else if (!isLearning && !(before - cost > 1e-3 * Math.max(1, variants * variants / 4))) {
                return;
            }
        }
    }

    /** Places touch each other only through the one above them, so each passes up what it says of that one. */
    private void gather(Node node) {
        node.children.parallelStream().forEach(this::gather);
        var shape = node.data == null ? null : node.data.shape(node.mode);
        var gradient = node.departure().ebeMultiply(precisions[node.depth]);
        var hessian = shape == null
                ? new double[2 * variants][2 * variants]
                : shape.hessian().getData();
        gradient = shape == null ? gradient : gradient.add(shape.gradient());
        for (var child : node.children) {
            var precision = precisions[child.depth];
            gradient = gradient.add(child.givenParent
                    .operate(child.gradient)
                    .subtract(child.departure())
                    .ebeMultiply(precision));
            for (int i = 0; i < hessian.length; i++) {
                hessian[i][i] += precision.getEntry(i);
                for (int j = 0; j < hessian.length; j++) {
                    hessian[i][j] -= precision.getEntry(i) * child.givenParent.getEntry(i, j) * precision.getEntry(j);
                }
            }
        }
        for (int i = 0; i < hessian.length; i++) {
            hessian[i][i] += precisions[node.depth].getEntry(i);
        }
        node.gradient = gradient;
        node.givenParent =
                cholesky(new Array2DRowRealMatrix(hessian, false)).getSolver().getInverse();
    }

    private void scatter(Node node, RealVector parentStep, Map<Node, RealVector> steps) {
        var step = node.givenParent.operate(node.gradient.add(parentStep.ebeMultiply(precisions[node.depth])));
        node.before = node.mode;
        steps.put(node, step);
        node.children.forEach(child -> scatter(child, step, steps));
    }

    /** Equation 14: MacKay's update, in which a level counts as far as its own sequences have settled it. */
    private void learnSpread(int depth) {
        var squares = new double[variants];
        var settled = new double[variants];
        for (var node : nodes.values()) {
            if (node.depth == depth) {
                double free = 1 - 1.0 / requireNonNull(node.parent).children.size();
                var departure = node.departure();
                for (int k = 0; k < variants; k++) {
                    squares[k] += departure.getEntry(k) * departure.getEntry(k);
                    settled[k] += free * (1 - node.givenParent.getEntry(k, k) * precisions[depth].getEntry(k));
                }
            }
        }
        double guess = prior.countrySd * (depth == 1 ? 1 : REGION_SPREAD);
        double shared = (DoubleStream.of(squares).sum() + GUESS_WEIGHT * guess * guess)
                / (DoubleStream.of(settled).sum() + GUESS_WEIGHT);
        spreads[depth] = Math.sqrt(shared);
        precisions[depth] = precision(
                k -> Math.sqrt((squares[k] + SHARED_WEIGHT * shared) / (settled[k] + SHARED_WEIGHT)),
                LOCAL_GROWTH_SD[depth]);
    }

    private double cost() {
        var costs = Stream.concat(Stream.of(world), nodes.values().stream()).toList().parallelStream()
                .mapToDouble(node -> {
                    var away = node.departure();
                    return away.ebeMultiply(precisions[node.depth]).dotProduct(away) / 2
                            + (node.data == null ? 0 : node.data.cost(node.mode));
                })
                .toArray();
        return DoubleStream.of(costs).sum();
    }

    /** No growth, at the levels of all samples together. */
    private RealVector startingPoint(Collection<List<Sample>> locations) {
        var counts = new double[variants];
        locations.forEach(samples -> samples.forEach(
                sample -> Arrays.setAll(counts, k -> counts[k] + sample.counts().get(k))));
        var logs =
                DoubleStream.of(counts).map(count -> FastMath.log(count + 0.5)).toArray();
        double mean = DoubleStream.of(logs).sum() / variants;
        return new ArrayRealVector(
                IntStream.range(0, 2 * variants)
                        .mapToDouble(i -> i < variants ? logs[i] - mean : 0)
                        .toArray(),
                false);
    }

    private RealVector precision(IntToDoubleFunction levelSd, double growthSd) {
        return new ArrayRealVector(
                IntStream.range(0, 2 * variants)
                        .mapToDouble(i -> i < variants ? levelSd.applyAsDouble(i) : growthSd)
                        .map(sd -> 1 / (sd * sd))
                        .toArray(),
                false);
    }

    private static int depthOf(String location) {
        return Country.codeOf(location).equals(location) ? 1 : 2;
    }
}
