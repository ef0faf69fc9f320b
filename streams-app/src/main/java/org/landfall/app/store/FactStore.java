package org.landfall.app.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.landfall.avro.internal.FactUpdate;
import org.landfall.avro.internal.StoredExpiry;
import org.landfall.avro.internal.StoredReport;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.place.Country;
import org.landfall.model.screen.Doubt;
import org.landfall.model.series.Days;
import org.landfall.schemas.record.FactIdentity;

/**
 * Every version of every fact, indexed by location, series and day. Unlike a windowed store, it takes a report
 * however late it comes. Reports are kept in blocks, so that a series is read in a few steps.
 */
public final class FactStore {
    private static final int BLOCK_DAYS = 32;

    /** Ten revisions of every day on every day, and under half a megabyte. */
    private static final int LARGEST_BLOCK = 10_240;

    private final KeyValueStore<String, byte[]> blocks;
    private final KeyValueStore<String, StoredExpiry> expired;
    private final ProcessingContext context;

    /** The two parts of a location's facts, which are recomputed apart. */
    public enum Part {
        SURVEILLANCE,
        TRAVEL;

        public static Part of(Kind kind) {
            return kind.isTravel() ? TRAVEL : SURVEILLANCE;
        }
    }

    public FactStore(ProcessingContext context) {
        this.blocks = Store.FACTS.open(context);
        this.expired = Store.EXPIRED.open(context);
        this.context = context;
    }

    /** Checks a fact and packs it for the store. No value makes the trace of a tombstone. */
    public static FactUpdate update(FactIdentity id, Optional<Value> value, long sentAt) {
        var reportedAt = Report.checked(id.reportedAt());
        var report = new StoredReport(
                id.period().first(),
                id.period().length(),
                reportedAt == null ? null : reportedAt.toEpochMilli(),
                id.version(),
                sentAt,
                value.map(some -> some.form().code()).orElse(ReportBlock.ERASED),
                value.map(Value::amount).orElse(0.0),
                value.map(Value::total).orElse(null));
        return new FactUpdate(id.subject().kind().name(), id.subject().detail(), report);
    }

    /** Stores a report unless a later record with its key is there, and says whether anything the model sees changed. */
    public boolean put(String location, FactUpdate update) {
        var report = update.getReport();
        var key = key(location, update);
        var block = new ReportBlock(blocks.get(key));
        int place = block.placeOf(report);
        if (place < block.size() && block.sentAt(place) > report.getSentAt()) {
            return false;
        }
        if (place >= LARGEST_BLOCK) {
            throw new BadInputException("its series already has " + LARGEST_BLOCK
                    + " versions for these weeks; stamp only the rows that changed with a new reported_at");
        }
        var changed = block.with(place, report, context.currentSystemTimeMs());
        blocks.put(key, changed);
        return !block.report(place).equals(new ReportBlock(changed).report(place));
    }

    /**
     * One part of a location's facts. On the way, it drops the blocks that have not changed within the retention and
     * that no watch starting on or after a given day needs.
     */
    public SortedMap<Subject, List<Report>> read(String location, Part part, int neededFrom, Duration retention) {
        var prefix = location + "/" + part + "/";
        var held = new TreeMap<String, List<Report>>();
        var old = new HashSet<String>();
        Store.under(blocks, prefix).forEach((key, stored) -> {
            var block = new ReportBlock(stored);
            held.put(key, block.reports());
            if (context.currentSystemTimeMs() - block.writtenAt() > retention.toMillis()) {
                old.add(key);
            }
        });
        if (!old.isEmpty()) {
            var needed = new LocationFacts(location, bySubject(location, held))
                    .neededFrom(neededFrom)
                    .bySubject();
            for (var key : old) {
                var reports = requireNonNull(held.get(key));
                if (Collections.disjoint(Set.copyOf(reports), needed.getOrDefault(subject(location, key), List.of()))) {
                    blocks.delete(prefix + key);
                    held.remove(key);
                    reports.stream()
                            .mapToInt(report -> report.period().last())
                            .max()
                            .ifPresent(day -> noteExpiry(prefix, neededFrom, day));
                }
            }
        }
        return bySubject(location, held);
    }

    /** Every version of the reports of travel that end on the days of one block. */
    Map<Subject, List<Report>> readTravel(String location, Days block) {
        var held = new TreeMap<String, List<Report>>();
        for (var kind : List.of(Kind.MOBILITY, Kind.SEATS)) {
            var part = kind + "/" + block.first() / BLOCK_DAYS + "/";
            Store.under(blocks, location + "/" + Part.TRAVEL + "/" + part)
                    .forEach((key, stored) -> held.put(part + key, new ReportBlock(stored).reports()));
        }
        return bySubject(location, held);
    }

    /** The days of the block that a report is kept in. */
    static Days blockOf(StoredReport report) {
        int first = (report.getFirstDay() + report.getLength() - 1) / BLOCK_DAYS * BLOCK_DAYS;
        return new Days(first, first + BLOCK_DAYS - 1);
    }

    /** Says so, if reports have expired that a watch starting on a day may need. */
    public Optional<Doubt> expiredFor(String location, Part part, int start) {
        // A series' history is counted back from its last report before the start, which may itself be old.
        return Optional.ofNullable(expired.get(location + "/" + part + "/"))
                .filter(gone ->
                        start < gone.getKeptFor() && gone.getLastDay() >= start - 2 * LocationFacts.HISTORY_DAYS)
                .map(gone -> new Doubt(
                        Doubt.Kind.EXPIRED,
                        Country.nameOf(location) + " (" + Words.of(part) + " up to " + Days.date(gone.getLastDay())
                                + ")",
                        0));
    }

    private void noteExpiry(String prefix, int keptFor, int lastDay) {
        var before = requireNonNullElse(expired.get(prefix), new StoredExpiry(keptFor, lastDay));
        expired.put(
                prefix,
                new StoredExpiry(Math.max(keptFor, before.getKeptFor()), Math.max(lastDay, before.getLastDay())));
    }

    private static SortedMap<Subject, List<Report>> bySubject(String location, Map<String, List<Report>> blocks) {
        var all = new TreeMap<Subject, List<Report>>();
        blocks.forEach((key, reports) -> all.computeIfAbsent(subject(location, key), subject -> new ArrayList<>())
                .addAll(reports));
        return all;
    }

    /** Every location with facts here. */
    public List<String> locations() {
        return Store.locations(blocks, "");
    }

    /** The detail comes last, since a variant's name may hold a slash. */
    private static String key(String location, FactUpdate update) {
        var report = update.getReport();
        int ends = blockOf(report).first() / BLOCK_DAYS;
        long published = report.getReportedAt() == null
                ? -1
                : Duration.ofMillis(report.getReportedAt()).toDays() / BLOCK_DAYS;
        var part = Part.of(Kind.valueOf(update.getKind()));
        return location + "/" + part + "/" + update.getKind() + "/" + ends + "/" + published + "/" + update.getDetail();
    }

    private static Subject subject(String location, String restOfKey) {
        var parts = restOfKey.split("/", 4);
        return new Subject(Kind.valueOf(parts[0]), location, parts[3]);
    }
}
