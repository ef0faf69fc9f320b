package org.landfall.connectors.layout;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Preview;
import org.landfall.connectors.table.Rows;
import org.landfall.model.Words;
import org.landfall.model.fact.Kind;

/** What a table that could not be read lacks, and the entry for {@code feeds.yaml} that would supply it. */
public final class FeedProposal {
    public static final String BLANK = "FILL_IN";

    /** By kind, the words that suggest it in the name of a column or of the file. */
    private static final Map<Kind, String> HINTS = new EnumMap<>(Map.of(
            Kind.ADMISSIONS,
            "hosp|admis|admit",
            Kind.SEQUENCES,
            "varian|lineage|clade|sequen",
            Kind.MOBILITY,
            "travel|passeng|arriv|mobil|flight|visitor",
            Kind.SEATS,
            "seat",
            Kind.CASES,
            "case",
            Kind.PREVALENCE,
            "preval"));

    private final Rows table;
    private final Columns columns;
    private final boolean hasVariantColumns;
    private final Kind kind;
    private final List<Column> missing;

    public FeedProposal(Rows table, Mapping mapping) {
        this.table = table;
        this.columns = new Columns(table, mapping);
        this.hasVariantColumns = !columns.has(Column.VARIANT)
                && !WideTable.ofVariants(columns, table.preview(), new ArrayList<>())
                        .isEmpty();
        boolean isMatrix =
                !WideTable.ofRoutes(columns, 0, table.places()::couldName).isEmpty();
        this.kind = isMatrix ? Kind.MOBILITY : hasVariantColumns ? Kind.SEQUENCES : likeliestKind();
        this.missing = Layout.missingFor(kind, columns).stream()
                .filter(column -> isMatrix
                        ? column == Column.DATE
                        : !hasVariantColumns || column == Column.DATE || column == Column.LOCATION)
                .toList();
    }

    /** Whether a line reads as the names of columns: it has several, and no dates or figures. */
    public static boolean isHeader(Header header) {
        var names = header.names().stream().filter(name -> !name.isEmpty()).toList();
        return names.size() >= 2
                && 2 * names.size() > header.names().size()
                && names.stream()
                        .noneMatch(name -> name.length() > 80 || name.matches("[\\d.,% -]+") || Preview.isDate(name));
    }

    /** Prose has commas too, but no column of figures or dates. */
    public boolean isTable() {
        return table.header()
                .columns()
                .anyMatch(column -> table.preview().isDates(column)
                        || (table.preview().isNumeric(column) && table.preview().fraction(column, cell -> true) > 0.5));
    }

    /** The columns that it has, and what it lacks. */
    public String describe() {
        return "its columns are "
                + String.join(", ", table.header().names().stream().limit(30).toList())
                + (table.header().names().size() > 30 ? " and more" : "")
                + (missing.isEmpty()
                        ? ""
                        : "; for " + Words.of(kind) + " it also needs "
                                + missing.stream()
                                        .map(column -> column == Column.DATE
                                                ? "a date (or start_date and end_date)"
                                                : column.label())
                                        .collect(Collectors.joining(" and ")));
    }

