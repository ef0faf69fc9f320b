package org.landfall.connectors.layout;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Preview;
import org.landfall.connectors.table.Row;
import org.landfall.connectors.table.Rows;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.schemas.place.Places;
import org.landfall.schemas.place.Subdivisions;

/** What a table of counts holds, and how each of its rows becomes facts. Immutable once it is built. */
public final class Layout {
    private final Columns columns;
    private final Periods periods;
    private final List<String> inferences = new ArrayList<>();
    private final List<Measure> measures;

    /** In a matrix, the column that names one end of each row's routes. */
    private int matrixPlaces = Header.ABSENT;

    private Layout(Columns columns, Periods periods, Preview preview, Predicate<String> isPlace) {
        this.columns = columns;
        this.periods = periods;
        this.measures = measures(preview, isPlace);
    }

    /** Whether a table with this header may hold facts. */
    public static boolean fits(Header header, Mapping mapping) {
        var columns = new Columns(header, mapping);
        return !new Layout(columns, new Periods(columns), Preview.NONE, text -> true)
                .kinds()
                .isEmpty();
    }

    public static Layout of(Rows table, Mapping mapping) {
        var columns = new Columns(table, mapping);
        return new Layout(columns, Periods.of(columns, table), table.preview(), table.places()::couldName);
    }

    /** Empty if the table is of no known kind. A table with both travellers and seats is of two. */
    public List<Kind> kinds() {
        return measures.stream().map(Measure::kind).distinct().toList();
    }

    /** Which column was taken for what. */
    public String describe() {
        return used().map(columns::describe).collect(Collectors.joining(", "));
    }

    /** Whether its figures are running totals, as the settings or their column's name say. */
    public boolean isCumulative(Kind kind) {
        return requireNonNullElse(
                columns.mapping().cumulative(),
                measures.stream()
                        .anyMatch(measure ->
                                measure.kind() == kind && LongNames.isCumulative(columns.header(), measure.column())));
    }

    /** The columns that are not read, and so may tell apart two rows for one fact. */
    public IntStream unread() {
        var read = Stream.concat(used().map(columns::index), measures.stream().map(Measure::column))
                .collect(Collectors.toSet());
        return columns.header().columns().filter(index -> !read.contains(index) && index != matrixPlaces);
    }

    /** Those of them whose rows are parts of one figure. */
    public List<Integer> strata(Rows table) {
        var header = columns.header();
        var named = columns.mapping().sumOver().stream().map(header::find).toList();
        var airports = Stream.of(Column.ORIGIN, Column.DESTINATION)
                .flatMapToInt(column -> column.candidatesIn(header))
                .boxed()
                .toList();
        int subdivision = new RowPlaces(columns, table).subdivision();
        return unread().filter(index -> index != subdivision
                        && (named.contains(index) || airports.contains(index) || StratumNames.isStratum(header, index)))
                .boxed()
                .toList();
    }

    /** Settles what the table leaves open, says what was inferred, and returns what gives each row's entries to an action. */
    public BiConsumer<Row, Consumer<Entry>> reader(Rows table, Findings findings) {
        refuseRepeatedNames(table);
        settlePlaces(table);
        inferences.forEach(inference -> findings.mention(table.name() + ": " + inference));
        var places = new RowPlaces(columns, table);
        var readers = measures.stream()
                .map(measure -> measure.kind() == Kind.POPULATIONS
                        ? (Function<Row, Days>) row -> Report.TIMELESS
                        : periods.reader(periodDays(measure, table, findings)))
                .toList();
        return (row, action) -> {
            if (columns.mapping().wants(row)) {
                for (int i = 0; i < measures.size(); i++) {
                    entry(measures.get(i), row, places, readers.get(i)).ifPresent(action);
                }
            }
        };
    }

