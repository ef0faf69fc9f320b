package org.landfall.model.growth;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.util.FastMath;

/**
 * How well straight lines in log share fit one location's samples. The parameters are each variant's level on the
 * reference day, and then each variant's growth per day.
 */
final class LocalLikelihood {

    private final int variants;
    private final double[] times;
    private final double[][] counts;

    /** The slope and curvature of the negative log likelihood. */
    record Shape(RealVector gradient, RealMatrix hessian) {}

    private LocalLikelihood(int variants, double[] times, double[][] counts) {
        this.variants = variants;
        this.times = times;
        this.counts = counts;
    }

    /** There must be at least one sample. Their ages count from the day given as the newest. */
    static LocalLikelihood of(List<Sample> samples, int referenceDay, double newest, double halfLifeDays) {
        var counts = samples.stream()
                .map(sample -> {
                    double weight = sample.weight()
                            * FastMath.pow(0.5, (newest - sample.days().middle()) / halfLifeDays);
                    return sample.counts().stream()
                            .mapToDouble(count -> count * weight)
                            .toArray();
                })
                .toArray(double[][]::new);
        return new LocalLikelihood(
                counts[0].length,
                samples.stream()
                        .mapToDouble(sample -> sample.days().middle() - referenceDay)
                        .toArray(),
                counts);
    }

    double cost(RealVector parameters) {
        double cost = 0;
        for (int i = 0; i < times.length; i++) {
            var shares = shares(parameters, times[i]);
            for (int k = 0; k < variants; k++) {
                cost -= counts[i][k] > 0 ? counts[i][k] * FastMath.log(Math.max(shares[k], Double.MIN_NORMAL)) : 0;
            }
        }
        return cost;
    }

    Shape shape(RealVector parameters) {
        var gradient = new double[2 * variants];
        var hessian = new double[2 * variants][2 * variants];
        for (int i = 0; i < times.length; i++) {
            double time = times[i];
            double size = 0;
            for (double count : counts[i]) {
                size += count;
            }
            var shares = shares(parameters, time);
            for (int k = 0; k < variants; k++) {
                double surplus = size * shares[k] - counts[i][k];
                gradient[k] += surplus;
                gradient[variants + k] += surplus * time;
                for (int j = 0; j <= k; j++) {
                    double information = size * shares[k] * ((j == k ? 1 : 0) - shares[j]);
                    hessian[k][j] += information;
                    hessian[k][variants + j] += information * time;
                    hessian[variants + k][variants + j] += information * time * time;
                }
            }
        }
        for (int k = 0; k < variants; k++) {
            for (int j = 0; j <= k; j++) {
                hessian[j][k] = hessian[k][j];
                hessian[variants + j][variants + k] = hessian[variants + k][variants + j];
                hessian[j][variants + k] =
                        hessian[variants + j][k] = hessian[variants + k][j] = hessian[k][variants + j];
            }
        }
        return new Shape(new ArrayRealVector(gradient, false), new Array2DRowRealMatrix(hessian, false));
    }

    private double[] shares(RealVector parameters, double time) {
        var logs = new double[variants];
        Arrays.setAll(logs, k -> parameters.getEntry(k) + parameters.getEntry(variants + k) * time);
        return normalised(logs);
    }

    /** Turns logarithms of any scale into shares that add up to 1, in place. */
    static double[] normalised(double[] logs) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            largest = Math.max(largest, log);
        }
        double total = 0;
        for (int k = 0; k < logs.length; k++) {
            logs[k] = logs[k] == largest ? 1 : FastMath.exp(logs[k] - largest);
            total += logs[k];
        }
        for (int k = 0; k < logs.length; k++) {
            logs[k] /= total;
        }
        return logs;
    }
}
