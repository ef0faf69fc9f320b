package org.landfall.connectors.study;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

/**
 * A set of facts, packed to about 17 bytes each so that millions fit in a small heap. They are unpacked one series or
 * one location at a time. Not thread-safe while it is being filled.
 */
public final class FactTable {
    private static final int LONGEST_ENTRY = 33;
    private static final int DATED = 1 << 2;
    private static final int HAS_TOTAL = 1 << 3;

    private final Map<Subject, ByteBuffer> series = new HashMap<>();
    private long size;

    /** A report, and the number of the row it came from, counted through all the files read. */
    record Entry(Report report, int row) {}

    public void add(Fact fact) {
        add(fact.subject(), new Entry(fact.report(), 0));
    }

    void add(Subject subject, Entry entry) {
        var packed = series.get(subject);
        if (packed == null || packed.remaining() < LONGEST_ENTRY) {
            var larger = ByteBuffer.allocate((packed == null ? 0 : packed.capacity() * 3 / 2) + LONGEST_ENTRY);
            packed = packed == null ? larger : larger.put(packed.flip());
            series.put(subject, packed);
        }
        var report = entry.report;
        var value = report.value();
        int flags = value.form().code()
                | (report.reportedAt() == null ? 0 : DATED)
                | (value.total() == null ? 0 : HAS_TOTAL);
        packed.put((byte) flags).putChar((char) report.period().first()).putChar((char)
                report.period().last());
        packed.putInt(entry.row).putDouble(value.amount());
        if (report.reportedAt() != null) {
            packed.putLong(report.reportedAt().toEpochMilli());
        }
        if (value.total() != null) {
            packed.putDouble(value.total());
        }
        size++;
    }

    public long size() {
        return size;
    }

    public SortedSet<Subject> subjects() {
        return new TreeSet<>(series.keySet());
    }

    public List<Report> reports(Subject subject) {
        return entries(subject).stream().map(Entry::report).toList();
    }

    /** The last day that any fact covers. */
    public Optional<LocalDate> lastDate() {
        return series.keySet().stream()
                .filter(subject -> subject.kind() != Kind.POPULATIONS)
                .flatMap(subject -> reports(subject).stream())
                .map(report -> report.period().end())
                .max(Comparator.naturalOrder());
    }

    public void forEach(Consumer<Fact> action) {
        subjects().forEach(subject -> reports(subject).forEach(report -> action.accept(new Fact(subject, report))));
    }

    /** In order of location. */
    public Stream<LocationFacts> locations() {
        var byLocation = subjects().stream()
                .collect(Collectors.groupingBy(Subject::location, TreeMap::new, Collectors.toList()));
        return byLocation.entrySet().stream().map(location -> {
            var reports = new TreeMap<Subject, List<Report>>();
            location.getValue().forEach(subject -> reports.put(subject, reports(subject)));
            return new LocationFacts(location.getKey(), reports);
        });
    }

    List<Entry> entries(Subject subject) {
        var packed =
                series.getOrDefault(subject, ByteBuffer.allocate(0)).duplicate().flip();
        var entries = new ArrayList<Entry>();
        while (packed.hasRemaining()) {
            int flags = packed.get();
            var period = new Days(packed.getChar(), packed.getChar());
            int row = packed.getInt();
            double amount = packed.getDouble();
            var reportedAt = (flags & DATED) == 0 ? null : Instant.ofEpochMilli(packed.getLong());
            var total = (flags & HAS_TOTAL) == 0 ? null : Double.valueOf(packed.getDouble());
            entries.add(new Entry(
                    new Report(period, reportedAt, new Value(Value.Form.of(flags % DATED), amount, total)), row));
        }
        return entries;
    }

    void replace(Subject subject, int held, List<Entry> entries) {
        series.remove(subject);
        size -= held;
        entries.forEach(entry -> add(subject, entry));
    }

    /** The packed bytes are stored in data directories, under the version of the file that holds them. */
    public void writeTo(DataOutputStream out) throws IOException {
        out.writeLong(size);
        out.writeInt(series.size());
        for (var each : series.entrySet()) {
            out.writeUTF(each.getKey().kind().name());
            out.writeUTF(each.getKey().location());
            out.writeUTF(each.getKey().detail());
            var packed = each.getValue().duplicate().flip();
            var bytes = new byte[packed.remaining()];
            packed.get(bytes);
            out.writeInt(bytes.length);
            out.write(bytes);
        }
    }

    public static FactTable readFrom(DataInputStream in) throws IOException {
        var table = new FactTable();
        table.size = in.readLong();
        for (int left = in.readInt(); left > 0; left--) {
            var subject = new Subject(Kind.valueOf(in.readUTF()), in.readUTF(), in.readUTF());
            var bytes = new byte[in.readInt()];
            in.readFully(bytes);
            table.series.put(subject, ByteBuffer.wrap(bytes).position(bytes.length));
        }
        return table;
    }
}
