package org.landfall.connectors.study;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.Row;
import org.landfall.model.Words;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;
import org.landfall.model.series.Days;

/** Gathers the facts from rows, and finds those that contradict each other. Not thread-safe. */
public final class FactCollector {
    private final Findings findings;
    private final FactTable facts = new FactTable();

    /** Rows are numbered through all sources, so that one number says where a fact came from. */
    private final NavigableMap<Integer, String> sourceByOffset = new TreeMap<>();

    private String source = "";
    private int offset;
    private int lastRow;

    public FactCollector(Findings findings) {
        this.findings = findings;
    }

    void add(Fact fact, Row row) {
        add(fact, row.source(), row.line());
    }

    public void add(Fact fact, String from, long line) {
        if (!from.equals(source)) {
            source = from;
            offset = lastRow + 1;
            sourceByOffset.put(offset, from);
        }
        int number = Math.toIntExact(offset + line);
        lastRow = Math.max(lastRow, number);
        facts.add(fact.subject(), new FactTable.Entry(fact.report(), number));
    }

    public long size() {
        return facts.size();
    }

    /** Without repeats. Of two figures for one undated fact, the later row is a bad one. */
    public FactTable finish() {
        facts.subjects().forEach(this::settle);
        return facts;
    }

    private record Version(Days period, @Nullable Instant reportedAt) {}

    private void settle(Subject subject) {
        var entries = facts.entries(subject);
        var first = new HashMap<Version, FactTable.Entry>();
        var kept = new ArrayList<FactTable.Entry>();
        for (var entry : entries) {
            var report = entry.report();
            var earlier = first.putIfAbsent(new Version(report.period(), report.reportedAt()), entry);
            if (earlier == null) {
                kept.add(entry);
            } else if (!earlier.report().equals(report) && report.reportedAt() != null) {
                findings.mention(
                        "two figures for one fact were reported at the same moment, and the larger stands",
                        place(earlier) + " and " + place(entry));
                kept.add(entry);
            } else if (!earlier.report().equals(report)) {
                var from = requireNonNull(sourceByOffset.floorEntry(entry.row()));
                var what = subject + (subject.kind() == Kind.POPULATIONS ? "" : " for " + report.period());
                findings.add(new Findings.BadRow(
                        from.getValue(),
                        (long) entry.row() - from.getKey(),
                        "this conflicts with " + place(earlier) + ", which gives another figure for " + what
                                + "; remove one, or add a reported_at column",
                        what + ": " + Words.number(report.value().amount())));
            }
        }
        if (kept.size() < entries.size()) {
            facts.replace(subject, entries.size(), kept);
        }
    }

    private String place(FactTable.Entry entry) {
        var from = requireNonNull(sourceByOffset.floorEntry(entry.row()));
        return from.getValue() + ":" + (entry.row() - from.getKey());
    }
}
