package org.landfall.model.projection;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.landfall.model.projection.abc.Particle;

/** Something of each accepted run, with the runs' weights. */
final class Ensemble<T> {
    private final List<T> runs;
    private final double[] weights;

    Ensemble(List<T> runs, List<Particle> particles) {
        this.runs = runs;
        this.weights = Particle.weights(particles);
    }

    Spread spread(ToDoubleFunction<T> figure) {
        return Spread.of(runs.stream().mapToDouble(figure).toArray(), weights);
    }

    double chance(Predicate<T> event) {
        return IntStream.range(0, weights.length)
                        .filter(i -> event.test(runs.get(i)))
                        .mapToDouble(i -> weights[i])
                        .sum()
                / Arrays.stream(weights).sum();
    }
}
