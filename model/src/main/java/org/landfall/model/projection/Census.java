package org.landfall.model.projection;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** A population by age, from the narrowest groups that are given. */
final class Census {
    private final Map<AgeGroup, Double> people = new TreeMap<>();

    Census(Map<AgeGroup, Double> population) {
        AgeGroup.narrowest(population.keySet(), "population")
                .forEach(group -> people.put(group, requireNonNull(population.get(group))));
    }

    List<AgeGroup> groups() {
        return List.copyOf(people.keySet());
    }

    double total() {
        return in(new AgeGroup(0, AgeGroup.OLDEST));
    }

    double in(AgeGroup ages) {
        return people.entrySet().stream()
                .mapToDouble(group -> group.getValue() * group.getKey().fractionIn(ages))
                .sum();
    }

    /** The mean, over the people of some ages, of a figure that is given for other groups. */
    double mean(AgeGroup ages, List<AgeGroup> parts, ToDoubleFunction<AgeGroup> figure) {
        double sum = 0;
        for (var part : parts) {
            var both = new AgeGroup(Math.max(ages.youngest(), part.youngest()), Math.min(ages.oldest(), part.oldest()));
            if (both.youngest() <= both.oldest()) {
                sum += in(both) * figure.applyAsDouble(part);
            }
        }
        return sum / in(ages);
    }
}
