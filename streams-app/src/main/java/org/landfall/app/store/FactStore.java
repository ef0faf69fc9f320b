package org.landfall.app.store;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.landfall.avro.internal.FactUpdate;
import org.landfall.avro.internal.StoredReport;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.LocationFacts;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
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
    public LocationFacts read(String location, Part part, int neededFrom, Duration retention) {
        var prefix = location + "/" + part + "/";
        var all = new TreeMap<Subject, List<Report>>();
        var old = new HashMap<String, List<Report>>();
        Store.under(blocks, prefix).forEach((key, stored) -> {
            var block = new ReportBlock(stored);
            var reports = block.reports();
            all.computeIfAbsent(subject(location, key), subject -> new ArrayList<>())
                    .addAll(reports);
            if (context.currentSystemTimeMs() - block.writtenAt() > retention.toMillis()) {
                old.put(key, reports);
            }
        });
        var facts = new LocationFacts(location, all);
        if (!old.isEmpty()) {
            var needed = facts.neededFrom(neededFrom).bySubject();
            old.forEach((key, reports) -> {
                if (Collections.disjoint(Set.copyOf(reports), needed.getOrDefault(subject(location, key), List.of()))) {
                    blocks.delete(prefix + key);
                }
            });
        }
        return facts;
    }

    /** Every location with facts here. */
    public List<String> locations() {
        return Store.locations(blocks, "");
    }

    /** The detail comes last, since a variant's name may hold a slash. */
    private static String key(String location, FactUpdate update) {
        var report = update.getReport();
        int ends = (report.getFirstDay() + report.getLength() - 1) / BLOCK_DAYS;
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
