package org.landfall.connectors.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.landfall.connectors.table.Rows;
import org.landfall.model.BadInputException;
import org.landfall.schemas.place.Places;

/** Tells which of a table's strata hold others, so that nobody is counted twice. Not thread-safe. */
final class StratumTotals {
    /** With fewer parts, or a figure that hardly changes, one stratum may equal the rest by chance. */
    private static final int FEWEST_PARTS = 3;

    private static final int FEWEST_FIGURES = 3;
    private static final double ROUNDING = 0.01;

    private final List<Boolean> isAge;
    private final Map<String, Boolean> totalLabels = new HashMap<>();

    /** @param figures the rows of each fact */
    StratumTotals(Rows table, List<Integer> columns, List<Collection<Strata.Part>> figures, Consumer<String> mention) {
        this.isAge = columns.stream()
                .map(column -> StratumNames.isAge(table.header(), column))
                .toList();
        var first = figures.stream()
                .flatMap(Collection::stream)
                .map(part -> part.entry().subject())
                .findFirst();
        if (first.filter(subject -> !subject.kind().isTravel()).isPresent()) {
            // Carriers aside, any label with the word is a total, and so is Eurostat's T.
            // A country's own name among its provinces is their total. Codes are left alone: BE is also Berlin.
            figures.stream()
                    .flatMap(Collection::stream)
                    .forEach(part -> part.labels()
                            .forEach(label -> totalLabels.computeIfAbsent(
                                    label,
                                    unused -> StratumLabels.isTotal(label)
                                            || label.matches("T|(?i).*\\btotal\\b.*")
                                            || (label.length() > 3
                                                    && Places.find(label)
                                                            .equals(Optional.of(part.entry()
                                                                    .subject()
                                                                    .location()))))));
        }
        findUnnamedTotal(figures, mention);
    }

    boolean isTotal(Strata.Part part) {
        return part.labels().stream().anyMatch(this::isTotal);
    }

    /** A total that is missing gives way to its parts. */
    List<Strata.Part> withoutDoubleCounting(Collection<Strata.Part> all) {
        var rows = all.stream()
                .filter(part -> part.entry().value().isPresent() || !isTotal(part) || all.size() == 1)
                .toList();
        if (rows.isEmpty() || (!isAge.contains(true) && rows.stream().noneMatch(this::isTotal))) {
            return rows.isEmpty() ? List.copyOf(all) : rows;
        }
        var left = rows.stream()
                .filter(part -> rows.stream().noneMatch(other -> holds(other, part, rows)))
                .toList();
        // Totals by age and totals by sex each count everybody, though neither holds the other.
        var cuts =
                left.stream().collect(Collectors.groupingBy(this::totalled, LinkedHashMap::new, Collectors.toList()));
        var largest = Collections.max(
                        cuts.entrySet(),
                        Comparator.comparingDouble(cut -> cut.getValue().stream()
                                .mapToDouble(Strata.Part::amount)
                                .sum()))
                .getKey();
        return left.stream()
                .filter(part ->
                        largest.containsAll(totalled(part)) || totalled(part).containsAll(largest))
                .toList();
    }

    private Set<Integer> totalled(Strata.Part part) {
        return IntStream.range(0, isAge.size())
                .filter(i -> isTotal(part.labels().get(i)))
                .boxed()
                .collect(Collectors.toSet());
    }

    /** In each column the wider row has the same label, a wider one, or one that only totals have, such as the code 00. */
    private boolean holds(Strata.Part wider, Strata.Part part, List<Strata.Part> rows) {
        IntPredicate isWider =
                i -> (isTotal(wider.labels().get(i)) && !isTotal(part.labels().get(i)))
                        || (isAge.get(i)
                                && StratumLabels.isWithin(
                                        part.labels().get(i), wider.labels().get(i)));
        var widerIn = IntStream.range(0, isAge.size()).filter(isWider).findFirst();
        return widerIn.isPresent()
                && IntStream.range(0, isAge.size())
                        .allMatch(i -> isWider.test(i)
                                || wider.labels().get(i).equals(part.labels().get(i))
                                || (!isTotal(part.labels().get(i))
                                        && rows.stream()
                                                .filter(row -> row.labels()
                                                        .get(i)
                                                        .equals(wider.labels().get(i)))
                                                .allMatch(row ->
                                                        isTotal(row.labels().get(widerIn.getAsInt())))));
    }

    private boolean isTotal(String label) {
        return totalLabels.computeIfAbsent(label, StratumLabels::isTotal);
    }

    /** A stratum that always equals all the others together is their total, whatever it is called. */
    private void findUnnamedTotal(List<Collection<Strata.Part>> figures, Consumer<String> mention) {
        var split = figures.stream()
                .filter(rows -> rows.size() > 2
                        && rows.stream().noneMatch(this::isTotal)
                        && rows.stream().anyMatch(part -> part.amount() > 0))
                .toList();
        var sums = new LinkedHashMap<List<String>, List<Strata.Part>>();
        for (var rows : split) {
            var largest = Collections.max(rows, Comparator.comparingDouble(Strata.Part::amount));
            double others = rows.stream().mapToDouble(Strata.Part::amount).sum() - largest.amount();
            if (Math.abs(largest.amount() - others) <= ROUNDING * largest.amount()) {
                sums.computeIfAbsent(largest.labels(), unused -> new ArrayList<>())
                        .add(largest);
            }
        }
        sums.forEach((labels, rows) -> {
            if (rows.size() >= 0.9 * split.size()) {
                var own = labels.stream()
                        .filter(label -> split.get(0).stream()
                                        .filter(part -> part.labels().contains(label))
                                        .count()
                                == 1)
                        .toList();
                boolean isSettled = own.contains("")
                        || (split.get(0).size() > FEWEST_PARTS
                                && rows.stream()
                                                .map(Strata.Part::amount)
                                                .distinct()
                                                .count()
                                        >= FEWEST_FIGURES);
                var name = BadInputException.quoted(String.join(", ", own));
                own.forEach(label -> totalLabels.put(label, isSettled));
                mention.accept(
                        isSettled
                                ? "took the rows of " + name
                                        + " for the total, since they always equal the sum of the others"
                                : "the rows of " + name
                                        + " equal the sum of the others, but were added to them; if they are the total, choose them with where in feeds.yaml");
            }
        });
    }
}