    /** What a table would still need to be of a kind, by the labels of the columns. */
    static List<Column> missingFor(Kind kind, Columns columns) {
        var missing = new ArrayList<>(Column.subject(kind).stream()
                .filter(column -> !columns.has(column))
                .toList());
        if (kind != Kind.POPULATIONS && new Periods(columns).used().isEmpty()) {
            missing.add(Column.DATE);
        }
        if (Column.figures(kind).stream().noneMatch(columns::has)) {
            missing.add(Column.figures(kind).get(0));
        }
        return missing;
    }

    private List<Measure> measures(Preview preview, Predicate<String> isPlace) {
        var dated = Stream.of(Kind.values())
                .filter(kind ->
                        kind != Kind.POPULATIONS && missingFor(kind, columns).isEmpty())
                .toList();
        var table = new LongTable(columns, preview, inferences);
        if (!dated.isEmpty() && columns.mapping().variantColumns().isEmpty()) {
            return dated.stream().map(table::measure).toList();
        }
        // A population beside other figures is a detail of that table, and one by age belongs to a projection.
        if (missingFor(Kind.POPULATIONS, columns).isEmpty()
                && columns.header().find("age_group", "age") == Header.ABSENT
                && !columns.has(Column.DATE)) {
            return List.of(table.measure(Kind.POPULATIONS));
        } else if (periods.used().isEmpty() || columns.has(Column.VARIANT)) {
            return List.of();
        }
        var variants =
                columns.has(Column.LOCATION) ? WideTable.ofVariants(columns, preview, inferences) : List.<Measure>of();
        return variants.isEmpty() ? matrix(preview, isPlace) : variants;
    }

    private List<Measure> matrix(Preview preview, Predicate<String> isPlace) {
        int places = Stream.of(Column.ORIGIN, Column.DESTINATION, Column.LOCATION)
                .mapToInt(columns::index)
                .filter(index -> index != Header.ABSENT)
                .findFirst()
                .orElse(0);
        var routes = WideTable.ofRoutes(
                columns,
                places,
                text -> isPlace.test(text)
                        && (preview.size() > 0
                                || Places.find(text).isPresent()
                                || Subdivisions.find("US", text).isPresent()));
        if (routes.isEmpty() || (preview.size() > 0 && preview.fraction(places, isPlace) < 0.5)) {
            return List.of();
        }
        matrixPlaces = places;
        inferences.add("read it as a matrix of travellers, from "
                + (hasOriginsInRows() ? "each row's place to each column's" : "each column's place to each row's"));
        return routes;
    }

    private boolean hasOriginsInRows() {
        return matrixPlaces != columns.index(Column.DESTINATION);
    }

    private Stream<Column> used() {
        boolean isWide =
                measures.stream().anyMatch(measure -> !measure.heading().isEmpty());
        var ofKinds = kinds().stream()
                .flatMap(kind -> Stream.of(
                                Column.subject(kind),
                                kind == Kind.POPULATIONS ? List.<Column>of() : periods.used(),
                                isWide ? List.<Column>of() : Column.figures(kind),
                                kind == Kind.SEQUENCES ? List.of(Column.TOTAL_COUNT) : List.<Column>of())
                        .flatMap(List::stream));
        return Stream.concat(ofKinds, Stream.of(Column.REPORTED_AT, Column.RETRACTED))
                .filter(columns::has)
                .distinct();
    }

    private void refuseRepeatedNames(Rows table) {
        var header = columns.header();
        used().mapToInt(columns::index)
                .filter(index -> index != Header.ABSENT && header.isRepeated(index))
                .findFirst()
                .ifPresent(index -> {
                    throw new BadInputException("two columns are named "
                                    + BadInputException.quoted(header.names().get(index)) + "; rename or remove one")
                            .at(table.name());
                });
    }

    private void settlePlaces(Rows table) {
        var indices = IntStream.concat(
                        used().filter(Column::holdsPlaces).mapToInt(columns::index), IntStream.of(matrixPlaces))
                .filter(index -> index != Header.ABSENT)
                .distinct()
                .boxed()
                .toList();
        var headings = measures.stream()
                .filter(measure -> matrixPlaces != Header.ABSENT)
                .map(Measure::heading);
        table.places()
                .settle(
                        Stream.concat(indices.stream().flatMap(table.preview()::cells), headings)
                                .collect(Collectors.toSet()),
                        // These are the columns of the US variant nowcast hub, whose locations are states.
                        columns.header().hasAll("target_date", "clade")
                                ? "state"
                                : indices.stream()
                                        .flatMap(index -> columns.header().words(index).stream())
                                        .collect(Collectors.joining(" ")));
    }