    /** Guesses are filled in, with the other choices in a comment. What only the user can know is left blank. */
    public String entry(String fileName) {
        var id = fileName.replaceFirst("\\..*", "")
                .replaceAll("[^A-Za-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        var settings = new ArrayList<>(List.of(
                "- id: " + (id.isEmpty() ? "table" : id.substring(0, Math.min(id.length(), 64))),
                "  path: " + yaml(fileName)));
        var named = new ArrayList<String>();
        var taken = new HashSet<Integer>();
        for (var column : missing) {
            var choices = choicesFor(column)
                    .filter(index -> !taken.contains(index))
                    .boxed()
                    .toList();
            if (!choices.isEmpty()) {
                taken.add(choices.get(0));
                var names = choices.stream()
                        .map(index -> yaml(table.header().names().get(index)))
                        .toList();
                named.add("    " + column.label() + ": " + names.get(0) + "  # a guess"
                        + remark(column, names.subList(1, names.size())));
            } else if (column == Column.DATE) {
                settings.add("  start_date: " + BLANK + "  # the first day that the figures cover, as 2021-03-01");
                settings.add("  end_date: " + BLANK + "  # and the last");
            } else if (Column.figures(kind).contains(column)) {
                named.add("    " + column.label() + ": " + BLANK + "  # the column that holds it");
            } else {
                settings.add("  " + column.label() + ": " + BLANK + "  # the one that every row is about"
                        + (column.holdsPlaces() ? ", such as BE or US-NY" : ""));
            }
        }
        if (!named.isEmpty()) {
            settings.add("  columns:");
            settings.addAll(named);
        }
        return String.join("\n", settings);
    }

    private String remark(Column column, List<String> others) {
        var otherKinds = column == Column.ADMISSIONS
                ? "; if these are not new admissions, write cases or prevalence for the name on the left"
                : "";
        return (others.isEmpty() ? "" : "; or " + Words.list(others)) + otherKinds;
    }

    private IntStream choicesFor(Column column) {
        var preview = table.preview();
        var free = table.header()
                .columns()
                .filter(index -> !columns.isTaken(index)
                        && Column.LOCATION
                                .candidatesIn(table.header())
                                .noneMatch(place -> place == index && !column.holdsPlaces()));
        if (column == Column.DATE) {
            return free.filter(preview::isDates);
        } else if (column.holdsPlaces()) {
            var hint = column == Column.ORIGIN
                    ? "orig|from|source|dep"
                    : column == Column.DESTINATION ? "dest|to|arr" : "";
            var other = column == Column.ORIGIN ? "dest|arr" : column == Column.DESTINATION ? "orig|source|dep" : "$^";
            return hintedFirst(
                    free.filter(index ->
                            preview.fraction(index, table.places()::couldName) >= 0.5 && !mentions(index, other)),
                    hint);
        } else if (column == Column.VARIANT) {
            return hintedFirst(
                    free.filter(index -> !preview.isNumeric(index)
                            && !preview.isDates(index)
                            && !StratumNames.isStratum(table.header(), index)),
                    "varian|lineage|clade|strain");
        }
        return hintedFirst(
                free.filter(index -> preview.isNumeric(index)
                        && !StratumNames.isStratum(table.header(), index)
                        && !mentions(index, "rate|incidence|inzidenz|per.?100|fips")),
                HINTS.getOrDefault(kind, "") + "|value|count");
    }

    private IntStream hintedFirst(IntStream choices, String hint) {
        return choices.boxed()
                .sorted(Comparator.comparing(index -> !mentions(index, hint)))
                .mapToInt(index -> index);
    }

    /** The kind that it has the most telling columns of; or else the one that its words suggest. */
    private Kind likeliestKind() {
        if (columns.has(Column.ORIGIN) || columns.has(Column.DESTINATION)) {
            return columns.has(Column.SEATS) && !columns.has(Column.TRAVELLERS) ? Kind.SEATS : Kind.MOBILITY;
        } else if (columns.has(Column.VARIANT)) {
            return Kind.SEQUENCES;
        }
        var words =
                String.join(" ", table.header().names()) + " " + table.name().replaceFirst(".*[/\\\\]", "");
        return HINTS.keySet().stream()
                .filter(each ->
                        each != Kind.SEQUENCES && Column.figures(each).stream().anyMatch(columns::has))
                .findFirst()
                .or(() -> HINTS.entrySet().stream()
                        .filter(hint -> contains(words, hint.getValue()))
                        .map(Map.Entry::getKey)
                        .findFirst())
                .orElse(Kind.ADMISSIONS);
    }

    private boolean mentions(int column, String hint) {
        return contains(table.header().names().get(column), hint);
    }

    private static boolean contains(String text, String pattern) {
        return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(text).find();
    }

    /** JSON's strings are YAML's too, so a name stays one name whatever it holds. */
    private static String yaml(String text) {
        return JsonNodeFactory.instance.textNode(text).toString();
    }
}
