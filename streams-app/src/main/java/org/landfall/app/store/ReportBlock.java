package org.landfall.app.store;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.landfall.avro.internal.StoredReport;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

/**
 * The reports of one series whose periods end in the same 32 days, and were published in the same 32 days. They are
 * packed at a fixed width, in no order, so that one can be found and replaced without decoding the others.
 *
 * <p>The bytes are stored data: the version, when the block last changed, and then each report's key and its value.
 */
final class ReportBlock {
    private static final byte VERSION = 1;
    private static final int HEADER = Byte.BYTES + Long.BYTES;
    private static final int KEY = 2 * Character.BYTES + 2 * Long.BYTES;
    private static final int ENTRY = KEY + Long.BYTES + Byte.BYTES + 2 * Double.BYTES;
    private static final long UNDATED = Long.MIN_VALUE;

    /** Stands for the form in the trace of a tombstone. */
    static final int ERASED = -1;

    private final ByteBuffer bytes;

    ReportBlock(byte @Nullable [] stored) {
        if (stored != null) {
            Stored.checkVersion(Store.FACTS.name(), stored, VERSION);
        }
        bytes = ByteBuffer.wrap(stored == null ? new byte[HEADER] : stored);
    }

    int size() {
        return (bytes.capacity() - HEADER) / ENTRY;
    }

    long writtenAt() {
        return bytes.getLong(Byte.BYTES);
    }

    /** The place of the report with the same key, or else the block's size. */
    int placeOf(StoredReport report) {
        var key = putKey(ByteBuffer.allocate(KEY), report).array();
        int place = 0;
        while (place < size() && !Arrays.equals(key, 0, KEY, bytes.array(), offset(place), offset(place) + KEY)) {
            place++;
        }
        return place;
    }

    long sentAt(int place) {
        return bytes.getLong(offset(place) + KEY);
    }

    /** Empty for a tombstone's trace, and past the end. */
    Optional<Report> report(int place) {
        if (place == size()) {
            return Optional.empty();
        }
        bytes.position(offset(place));
        var period = new Days(bytes.getChar(), bytes.getChar());
        long reportedAt = bytes.getLong();
        int form = bytes.position(offset(place) + KEY + Long.BYTES).get();
        double amount = bytes.getDouble();
        double total = bytes.getDouble();
        return form == ERASED
                ? Optional.empty()
                : Optional.of(new Report(
                        period,
                        reportedAt == UNDATED ? null : Instant.ofEpochMilli(reportedAt),
                        new Value(Value.Form.of(form), amount, Double.isNaN(total) ? null : total)));
    }

    List<Report> reports() {
        var reports = new ArrayList<Report>(size());
        for (int place = 0; place < size(); place++) {
            report(place).ifPresent(reports::add);
        }
        return reports;
    }

    /** The stored form of this block with a report in a place. */
    byte[] with(int place, StoredReport report, long now) {
        var changed = ByteBuffer.wrap(Arrays.copyOf(bytes.array(), Math.max(bytes.capacity(), offset(place + 1))));
        changed.put(VERSION).putLong(now).position(offset(place));

        return putKey(changed, report)
                .putLong(report.getSentAt())
                .put((byte) report.getForm())
                .putDouble(report.getAmount())
                .putDouble(Objects.requireNonNullElse(report.getTotal(), Double.NaN))
                .array();
    }

    private static ByteBuffer putKey(ByteBuffer into, StoredReport report) {
        return into.putChar((char) report.getFirstDay())
                .putChar((char) (report.getFirstDay() + report.getLength() - 1))
                .putLong(Objects.requireNonNullElse(report.getReportedAt(), UNDATED))
                .putLong(report.getVersion());
    }

    private static int offset(int place) {
        return HEADER + place * ENTRY;
    }
}
