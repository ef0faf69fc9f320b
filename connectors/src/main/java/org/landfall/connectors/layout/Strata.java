package org.landfall.connectors.layout;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.Row;
import org.landfall.connectors.table.Rows;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.model.series.Medians;

/**
 * Adds up the rows of a table that are parts of one figure, such as its provinces or carriers. A published total stands in
 * place of its parts. Not thread-safe.
 */
public final class Strata {
    /** A stratum is missed, rather than zero, if it has rows this often and they are usually this large. */
    private static final double USUALLY = 0.8;

    private static final double LEAST_MISSED = 10;

    private final Rows table;
    private final List<Integer> columns;
    private final Findings findings;
    private final Map<List<String>, List<String>> labels = new HashMap<>();
    private final SortedMap<Subject, SortedMap<Days, Map<Version, Part>>> parts = new TreeMap<>();
    private final Repeats repeats = new Repeats();

    private record Version(List<String> labels, @Nullable Instant reportedAt) {}

    /** One stratum's row. */
    record Part(List<String> labels, Entry entry, long line) {
        double amount() {
            return entry.value().map(Value::amount).orElse(0.0);
        }
    }

    public Strata(Rows table, List<Integer> columns, Findings findings) {
        this.table = table;
        this.columns = columns;
        this.findings = findings;
    }

    /** Where only one province has rows, it is not the country that the table gives. */
    public void mentionSoleSubdivision() {
        for (int column : columns) {
            var names = table.preview().cells(column).distinct().limit(2).toList();
            if (StratumNames.isSubdivision(table.header(), column)
                    && names.size() == 1
                    && !StratumLabels.isTotal(names.get(0))
                    && table.preview().isWhole()) {
                mention("every row is of " + BadInputException.quoted(names.get(0))
                        + ", but stands for the whole country; pass --country to read it as a subdivision");
            }
        }
    }

    public void add(Entry entry, Row row) {
        var own = labels.computeIfAbsent(columns.stream().map(row::text).toList(), same -> same);
        var earlier = parts.computeIfAbsent(entry.subject(), unused -> new TreeMap<>())
                .computeIfAbsent(entry.period(), unused -> new LinkedHashMap<>())
                .putIfAbsent(new Version(own, entry.reportedAt()), new Part(own, entry, row.line()));
        if (earlier != null) {
            repeats.add(earlier.line, row.line());
            if (!earlier.entry.equals(entry)) {
                findings.add(Findings.BadRow.conflict(
                        row.source(),
                        row.line(),
                        row.source() + ":" + earlier.line,
                        entry.subject() + " for " + entry.period(),
                        entry.value().map(Value::amount).orElse(0.0)));
            }
        }
    }

    /** The rows that are for the same stratum as another. */
    public Repeats repeats() {
        return repeats;
    }

    /** Gives each sum to the action, with the line of one of its rows. */
    public void forEachSum(ObjLongConsumer<Entry> action) {
        var totals = new StratumTotals(
                table,
                columns,
                parts.values().stream()
                        .flatMap(periods -> periods.values().stream())
                        .map(Map::values)
                        .toList(),
                this::mention);
        var denominators = denominators(totals);
        var differing = new TreeSet<Integer>();
        parts.forEach((subject, periods) -> {
            var expected = subject.kind() == Kind.ADMISSIONS || subject.kind() == Kind.CASES
                    ? usualStrata(periods.values())
                    : Set.<List<String>>of();
            periods.forEach((period, versions) -> {
                // A revision may be of one stratum alone, so the others keep their latest figures.
                var standing = new LinkedHashMap<List<String>, Part>();
                var moments = versions.values().stream()
                        .collect(Collectors.groupingBy(
                                part -> requireNonNullElse(part.entry.reportedAt(), Instant.MIN),
                                TreeMap::new,
                                Collectors.toList()));
                for (var revised : moments.values()) {
                    revised.forEach(part -> standing.put(part.labels, part));
                    if (revised.stream().noneMatch(totals::isTotal)
                            && standing.values().stream()
                                            .filter(part -> !totals.isTotal(part))
                                            .count()
                                    > revised.size()) {
                        standing.values()
                                .removeIf(totals::isTotal); // It was the total of figures that have since changed.
                    }
                    var counted = totals.withoutDoubleCounting(standing.values());
                    IntStream.range(0, columns.size())
                            .filter(i -> standing.keySet().stream()
                                            .map(own -> own.get(i))
                                            .distinct()
                                            .count()
                                    > 1)
                            .forEach(i -> differing.add(columns.get(i)));
                    boolean isWhole = counted.stream().anyMatch(totals::isTotal)
                            || standing.keySet().containsAll(expected);
                    var value = isWhole
                            ? sum(counted, denominators.get(new Sample(subject.location(), period)))
                            : Optional.<Value>empty();
                    if (value.isEmpty()
                            && counted.stream()
                                    .anyMatch(part -> part.entry.value().isPresent())) {
                        findings.mention(
                                table.name() + ": took a sum as unknown where one of its parts is missing",
                                subject.location() + " " + period);
                    }
                    action.accept(
                            new Entry(subject, period, revised.get(0).entry.reportedAt(), value), revised.get(0).line);
                }
            });
        });
        if (!differing.isEmpty()) {
            mention("added up the rows that differ in "
                    + Words.list(
                            differing.stream().map(table.header().names()::get).toList())
                    + ", counting any total once");
        }
    }

