package org.landfall.app.store;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.landfall.schemas.wire.AvroBinary;

/** The format of the records in a store or repartition topic: one byte of version, then Avro. It needs no registry. */
public final class Stored {
    static final byte VERSION = 1;

    private Stored() {}

    public static <T extends SpecificRecord> Serde<T> serde(Class<T> type) {
        var avro = new AvroBinary<>(type);
        var decoder = avro.decoder(avro.schema(), 1);
        return Serdes.serdeFrom(
                (topic, record) -> record == null ? null : avro.encode(record, VERSION), (topic, bytes) -> {
                    if (bytes == null) {
                        return null;
                    }
                    checkVersion(topic, bytes);
                    return decoder.apply(bytes);
                });
    }

    static void checkVersion(String where, byte[] bytes) {
        if (bytes[0] != VERSION) {
            throw new IllegalStateException(
                    where + " holds format " + bytes[0] + ", written by a newer Landfall; run that version");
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
