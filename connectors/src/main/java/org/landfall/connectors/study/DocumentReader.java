package org.landfall.connectors.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.landfall.connectors.layout.Column;
import org.landfall.connectors.layout.Entry;
import org.landfall.connectors.layout.FeedProposal;
import org.landfall.connectors.layout.Layout;
import org.landfall.connectors.layout.Mapping;
import org.landfall.connectors.layout.Strata;
import org.landfall.connectors.linelist.LineList;
import org.landfall.connectors.linelist.LineageCalls;
import org.landfall.connectors.linelist.SequenceCounts;
import org.landfall.connectors.table.Document;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.PlaceCells;
import org.landfall.connectors.table.Rows;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.fact.Fact;

/**
 * Reads the facts out of some files, be they a study's own or a feed's. The files are read as one set, since sequences may
 * have their lineages in another, and a running total may go on in the next. Not thread-safe.
 */
public final class DocumentReader {
    private static final int SMALL_TABLE = 300_000;

    private final TableReader tables;
    private final Findings findings;
    private final Mapping mapping;
    private final FactCollector facts;
    private final Predicate<Fact> wanted;
    private final RunningTotals runningTotals = new RunningTotals();
    private final List<Understood> understood = new ArrayList<>();
    private final Map<String, PlaceCells> places = new LinkedHashMap<>();

    /**
     * A table that was recognised.
     *
     * @param facts how many it gave; or sequences, where it has a row for each
     * @param summary what it holds, and which column was taken for what
     */
    public record Understood(Path file, String name, long facts, String summary) {}

    /** A file that was not, and what would make it readable, if it holds a table at all. */
    public record Unread(Document document, Optional<FeedProposal> proposal) {}

    private record Listed(Document document, Rows table, LineList list) {}

    public DocumentReader(TableReader tables, Mapping mapping, FactCollector facts, Predicate<Fact> wanted) {
        this.tables = tables;
        this.findings = tables.findings();
        this.mapping = mapping;
        this.facts = facts;
        this.wanted = wanted;
    }

    /** Returns the files that gave no table. */
    public List<Unread> read(List<Document> documents) {
        var lineLists = new ArrayList<Listed>();
        for (var document : documents) {
            for (var table : tables.find(document, this::isHeader)) {
                var layout = Layout.of(table, mapping);
                if (!layout.kinds().isEmpty()) {
                    readCounts(document, table, layout);
                } else {
                    LineList.of(table, mapping).ifPresent(list -> lineLists.add(new Listed(document, table, list)));
                }
            }
        }
        runningTotals.drainTo((fact, source) -> add(fact, source, 0), findings);
        readLineLists(lineLists);
        refuseMixedPlaces();
        var unread = new ArrayList<Unread>();
        for (var document : documents) {
            if (understood.stream().noneMatch(table -> table.file.equals(document.file()))) {
                NomenclatureFile.read(document, tables, facts)
                        .ifPresentOrElse(
                                scheme -> understood.add(new Understood(
                                        document.file(), document.name(), 1, "the descent of " + scheme.inWords())),
                                () -> unread.add(new Unread(document, proposalFor(document))));
            }
        }
        return unread;
    }

    public List<Understood> understood() {
        return List.copyOf(understood);
    }

    private boolean isHeader(Header header) {
        return header.hasAll(mapping.named().toArray(String[]::new))
                && (Layout.fits(header, mapping) || LineList.fits(header, mapping));
    }