    private record Sample(String location, Days period) {}

    /** A variant has no row in a stratum that did not find it, but that stratum's sequences are in its total all the same. */
    private Map<Sample, Double> denominators(StratumTotals totals) {
        var byStratum = new HashMap<Sample, Map<List<String>, Part>>();
        parts.forEach((subject, periods) -> periods.forEach((period, versions) -> versions.values().stream()
                .filter(part -> part.entry.reportedAt() == null
                        && part.entry.value().map(Value::total).isPresent())
                .forEach(part -> byStratum
                        .computeIfAbsent(new Sample(subject.location(), period), unused -> new LinkedHashMap<>())
                        .putIfAbsent(part.labels, part))));
        var denominators = new HashMap<Sample, Double>();
        byStratum.forEach((sample, strata) -> denominators.put(
                sample,
                totals.withoutDoubleCounting(strata.values()).stream()
                        .mapToDouble(
                                part -> part.entry.value().map(Value::total).orElse(0.0))
                        .sum()));
        return denominators;
    }

    private static Set<List<String>> usualStrata(Collection<Map<Version, Part>> periods) {
        var byStratum = periods.stream()
                .flatMap(versions -> versions.values().stream())
                .collect(Collectors.groupingBy(Part::labels));
        byStratum
                .values()
                .removeIf(own ->
                        own.stream().map(part -> part.entry.period()).distinct().count() < USUALLY * periods.size()
                                || Medians.of(own.stream().mapToDouble(Part::amount)) < LEAST_MISSED);
        byStratum.keySet().removeIf(own -> own.stream().anyMatch(StratumLabels::isTotal));
        return byStratum.keySet();
    }

    /** Missing if any part is, since a sum without it would be too low. A suppressed part counts as half its threshold. */
    private Optional<Value> sum(List<Part> counted, @Nullable Double denominator) {
        if (counted.stream()
                .anyMatch(part ->
                        part.entry.value().filter(value -> !value.isRetracted()).isEmpty())) {
            return counted.stream().allMatch(part -> part.entry.value().equals(Optional.of(Value.RETRACTED)))
                    ? Optional.of(Value.RETRACTED)
                    : Optional.empty();
        }
        var values =
                counted.stream().map(part -> part.entry.value().orElseThrow()).toList();
        boolean hasTotals = values.stream().allMatch(value -> value.total() != null);
        if (values.size() == 1
                && (denominator == null || denominator.equals(values.get(0).total()))) {
            return Optional.of(values.get(0));
        } else if (values.stream().allMatch(value -> value.form() == Value.Form.SUPPRESSED)) {
            return Optional.of(Value.suppressedBelow(
                    values.stream().mapToDouble(Value::amount).sum()));
        } else if (!hasTotals && values.stream().anyMatch(value -> value.form() == Value.Form.PROPORTION)) {
            throw new BadInputException(
                            "this row and line " + counted.get(0).line
                                    + " give proportions for parts of one place, which cannot be added up; add a total_count column, or choose one part with where in feeds.yaml")
                    .at(table.name() + ":" + counted.get(counted.size() - 1).line);
        }
        double amount = values.stream()
                .mapToDouble(value -> value.amount()
                        * switch (value.form()) {
                            case SUPPRESSED -> 0.5;
                            case PROPORTION -> requireNonNull(value.total());
                            default -> 1.0;
                        })
                .sum();
        double total = Math.max(
                values.stream()
                        .mapToDouble(value -> requireNonNullElse(value.total(), 0.0))
                        .sum(),
                requireNonNullElse(denominator, 0.0));
        return Optional.of(hasTotals ? Value.count(Math.min(amount, total), total) : Value.count(amount));
    }

    private void mention(String text) {
        findings.mention(table.name() + ": " + text);
    }
}
