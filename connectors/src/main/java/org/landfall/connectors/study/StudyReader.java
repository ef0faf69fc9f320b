package org.landfall.connectors.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.table.Sheet;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Subject;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.record.FactIdentity;
import org.landfall.schemas.text.WatchJson;

/** Reads a study's files once. Not thread-safe. */
public final class StudyReader {
    private final Findings findings;
    private final FactTable facts = new FactTable();
    private final NavigableMap<Integer, Path> fileByFirstRow = new TreeMap<>();
    private final Set<Path> filesWithFacts = new HashSet<>();
    private int rowsBefore;
    private int lastLine;
    private @Nullable Layout layout;

    public StudyReader(Findings findings) {
        this.findings = findings;
    }

    public Study read(StudyFiles files) throws IOException {
        for (var file : files.tables()) {
            readTable(file);
        }
        facts.subjects().forEach(this::settleDuplicates);
        var watches = new ArrayList<Watch>();
        for (var file : files.watchFiles()) {
            watches.addAll(YamlFile.readList(file, "watches", WatchJson::read));
        }
        findings.requireNoErrors();
        return new Study(facts, watches);
    }

    /** The files that gave at least one fact. */
    public Set<Path> filesWithFacts() {
        return Set.copyOf(filesWithFacts);
    }

    private void readTable(Path file) throws IOException {
        rowsBefore += lastLine;
        lastLine = 0;
        fileByFirstRow.put(rowsBefore + 1, file);
        Sheet.read(file, row -> {
            if (lastLine == 0) {
                layout = Layout.of(row.cells()).orElse(null);
            } else if (layout != null) {
                try {
                    layout.fact(row.cells()).ifPresent(fact -> {
                        facts.add(fact.subject(), new FactTable.Entry(fact.report(), rowsBefore + (int) row.line()));
                        filesWithFacts.add(file);
                    });
                } catch (BadInputException e) {
                    findings.error(file + ":" + row.line() + ": " + e.getMessage());
                }
            }
            lastLine = (int) row.line();
        });
        if (lastLine == 0 || layout == null) {
            findings.mention(file + ": skipped, as its columns are of no known kind");
        }
    }

    /** Undated reports of one fact share a key on the topics, so only the one that wins the tie may be sent. */
    private void settleDuplicates(Subject subject) {
        var entries = facts.entries(subject);
        var kept = new LinkedHashMap<FactIdentity, FactTable.Entry>();
        entries.forEach(entry -> kept.merge(
                FactIdentity.of(new Fact(subject, entry.report())),
                entry,
                (one, other) -> one.report().value().compareTo(other.report().value()) >= 0 ? one : other));
        if (kept.size() < entries.size()) {
            facts.replace(subject, entries.size(), List.copyOf(kept.values()));
        }
    }
}
