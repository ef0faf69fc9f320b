package org.landfall.model.projection.abc;

import java.util.List;

/** A random model to be fitted. Its prior is uniform on the unit cube. It must be safe to call from many threads. */
public interface Problem {
    int dimensions();

    /**
     * How far one run lies from the data. The same point and seed give the same run. Once the distance is sure to
     * exceed the limit, the run may stop and return any figure above it.
     */
    double distance(List<Double> point, long seed, double limit);
}
