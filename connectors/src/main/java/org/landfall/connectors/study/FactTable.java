package org.landfall.connectors.study;

import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.lineage.Scheme;
import org.landfall.model.series.Days;

/**
 * A set of facts, packed to about 17 bytes each so that millions fit in a small heap. They are unpacked one series or
 * one location at a time. Not thread-safe while it is being filled.
 */
public final class FactTable {
    private static final int LONGEST_ENTRY = 33;
    private static final int DATED = 1 << 2;
    private static final int HAS_TOTAL = 1 << 3;

    /** A series that is smaller than this is not searched for repeats as it grows. */
    private static final int SMALL_SERIES = 256;

    private final Map<Subject, Series> series = new HashMap<>();
    private long size;
    private Nomenclature nomenclature = Nomenclature.NONE;

    /** A report, and the number of the row it came from, counted through all the files read. */
    record Entry(Report report, int row) {}

    /** One subject's entries. While their periods only rise, or only fall, none can repeat another. */
    private static final class Series {
        ByteBuffer packed = ByteBuffer.allocate(0);

        @Nullable
        Days last;

        int direction;
        boolean mayRepeat;

        void note(Days period) {
            if (last != null) {
                int step = Integer.signum(period.compareTo(last));
                mayRepeat |= step == 0 || step == -direction;
                direction = step;
            }
            last = period;
        }
    }

    public void add(Fact fact) {
        add(fact.subject(), new Entry(fact.report(), 0), (earlier, repeat) -> {});
    }

    /** Exact repeats are dropped before a series is given more room, so that they take none. The action is told of each. */
    void add(Subject subject, Entry entry, BiConsumer<Entry, Entry> repeated) {
        var own = series.computeIfAbsent(subject, unused -> new Series());
        if (own.packed.remaining() < LONGEST_ENTRY) {
            if (own.mayRepeat && own.packed.capacity() > SMALL_SERIES) {
                var first = new LinkedHashMap<Report, Entry>();
                var all = entries(subject);
                all.forEach(each -> Optional.ofNullable(first.putIfAbsent(each.report, each))
                        .ifPresent(earlier -> repeated.accept(earlier, each)));
                own.packed.clear();
                size -= all.size();
                first.values().forEach(each -> pack(each, own.packed));
            }
            if (own.packed.remaining() < own.packed.capacity() / 4 + LONGEST_ENTRY) {
                own.packed = ByteBuffer.allocate(own.packed.capacity() * 3 / 2 + LONGEST_ENTRY)
                        .put(own.packed.flip());
            }
        }
        own.note(entry.report.period());
        pack(entry, own.packed);
    }

    /** Whether a subject may have two entries for one period. */
    boolean mayRepeat(Subject subject) {
        return series.containsKey(subject) && requireNonNull(series.get(subject)).mayRepeat;
    }

    /** Takes all of another table's entries, and leaves it empty. */
    void takeAll(FactTable other) {
        other.series.forEach((subject, theirs) -> {
            if (series.putIfAbsent(subject, theirs) != null) {
                var entries = other.entries(subject);
                size -= entries.size();
                entries.forEach(entry -> add(subject, entry, (earlier, repeat) -> {}));
            }
        });
        size += other.size;
        other.series.clear();
        other.size = 0;
    }

    private void pack(Entry entry, ByteBuffer packed) {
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

    /** What its variants' names are read by. */
    public Nomenclature nomenclature() {
        return nomenclature;
    }

    public void name(Scheme scheme, Map<String, String> list) {
        nomenclature = nomenclature.with(scheme, list);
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
        var byLocation = series.keySet().stream()
                .collect(Collectors.groupingBy(Subject::location, TreeMap::new, Collectors.toList()));
        return byLocation.entrySet().stream().map(location -> {
            var reports = new TreeMap<Subject, List<Report>>();
            location.getValue().forEach(subject -> reports.put(subject, reports(subject)));
            return new LocationFacts(location.getKey(), reports, nomenclature);
        });
    }

    List<Entry> entries(Subject subject) {
        var packed =
                series.getOrDefault(subject, new Series()).packed.duplicate().flip();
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
        entries.forEach(entry -> add(subject, entry, (earlier, repeat) -> {}));
    }

    /** The packed bytes are stored in data directories, under the version of the file that holds them. */
    public void writeTo(DataOutputStream out) throws IOException {
        out.writeLong(size);
        out.writeInt(series.size());
        for (var each : series.entrySet()) {
            out.writeUTF(each.getKey().kind().name());
            out.writeUTF(each.getKey().location());
            out.writeUTF(each.getKey().detail());
            var packed = each.getValue().packed.duplicate().flip();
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
            var read = new Series();
            read.packed = ByteBuffer.wrap(bytes).position(bytes.length);
            read.mayRepeat = true;
            table.series.put(subject, read);
        }
        return table;
    }
}
