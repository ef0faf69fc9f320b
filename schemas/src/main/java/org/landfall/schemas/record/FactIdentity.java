package org.landfall.schemas.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

/** What an input record's key says: one version of one fact. Of two records with the same key, the later replaces the earlier. */
public record FactIdentity(
        Subject subject, Days period, @Nullable Instant reportedAt, long version) {
    public static FactIdentity of(Fact fact) {
        var report = fact.report();
        return new FactIdentity(
                fact.subject(),
                report.period(),
                report.reportedAt(),
                report.reportedAt() == null ? 0 : checksum(report.value()));
    }

    /** Part of stored keys, so it must never change. */
    private static long checksum(Value value) {
        var crc = new CRC32();
        crc.update(value.form().name().getBytes(UTF_8));
        crc.update(ByteBuffer.allocate(16)
                .putDouble(value.amount())
                .putDouble(requireNonNullElse(value.total(), -1.0))
                .array());
        return crc.getValue();
    }
}
