package org.landfall.connectors.layout;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Preview;
import org.landfall.model.Words;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Value;
import org.landfall.schemas.place.Places;

/** The figures of a table that has a column for each variant, or for each end of a route. */
final class WideTable {
    private static final Pattern VARIANT = Pattern.compile(
            "(?i)(?:[A-Z]{1,3}(?:\\.\\d+)+|(?-i:X[A-Z]{2})|[12]\\d[A-Z]|alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|omicron|recombinants?)(?:\\b|_).*|[A-Z]{1,3}(?:\\.\\d+)+");
    private static final Pattern OTHER = Pattern.compile("(?i)others?|unassigned");
    private static final Pattern COUNT =
            Pattern.compile("(?i)(.+?)[ _]+\\(?(?:count|counts|n|sequences)\\)?|(?:n|count)_(.+)");
    private static final Pattern PERCENT =
            Pattern.compile("(?i)(.+?)(?:[ _]+\\(?(?:percent|percentage|pct)\\)?| *\\(?%\\)?)|(?:pct|percent)_(.+)");

    /** Columns of numbers that stand beside variants without being one. */
    private static final Pattern NO_VARIANT = Pattern.compile(
            "(?i)|n|sum|all|.*\\b(id|fips|index|unnamed|row|version|quarter|total|sequenced|samples?|deaths|tests|lower|upper|ci|lat|lon|latitude|longitude|incomplete)\\b.*");

    private WideTable() {}

    /** Empty unless the columns are variants. */
    static List<Measure> ofVariants(Columns columns, Preview preview, List<String> inferences) {
        var header = columns.header();
        var named = columns.mapping().variantColumns();
        var free = header.columns()
                .filter(index -> named.isEmpty()
                        ? !columns.isTaken(index) && !StratumNames.isStratum(header, index)
                        : named.contains(header.names().get(index)))
                .boxed()
                .toList();
        var counts = headings(COUNT, free, header);
        var percents = headings(PERCENT, free, header);
        var headings = new TreeMap<>(
                counts.size() >= 2
                        ? counts
                        : percents.size() >= 2 ? percents : headings(Pattern.compile("(.*)"), free, header));
        if (named.isEmpty()) {
            headings.entrySet()
                    .removeIf(column -> !isVariant(column.getValue())
                            && (NO_VARIANT
                                            .matcher(String.join(" ", header.words(column.getKey())))
                                            .matches()
                                    || (preview.size() > 0 && !preview.isNumeric(column.getKey()))));
            long known = headings.values().stream()
                    .filter(name -> VARIANT.matcher(name).matches())
                    .count();
            boolean hasOther = headings.values().stream()
                    .anyMatch(name -> OTHER.matcher(name).matches());
            if (headings.size() < 2 || (known == 0 && !hasOther) || (!hasOther && 2 * known < headings.size())) {
                return List.of();
            }
        }
        double whole = counts.size() >= 2
                ? 0
                : percents.size() >= 2 || Boolean.TRUE.equals(columns.mapping().percent())
                        ? 100
                        : whole(headings.keySet(), columns, preview);
        inferences.add("read a column for each variant, as "
                + (whole == 0 ? "counts" : whole == 1 ? "proportions" : "percentages") + ": "
                + Words.list(headings.values()));
        return headings.entrySet().stream()
                .map(column -> new Measure(Kind.SEQUENCES, column.getKey(), column.getValue(), row -> {
                    var total =
                            Cells.count(row, columns.index(Column.TOTAL_COUNT)).orElse(null);
                    return whole == 0
                            ? Cells.count(row, column.getKey()).map(count -> Value.count(count, total))
                            : Cells.fraction(row, column.getKey(), whole == 100)
                                    .map(share -> Value.proportion(share, total));
                }))
                .toList();
    }

    /** Empty unless all but a few of the columns beside the one of places are named for places themselves. */
    static List<Measure> ofRoutes(Columns columns, int places, Predicate<String> isPlace) {
        var header = columns.header();
        var free = header.columns()
                .filter(index -> index != places
                        && !header.names().get(index).isEmpty()
                        && !Places.isGroup(header.names().get(index)))
                .filter(index ->
                        !columns.isTaken(index) || header.names().get(index).equals("TO"))
                .boxed()
                .toList();
        long known = free.stream()
                .filter(index -> isPlace.test(header.names().get(index)))
                .count();
        return known < 2 || known < 0.8 * free.size()
                ? List.of()
                : free.stream()
                        .map(index -> new Measure(
                                Kind.MOBILITY, index, header.names().get(index), row -> Cells.travellers(row, index)))
                        .toList();
    }

    private static boolean isVariant(String name) {
        return VARIANT.matcher(name).matches() || OTHER.matcher(name).matches();
    }

    /** What each row's figures are out of: 1, 100, or 0 for counts. */
    private static double whole(Set<Integer> variants, Columns columns, Preview preview) {
        if (variants.stream().flatMap(preview::cells).anyMatch(cell -> cell.endsWith("%"))) {
            return 100;
        }
        var sums = IntStream.range(0, preview.size())
                .mapToDouble(row -> variants.stream()
                        .mapToDouble(column -> preview.number(row, column))
                        .filter(Double::isFinite)
                        .sum())
                .filter(sum -> sum > 0)
                .summaryStatistics();
        boolean areWhole =
                variants.stream().flatMapToDouble(preview::numbers).allMatch(figure -> figure == Math.rint(figure));
        if (!areWhole) {
            return sums.getMax() <= 1.05 ? 1 : sums.getMax() <= 105 ? 100 : 0;
        }
        boolean isTotalHundred =
                preview.numbers(columns.index(Column.TOTAL_COUNT)).anyMatch(total -> total == 100);
        return sums.getCount() > 2 && sums.getMin() >= 98 && sums.getMax() <= 102 && !isTotalHundred ? 100 : 0;
    }

    private static Map<Integer, String> headings(Pattern pattern, List<Integer> columns, Header header) {
        var headings = new HashMap<Integer, String>();
        for (int column : columns) {
            var name = pattern.matcher(header.names().get(column));
            if (name.matches()) {
                headings.put(
                        column,
                        Normalizer.normalize(
                                name.group(name.group(1) == null ? 2 : 1).strip(), Normalizer.Form.NFC));
            }
        }
        return headings;
    }
}
