package org.landfall.schemas.wire;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Confluent's wire format for one subject: a {@link SchemaId}, then Avro. Thread-safe.
 *
 * <p>Bytes that cannot be read throw {@link SerializationException}. Trouble with the registry throws {@link
 * RegistryException}, after which the same bytes can be tried again.
 *
 * @param <T> the generated class to read into, whichever compatible schema wrote the record
 */
public final class RegistrySerde<T extends SpecificRecord> implements Serde<T> {

    private final RegistryClient registry;
    private final String subject;
    private final AvroBinary<T> avro;
    private final Map<SchemaId, AvroBinary.Decoder<T>> decoders = new ConcurrentHashMap<>();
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
            known = SchemaId.bytesOf(registry.idOf(subject, avro.portableSchema()));
            decoders.put(SchemaId.of(known), avro.decoder(avro.schema()));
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
        return new Deserializer<>() {
            @Override
            public @Nullable T deserialize(String topic, byte @Nullable [] bytes) {
                return bytes == null ? null : decode(bytes, null);
            }

            @Override
            public @Nullable T deserialize(String topic, Headers headers, byte @Nullable [] bytes) {
                var named = headers.lastHeader(subject.endsWith("-key") ? "__key_schema_id" : "__value_schema_id");
                return bytes == null ? null : decode(bytes, named == null ? null : named.value());
            }
        };
    }

    private T decode(byte[] bytes, byte @Nullable [] idInHeader) {
        var id = SchemaId.of(idInHeader == null ? bytes : idInHeader);
        return decoders.computeIfAbsent(id, this::decoder).decode(bytes, idInHeader == null ? id.length() : 0);
    }

    private AvroBinary.Decoder<T> decoder(SchemaId id) {
        var written = Optional.of(id)
                .filter(SchemaId::isPossible)
                .flatMap(registry::schema)
                .orElseThrow(() -> new SerializationException("the registry has no Avro schema with id " + id.name()
                        + "; point the producer at Landfall's registry"));
        // Avro itself would fill in defaults for a record of quite another kind.
        if (!written.getName().equals(avro.schema().getName())) {
            throw new SerializationException("schema " + id.name() + " is " + written.getName() + ", not "
                    + avro.schema().getName() + "; use the schema registered under " + subject);
        }
        return avro.decoder(written);
    }
}
