package org.landfall.connectors.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.landfall.connectors.table.Document;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.fact.Kind;
import org.landfall.model.watch.Watch;

/** Reads a study's files once. Not thread-safe. */
public final class StudyReader {
    private final TableReader tables;
    private final LongConsumer progress;
    private final FactCollector facts;
    private final List<Understood> understood = new ArrayList<>();

    /** A table that was recognised, and the facts that it gave. */
    public record Understood(Path file, String name, List<Kind> kinds, long facts) {}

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
            WatchFile.read(file).forEach(watch -> watches.put(watch.id(), watch));
        }
        files.tables().forEach(this::readFile);
        return new Study(facts.finish(), List.copyOf(watches.values()));
    }

    /** Where facts from elsewhere can be added, before {@link #read}. */
    public FactCollector facts() {
        return facts;
    }

    public List<Understood> understood() {
        return List.copyOf(understood);
    }

    private void readFile(Path file) {
        var document = new Document(file, file.toString(), progress);
        var hints = new ArrayList<String>();
        var found = tables.find(document, header -> {
            var layout = new Layout(header, Mapping.NONE);
            layout.nearMiss().ifPresent(hints::add);
            return !layout.kinds().isEmpty();
        });
        if (found.isEmpty()) {
            var hint = file.toString().matches("(?i).*\\.(xls|ods|numbers)")
                    ? Optional.of("save it as xlsx or CSV")
                    : hints.stream().findFirst();
            tables.findings()
                    .mention(file + ": skipped, as it holds no table of a known kind"
                            + hint.map(text -> "; " + text).orElse(""));
        }
        for (var table : found) {
            var layout = new Layout(table.header(), Mapping.NONE);
            layout.check(table.name());
            long before = facts.size();
            table.forEach(row ->
                    layout.kinds().forEach(kind -> layout.fact(kind, row).ifPresent(fact -> facts.add(fact, row))));
            understood.add(new Understood(file, table.name(), layout.kinds(), facts.size() - before));
            if (facts.size() == before) {
                tables.findings().mention(table.name() + ": it has a header, but gave no facts");
            }
        }
    }
}
