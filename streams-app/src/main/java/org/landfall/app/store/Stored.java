package org.landfall.app.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.landfall.schemas.wire.AvroBinary;

/** The format of the records in a store or repartition topic: one byte of version, then Avro. It needs no registry. */
public final class Stored {
    static final byte VERSION = 2;

    /** The data is good, and this release is too old for it. */
    public static final class NewerFormatException extends IllegalStateException {
        private NewerFormatException(String message) {
            super(message);
        }
    }

    private Stored() {}

    public static <T extends SpecificRecord> Serde<T> serde(Class<T> type) {
        var avro = new AvroBinary<>(type);
        var decoders = IntStream.rangeClosed(1, VERSION)
                .mapToObj(version ->
                        avro.decoder(version == VERSION ? avro.schema() : earlier(version, avro.schema()), 1))
                .toList();
        return Serdes.serdeFrom(
                (topic, record) -> record == null ? null : avro.encode(record, VERSION), (topic, bytes) -> {
                    if (bytes == null) {
                        return null;
                    }
                    checkVersion(topic, bytes, VERSION);
                    return decoders.get(bytes[0] - 1).apply(bytes);
                });
    }

    /** The schema that an earlier version wrote a record with. Each version's file holds one schema to a line, and lacks the records that came later. */
    private static Schema earlier(int version, Schema current) {
        try (var in = requireNonNull(Stored.class.getResourceAsStream("stored-" + version + ".jsonl"))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> new Schema.Parser().parse(line))
                    .filter(schema -> schema.getFullName().equals(current.getFullName()))
                    .findFirst()
                    .orElse(current);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void checkVersion(String where, byte[] bytes, byte latest) {
        if (bytes[0] < 1 || bytes[0] > latest) {
            var message = where + " holds format " + bytes[0];
            throw bytes[0] > latest
                    ? new NewerFormatException(message + ", written by a newer Landfall; run that version")
                    : new IllegalStateException(message + ", which no Landfall writes");
        }
    }

    /** Stands in for a value when all that matters is whether it has changed. */
    public static long hash(byte[] bytes) {
        try {
            return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(bytes))
                    .getLong();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }
}
