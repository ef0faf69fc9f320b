package org.landfall.schemas.wire;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Confluent's wire format for one subject: a zero byte, the schema's id in four bytes, then Avro. Thread-safe.
 *
 * <p>Bytes that cannot be read throw {@link SerializationException}. Trouble with the registry throws {@link
 * RegistryException}, after which the same bytes can be tried again.
 *
 * @param <T> the generated class to read into, whichever compatible schema wrote the record
 */
public final class RegistrySerde<T extends SpecificRecord> implements Serde<T> {
    private static final byte MAGIC = 0;
    private static final int HEADER_LENGTH = 5;

    private final RegistryClient registry;
    private final String subject;
    private final AvroBinary<T> avro;
    private final Map<Integer, Function<byte[], T>> decoders = new ConcurrentHashMap<>();
    private volatile byte @Nullable [] header;

    public RegistrySerde(RegistryClient registry, String subject, Class<T> type) {
        this.registry = registry;
        this.subject = subject;
        this.avro = new AvroBinary<>(type);
    }

    /** Registers the schema now, so that writing and reading it back need the registry no more. */
    public byte[] register() {
        var known = header;
        if (known == null) {
            int id = registry.idOf(subject, avro.portableSchema());
            decoders.put(id, avro.decoder(avro.schema(), HEADER_LENGTH));
            known = ByteBuffer.allocate(HEADER_LENGTH).put(MAGIC).putInt(id).array();
            header = known;
        }
        return known;
    }

    @Override
    public Serializer<T> serializer() {
        return (topic, record) -> record == null ? null : avro.encode(record, register());
    }

    @Override
    public Deserializer<T> deserializer() {
        return (topic, bytes) -> bytes == null ? null : decode(bytes);
    }

    private T decode(byte[] bytes) {
        if (bytes.length < HEADER_LENGTH || bytes[0] != MAGIC) {
            throw new SerializationException(
                    "the bytes are not in Confluent's wire format; write them with an Avro serializer that uses the registry");
        }
        return decoders.computeIfAbsent(ByteBuffer.wrap(bytes).getInt(1), this::decoder)
                .apply(bytes);
    }

    private Function<byte[], T> decoder(int id) {
        var text = (id < 0 ? Optional.<String>empty() : registry.schema(id))
                .orElseThrow(() -> new SerializationException("the registry has no Avro schema with id " + id
                        + "; point the producer at Landfall's registry"));
        var written = new Schema.Parser().parse(text);
        // Avro itself would fill in defaults for a record of quite another kind.
        if (!written.getName().equals(avro.schema().getName())) {
            throw new SerializationException("schema " + id + " is " + written.getName() + ", not "
                    + avro.schema().getName() + "; use the schema registered under " + subject);
        }
        return avro.decoder(written, HEADER_LENGTH);
    }
}
