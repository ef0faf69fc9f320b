package org.landfall.connectors.linelist;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landfall.connectors.layout.Column;
import org.landfall.connectors.layout.Columns;
import org.landfall.connectors.layout.Mapping;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Row;
import org.landfall.connectors.table.Rows;
import org.landfall.model.BadInputException;

/** Where a table with one row for each sequence has what is needed of it. Immutable. */
public final class LineList {
    private static final String[] IDENTIFIERS =
            "strain virus_name seq_name taxon sequence_name accession accession_id gisaid_epi_isl genbank_accession sample_id sequence_id specimen_id sample sample_name isolate isolate_name"
                    .split(" ", -1);

    /** Pango's names first, since they are the finest. GISAID's own "Variant" and "Clade" are the least use. */
    private static final String[] LINEAGES =
            "pango_lineage lineage pangolin_lineage nextclade_pango pangolin pango variant nextstrain_clade clade_nextstrain clade"
                    .split(" ", -1);

    private static final Set<String> NO_CALL = Set.of("", "?", "-", "na", "n/a", "nan", "null");
    private static final Pattern REMARK = Pattern.compile("(?<=^[A-Z]{1,3}(?:\\.[\\d.]{1,40})?) \\(.*");

    private final Rows table;
    private final Mapping mapping;
    private final Columns columns;
    private final int lineage;

    private LineList(Rows table, Mapping mapping) {
        this.table = table;
        this.mapping = mapping;
        this.columns = new Columns(table, mapping);
        var header = table.header();
        var candidates = Stream.concat(Stream.ofNullable(mapping.columns().get(Column.VARIANT)), Stream.of(LINEAGES))
                .mapToInt(header::find)
                .filter(index -> index != Header.ABSENT)
                .toArray();
        this.lineage = IntStream.of(candidates)
                .filter(index -> mapping.columns().containsKey(Column.VARIANT)
                        || table.preview().fraction(index, LineList::isCall) >= 0.5)
                .findFirst()
                .orElse(candidates.length == 0 ? Header.ABSENT : candidates[0]);
    }

    /** Whether a header may be that of sequences' metadata, or of their lineages. */
    public static boolean fits(Header header, Mapping mapping) {
        var columns = new Columns(header, mapping);
        boolean hasLineage =
                header.find(LINEAGES) != Header.ABSENT || mapping.columns().containsKey(Column.VARIANT);
        boolean isIdentified = header.find(IDENTIFIERS) != Header.ABSENT;
        return !columns.has(Column.VARIANT_COUNT)
                && !columns.has(Column.PROPORTION)
                && (isPlacedAndDated(columns)
                        ? hasLineage || isIdentified
                        : hasLineage && isIdentified && !columns.has(Column.DATE));
    }

    /**
     * Without identifiers, rows are sequences only if no column could be their count, and a place has a lineage again and
     * again. A table of first detections has each once.
     */
    public static Optional<LineList> of(Rows table, Mapping mapping) {
        if (!fits(table.header(), mapping)) {
            return Optional.empty();
        }
        var list = new LineList(table, mapping);
        var preview = table.preview();
        long pairs = IntStream.range(0, preview.size())
                .mapToObj(row -> List.of(
                        preview.text(row, list.columns.index(Column.LOCATION)), preview.text(row, list.lineage)))
                .distinct()
                .count();
        boolean isRows = list.identifiers().length > 0
                || (pairs <= preview.size() - 3
                        && table.header()
                                .columns()
                                .noneMatch(column -> preview.isNumeric(column)
                                        && !table.header().words(column).contains("age")
                                        && column != list.columns.index(Column.DATE)));
        return Optional.of(list).filter(some -> isRows);
    }

    /** Whether it is pangolin's or Nextclade's output, which says nothing of where or when. */
    public boolean hasLineagesAlone() {
        return !columns.has(Column.DATE);
    }

    public boolean hasLineages() {
        return lineage != Header.ABSENT;
    }

    public String describe() {
        var parts = new ArrayList<>(List.of("one row for each sequence"));
        Stream.of(Column.LOCATION, Column.DATE)
                .filter(columns::has)
                .map(columns::describe)
                .forEach(parts::add);
        parts.add(
                hasLineages()
                        ? "variant from "
                                + BadInputException.quoted(
                                        table.header().names().get(lineage))
                        : "variant from the table of lineages");
        return String.join(", ", parts);
    }

    Rows table() {
        return table;
    }

    Columns columns() {
        return columns;
    }

    Mapping mapping() {
        return mapping;
    }

    int[] identifiers() {
        return Stream.of(IDENTIFIERS)
                .mapToInt(table.header()::find)
                .filter(index -> index != Header.ABSENT)
                .toArray();
    }

    /** Empty if the row has none. GISAID's remarks, such as "(consensus call)", are not part of the name. */
    String lineageOf(Row row) {
        var name = row.text(lineage);
        return !isCall(name)
                ? ""
                : name.indexOf('(') < 0 ? name : REMARK.matcher(name).replaceFirst("");
    }

    private static boolean isCall(String cell) {
        return cell.length() > 4 || !NO_CALL.contains(cell.toLowerCase(Locale.ROOT));
    }

    private static boolean isPlacedAndDated(Columns columns) {
        return columns.has(Column.LOCATION) && columns.has(Column.DATE);
    }
}
