package org.landfall.connectors.linelist;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.connectors.layout.Column;
import org.landfall.connectors.layout.Columns;
import org.landfall.connectors.layout.RowPlaces;
import org.landfall.connectors.table.PlaceCells;
import org.landfall.connectors.table.Row;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Limits;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.schemas.place.Places;

/** Counts sequences by place, lineage and period, over any number of tables. Not thread-safe. */
public final class SequenceCounts {
    private static final int COUNT_BITS = 32;
    private static final int LENGTH_BITS = 6;
    private static final int LONGEST_PERIOD = 31;
    private static final int MOST_REMEMBERED = 100_000;

    /** GISAID's, as in "Europe / Spain / Madrid". */
    private static final Pattern PATH = Pattern.compile("\\s*/\\s*");

    private final Map<String, Map<String, LongCounts>> counts = new TreeMap<>();
    private final Map<String, String> names = new HashMap<>();

    /** Returns how many sequences were counted. Rows that cannot be are mentioned by line alone. */
    public long addAll(LineList list, LineageCalls calls) {
        var table = list.table();
        var columns = list.columns();
        table.places()
                .settle(
                        table.preview()
                                .cells(columns.index(Column.LOCATION))
                                .filter(table.places()::couldName)
                                .collect(Collectors.toSet()),
                        "");
        var places = new RowPlaces(columns, table);
        var paths = new HashMap<String, List<String>>();
        var identifiers = list.identifiers();
        int host = table.header().find("host");
        var counted = new long[1];
        table.forEachPrivately(row -> {
            if (!list.mapping().wants(row)) {
                return;
            }
            var called = calls.of(row, identifiers);
            var lineage = name(called.isEmpty() ? list.lineageOf(row) : called);
            var period = period(row, columns);
            var place = place(row, columns, places, paths, table.places());
            if (!isHuman(row.text(host))) {
                row.mention("left out sequences that are not from people");
            } else if (lineage.isEmpty() || period.isEmpty() || place.isEmpty()) {
                row.mention("left out sequences with no "
                        + (lineage.isEmpty() ? "lineage" : period.isEmpty() ? "date, or only a year" : "known place"));
            } else {
                var series = counts.computeIfAbsent(place.get(), unused -> new HashMap<>())
                        .computeIfAbsent(lineage, unused -> new LongCounts(COUNT_BITS));
                long key = (long) period.get().first() << LENGTH_BITS
                        | period.get().length();
                series.put(key, series.get(key) + 1);
                counted[0]++;
            }
        });
        return counted[0];
    }

    /** Gives up the counts as facts, freeing their memory on the way. */
    public void drainTo(Consumer<Fact> action) {
        for (var each = counts.entrySet().iterator(); each.hasNext(); each.remove()) {
            var place = each.next();
            place.getValue().forEach((lineage, series) -> {
                var subject = new Subject(Kind.SEQUENCES, place.getKey(), lineage);
                series.forEach((key, count) -> {
                    int first = (int) (key >> LENGTH_BITS);
                    var period = new Days(first, first + (int) (key & ((1 << LENGTH_BITS) - 1)) - 1);
                    action.accept(new Fact(subject, new Report(period, null, Value.count((double) count))));
                });
            });
        }
    }

    /** One copy of each name, in the case that it first came in. Empty for text that cannot be one. */
    private String name(String lineage) {
        var name = names.get(lineage);
        if (name != null) {
            return name;
        }
        try {
            name = names.computeIfAbsent(
                    Limits.variant(lineage).toUpperCase(Locale.ROOT),
                    upper -> Normalizer.normalize(lineage, Normalizer.Form.NFC));
            names.put(lineage, name);
            return name;
        } catch (BadInputException e) {
            return "";
        }
    }

    private static Optional<Days> period(Row row, Columns columns) {
        try {
            return Optional.of(row.days(columns.index(Column.DATE), columns.text(row, Column.DATE)))
                    .filter(days -> days.length() <= LONGEST_PERIOD);
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    /** Only text that is known to be a place is passed on, so that no other can reach a message. */
    private static Optional<String> place(
            Row row, Columns columns, RowPlaces places, Map<String, List<String>> paths, PlaceCells known) {
        var cell = columns.text(row, Column.LOCATION);
        if (paths.size() > MOST_REMEMBERED) {
            paths.clear();
        }
        var path = paths.computeIfAbsent(
                cell,
                text -> Stream.of(PATH.split(text.replaceFirst(":", "/")))
                        .dropWhile(part -> Places.isGroup(part) || !known.couldName(part))
                        .limit(2)
                        .toList());
        if (path.isEmpty()) {
            return Optional.empty();
        }
        try {
            return path.get(0).equals(cell)
                    ? places.of(row)
                    : places.within(row, row.place(path.get(0)), path.size() > 1 ? path.get(1) : "?");
        } catch (BadInputException e) {
            return Optional.empty();
        }
    }

    private static boolean isHuman(String host) {
        return host.length() <= 1
                || Stream.of("Human", "Homo sapiens", "unknown", "NA").anyMatch(host::equalsIgnoreCase);
    }
}
