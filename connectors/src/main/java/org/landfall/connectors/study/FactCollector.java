package org.landfall.connectors.study;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.layout.Repeats;
import org.landfall.connectors.table.Findings;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.lineage.Scheme;
import org.landfall.model.screen.LoneRows;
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
    private long entries;

    public FactCollector(Findings findings) {
        this.findings = findings;
    }

    /** One table's facts, which are kept apart until it is clear that its rows need not be added up. */
    final class Draft {
        private final String name;
        private FactTable own = new FactTable();
        private Repeats repeats = new Repeats();

        private Draft(String name) {
            this.name = name;
        }

        void add(Fact fact, long line) {
            own.add(fact.subject(), new FactTable.Entry(fact.report(), number(name, line)), this::noteRepeat);
        }

        long size() {
            return own.size();
        }

        /** To be asked once, when all rows are in. */
        Repeats repeats() {
            own.subjects().stream().filter(own::mayRepeat).forEach(subject -> {
                var first = new HashMap<Version, FactTable.Entry>();
                own.entries(subject)
                        .forEach(entry -> Optional.ofNullable(first.putIfAbsent(Version.of(entry.report()), entry))
                                .ifPresent(earlier -> noteRepeat(earlier, entry)));
            });
            return repeats;
        }

        void clear() {
            own = new FactTable();
            repeats = new Repeats();
        }

        /** Takes the facts of one kind out. */
        void drain(Kind kind, Consumer<Fact> action) {
            own.subjects().stream().filter(subject -> subject.kind() == kind).forEach(subject -> {
                var reports = own.reports(subject);
                reports.forEach(report -> action.accept(new Fact(subject, report)));
                own.replace(subject, reports.size(), List.of());
            });
        }

        void commit() {
            facts.takeAll(own);
        }

        private void noteRepeat(FactTable.Entry earlier, FactTable.Entry repeat) {
            repeats.add(earlier.row() - offset, repeat.row() - offset);
        }
    }

    /** No other facts may be added until it is committed. */
    Draft beginTable(String name) {
        return new Draft(name);
    }

    /** The line is 0 for a fact that was worked out from many. */
    public void add(Fact fact, String from, long line) {
        facts.add(fact.subject(), new FactTable.Entry(fact.report(), number(from, line)), (earlier, repeat) -> {});
    }

    private int number(String from, long line) {
        if (!from.equals(source)) {
            source = from;
            offset = lastRow + 1;
            sourceByOffset.put(offset, from);
        }
        int number = Math.toIntExact(offset + line);
        lastRow = Math.max(lastRow, number);
        return number;
    }

    void name(Scheme scheme, Map<String, String> list, String from) {
        try {
            facts.name(scheme, list);
            entries += list.size();
        } catch (BadInputException e) {
            throw e.at(from);
        }
    }

    /** The facts so far, and the entries in lists of descent. */
    /** All that another collector gathered from one source. */
    public void addAll(FactTable table, String from) {
        table.forEach(fact -> add(fact, from, 0));
        table.nomenclature().lists().forEach((scheme, list) -> name(scheme, list, from));
    }

    public long size() {
        return facts.size() + entries;
    }

    /** Without repeats. Of two figures for one undated fact, the later row is a bad one. */
    public FactTable finish() {
        facts.subjects().stream().filter(facts::mayRepeat).forEach(this::settle);
        nameLoneRows();
        return facts;
    }

    private record Version(Days period, @Nullable Instant reportedAt) {
        static Version of(Report report) {
            return new Version(report.period(), report.reportedAt());
        }
    }

    /** The model holds such a row back, wherever it came from. Only here is its line known. */
    private void nameLoneRows() {
        var samples = new TreeMap<Days, FactTable.Entry>();
        for (var subject : facts.subjects()) {
            var rows = subject.kind() == Kind.SEQUENCES ? samples : new TreeMap<Days, FactTable.Entry>();
            if (subject.kind().isSurveillance()) {
                facts.entries(subject)
                        .forEach(entry -> rows.putIfAbsent(entry.report().period(), entry));
            }
            if (subject.kind() != Kind.SEQUENCES) {
                nameLoneRows(rows);
            }
        }
        nameLoneRows(samples);
    }

    private void nameLoneRows(SortedMap<Days, FactTable.Entry> rows) {
        var periods = List.copyOf(rows.keySet());
        int first = periods.size() - LoneRows.atEndOf(periods);

        for (var period : periods.subList(first, periods.size())) {
            findings.mention(
                    "rows lie far ahead of the rest of their series; check their dates",
                    place(requireNonNull(rows.get(period))) + " is "
                            + (period.first() - periods.get(first - 1).last()) + " days after the rest");
        }
    }

    private void settle(Subject subject) {
        var entries = facts.entries(subject);
        var first = new HashMap<Version, FactTable.Entry>();
        var kept = new ArrayList<FactTable.Entry>();
        for (var entry : entries) {
            var report = entry.report();
            var earlier = first.putIfAbsent(Version.of(report), entry);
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
                findings.add(Findings.BadRow.conflict(
                        from.getValue(),
                        (long) entry.row() - from.getKey(),
                        place(earlier),
                        what,
                        report.value().amount()));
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