    /** A figure that is called weekly but given every day is a rolling sum. */
    private int periodDays(Measure measure, Rows table, Findings findings) {
        var stated = columns.mapping().periodDays();
        var header = columns.header();
        if (stated != null
                || !periods.used().equals(List.of(Column.DATE))
                || !measure.heading().isEmpty()
                || isCumulative(measure.kind())) {
            return requireNonNullElse(stated, 1);
        }
        int days = LongNames.window(header, measure.column())
                .orElseGet(() -> LongNames.isWeekly(header, measure.column()) && hasDaysInARow(table) ? 7 : 1);
        if (days > 1) {
            findings.mention(table.name() + ": read "
                    + BadInputException.quoted(header.names().get(measure.column())) + " as sums over the " + days
                    + " days up to each date");
        }
        return days;
    }

    private boolean hasDaysInARow(Rows table) {
        var days = new BitSet();
        table.forEachQuietly(
                row -> days.set(row.days(columns.index(Column.DATE)).last()));
        return days.stream().anyMatch(day -> days.nextClearBit(day) - day >= 4);
    }

    /** Empty, with a mention, if the row is an aggregate or has no day. */
    private Optional<Entry> entry(Measure measure, Row row, RowPlaces places, Function<Row, Days> period) {
        var kind = measure.kind();
        var subject = kind.isTravel()
                ? route(measure, row)
                : places.of(row)
                        .map(place -> new Subject(kind, place, kind == Kind.SEQUENCES ? variant(measure, row) : ""));
        if (subject.isEmpty()) {
            return Optional.empty();
        }
        var days = period.apply(row);
        // A sequence belongs somewhere in its month. One day's count, spread over a month, would be wrong on every day
        // of it.
        if (kind != Kind.SEQUENCES
                && days.length() > 1
                && columns.text(row, Column.DATE).matches("(?i).*-(XX|\\?\\?)")) {
            row.mention("left out figures whose day is not known");
            return Optional.empty();
        }
        var reportedAt =
                columns.text(row, Column.REPORTED_AT).isEmpty() ? null : row.instant(columns.index(Column.REPORTED_AT));
        var retracted = columns.text(row, Column.RETRACTED);
        var value = !retracted.isEmpty() && Words.flag(retracted)
                ? Optional.of(Value.RETRACTED)
                : measure.reader().apply(row);
        if (value.isEmpty()) {
            row.mention("took a missing figure as unknown, not as zero"
                    + (kind == Kind.SEQUENCES && !columns.has(Column.TOTAL_COUNT)
                            ? ", though the other variants' shares then leave it out"
                            : reportedAt == null ? "" : ", in place of any figure that was reported before it"));
        }
        return Optional.of(new Entry(subject.get(), days, reportedAt, value));
    }

    private Optional<Subject> route(Measure measure, Row row) {
        if (matrixPlaces == Header.ABSENT) {
            var destination = row.place(columns.text(row, Column.DESTINATION));
            return row.place(columns.text(row, Column.ORIGIN))
                    .flatMap(origin -> destination.map(to -> new Subject(measure.kind(), origin, to)));
        }
        return row.place(row.text(matrixPlaces))
                .flatMap(own -> row.place(measure.heading())
                        .filter(other -> !other.equals(own))
                        .map(other -> hasOriginsInRows()
                                ? new Subject(Kind.MOBILITY, own, other)
                                : new Subject(Kind.MOBILITY, other, own)));
    }

    private String variant(Measure measure, Row row) {
        return measure.heading().isEmpty()
                ? columns.mapping().constants().getOrDefault(Column.VARIANT, row.name(columns.index(Column.VARIANT)))
                : measure.heading();
    }
}