    /** Most tables have one row for each fact. One that turns out not to is read again, and added up. */
    private void readCounts(Document document, Rows table, Layout layout) {
        var reader = layout.reader(table, findings);
        var columns = layout.strata(table);
        var cumulative = layout.kinds().stream().filter(layout::isCumulative).toList();
        var strata = new Strata(table, columns, findings);
        strata.mentionSoleSubdivision();
        var own = facts.beginTable(table.name());
        var entries = new LongSummaryStatistics();
        ObjLongConsumer<Entry> keep = (entry, line) -> entry.fact()
                .filter(fact -> cumulative.contains(fact.subject().kind()) || wanted.test(fact))
                .ifPresent(fact -> own.add(fact, line));
        table.forEach(row -> reader.accept(row, entry -> {
            entries.accept(entry.value().isEmpty() ? 1 : 0);
            keep.accept(entry, row.line());
        }));
        var repeats = own.repeats();
        // A missing figure gives no fact to repeat, so it may hide that the rows are parts.
        if (!columns.isEmpty()
                && (!repeats.isEmpty()
                        || (entries.getSum() > 0 && entries.getCount() < SMALL_TABLE)
                        || Column.REPORTED_AT.in(table.header()) != Header.ABSENT)) {
            own.clear();
            table.forEachQuietly(row -> reader.accept(row, entry -> strata.add(entry, row)));
            repeats = strata.repeats();
            repeats.explain(table, layout, entries.getCount(), findings);
            strata.forEachSum(keep);
        } else {
            repeats.explain(table, layout, entries.getCount(), findings);
        }
        long count = own.size();
        for (var kind : cumulative) {
            findings.mention(table.name() + ": read its " + Words.of(kind) + " as running totals");
            try {
                own.drain(kind, fact -> runningTotals.add(fact, table.name()));
            } catch (BadInputException e) {
                throw e.at(table.name());
            }
        }
        own.commit();
        note(
                document,
                table,
                count,
                layout.kinds().stream().map(Words::of).collect(Collectors.joining(" and ")) + ", "
                        + Words.count(count, "fact", "facts") + "; " + layout.describe());
    }

    private void readLineLists(List<Listed> lists) {
        var metadata =
                lists.stream().filter(each -> !each.list.hasLineagesAlone()).toList();
        var calls = new LineageCalls();
        for (var each : lists) {
            if (each.list.hasLineagesAlone() && metadata.isEmpty()) {
                findings.mention(
                        each.table.name()
                                + ": it has lineages, but no places or dates; put the sequences' metadata in the same folder, and they are joined by name");
            } else if (each.list.hasLineagesAlone()) {
                calls.addAll(each.list);
                understood.add(new Understood(
                        each.document.file(),
                        each.table.name(),
                        1,
                        "lineages, joined to the metadata by name; " + each.list.describe()));
            }
        }
        var counts = new SequenceCounts();
        for (var each : metadata) {
            if (each.list.hasLineages() || !calls.isEmpty()) {
                long counted = counts.addAll(each.list, calls);
                note(
                        each.document,
                        each.table,
                        counted,
                        Words.count(counted, "sequence", "sequences") + "; " + each.list.describe());
            }
        }
        counts.drainTo(fact -> add(fact, metadata.get(0).table.name(), 0));
    }

    /** Delaware in one file and Germany in the next is never what was meant. */
    private void refuseMixedPlaces() {
        var states = places.entrySet().stream()
                .filter(table -> table.getValue().isInferred())
                .findFirst();
        var doubtful = places.entrySet().stream()
                .filter(table -> table.getValue().couldAllBeUsStates())
                .findFirst();
        if (states.isPresent() && doubtful.isPresent()) {
            throw new BadInputException("its places could be countries, or US states as in "
                            + states.get().getKey() + "; pass --country US, or write countries by name")
                    .at(doubtful.get().getKey());
        }
    }

    private Optional<FeedProposal> proposalFor(Document document) {
        return tables.find(document, FeedProposal::isHeader).stream()
                .map(table -> new FeedProposal(table, mapping))
                .filter(FeedProposal::isTable)
                .findFirst();
    }

    private void note(Document document, Rows table, long count, String summary) {
        places.put(table.name(), table.places());
        understood.add(new Understood(document.file(), table.name(), count, summary));
        if (count == 0) {
            findings.mention(table.name() + ": it has a header, but gave no facts");
        }
    }

    private void add(Fact fact, String source, long line) {
        if (wanted.test(fact)) {
            facts.add(fact, source, line);
        }
    }
}
