package org.landfall.benchmarks;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One workload's measurements, in the order they were made. Each also goes to standard error at once. */
final class Figures {
    private final Map<String, Double> figures = new LinkedHashMap<>();

    double note(String measure, double figure) {
        System.err.println(measure + ": " + text(figure));
        figures.put(measure, figure);
        return figure;
    }

    /** In Markdown, with a column for each workload. */
    static String table(Map<String, Figures> columns) {
        var rows = columns.values().stream()
                .map(column -> column.figures)
                .sorted(Comparator.comparingInt(column -> -column.size()))
                .flatMap(column -> column.keySet().stream())
                .distinct()
                .map(measure -> columns.values().stream()
                        .map(column -> text(column.figures.get(measure)))
                        .collect(Collectors.joining(" | ", "| " + measure + " | ", " |")));
        return "| Measure | " + String.join(" | ", columns.keySet()) + " |\n|---|" + "---:|".repeat(columns.size())
                + "\n" + rows.collect(Collectors.joining("\n"));
    }

    static String text(@Nullable Double figure) {
        return figure == null ? "" : String.format(Locale.ROOT, figure < 10 ? "%.2f" : "%,.0f", figure);
    }
}
