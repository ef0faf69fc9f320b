package org.landfall.connectors.study;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.LongConsumer;
import org.landfall.connectors.layout.Mapping;
import org.landfall.connectors.table.Document;
import org.landfall.connectors.table.Preview;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.watch.Watch;

/** Reads a study's files once. Not thread-safe. */
public final class StudyReader {
    private final TableReader tables;
    private final LongConsumer progress;
    private final FactCollector facts;
    private List<DocumentReader.Understood> understood = List.of();

    /** The last argument is told of the bytes as they are read. */
    public StudyReader(TableReader tables, LongConsumer progress) {
        this.tables = tables;
        this.progress = progress;
        this.facts = new FactCollector(tables.findings());
    }

    /** Bad rows are left out, and are in the findings for the caller to act on. */
    public Study read(StudyFiles files) throws IOException {
        var watches = new LinkedHashMap<String, Watch>();
        for (var file : files.watchFiles()) {
            WatchFile.read(file, tables.options().country()).forEach(watch -> watches.put(watch.id(), watch));
        }
        var reader = new DocumentReader(tables, Mapping.NONE, facts, fact -> true);
        reader.read(files.tables().stream()
                        .map(file -> new Document(file, file.toString(), progress))
                        .toList())
                .forEach(this::mention);
        understood = reader.understood();
        return new Study(facts.finish(), List.copyOf(watches.values()));
    }

    /** Where facts from elsewhere can be added, before {@link #read}. */
    public FactCollector facts() {
        return facts;
    }

    public List<DocumentReader.Understood> understood() {
        return understood;
    }

    private boolean hasDatesForColumns(Document document) {
        return !tables.find(
                        document,
                        header ->
                                header.names().stream().filter(Preview::isDate).count() > 1
                                        && !Preview.isDate(header.names().get(0)))
                .isEmpty();
    }

    private void mention(DocumentReader.Unread unread) {
        var file = unread.document().file();
        var hint = unread.proposal()
                .map(proposal -> "; " + proposal.describe()
                        + "; name its columns: in feeds.yaml, for which landfall check prints an entry")
                .orElse(
                        file.toString().matches("(?i).*\\.(xls|ods|numbers)")
                                ? "; save it as xlsx or CSV"
                                : hasDatesForColumns(unread.document())
                                        ? "; its dates are its columns; turn it so that each row has a place, a date and a figure"
                                        : "");
        tables.findings().mention(file + ": skipped, as it holds no table of a known kind" + hint);
        unread.proposal()
                .ifPresent(proposal -> tables.findings().propose(proposal.entry(String.valueOf(file.getFileName()))));
    }
}
