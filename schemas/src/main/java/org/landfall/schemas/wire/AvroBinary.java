package org.landfall.schemas.wire;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.errors.SerializationException;

/**
 * Avro's binary encoding for one generated class. Thread-safe.
 *
 * @param <T> the generated class
 */
public final class AvroBinary<T extends SpecificRecord> {
    static {
        var trustedSoFar = ClassSecurityValidator.getGlobal();
        ClassSecurityValidator.setGlobal(
                type -> type.getName().startsWith("org.landfall.avro.") || trustedSoFar.isTrusted(type));
    }

    /** Most records are small, and each gets a buffer of its own. */
    private static final EncoderFactory ENCODERS = new EncoderFactory().configureBufferSize(128);

    private final Class<T> type;
    private final SpecificData model;
    private final Schema schema;
    private final FieldWriters.Writer writer;

    public AvroBinary(Class<T> type) {
        this.type = type;
        this.model = SpecificData.getForClass(type);
        this.schema = model.getSchema(type);
        this.writer = FieldWriters.of(schema, model);
    }

    public Schema schema() {
        return schema;
    }

    /** The schema without the hints for Java's code generator, which mean nothing to other languages. */
    public String portableSchema() {
        return schema.toString()
                .replace("{\"type\":\"string\",\"avro.java.string\":\"String\"}", "\"string\"")
                .replace(",\"avro.java.string\":\"String\"", "");
    }

    /** The header, and then the record. */
    public byte[] encode(T record, byte... header) {
        var bytes = new ByteArrayOutputStream(64);
        bytes.writeBytes(header);
        try {
            var encoder = ENCODERS.binaryEncoder(bytes, null);
            writer.write(record, encoder);
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Reads records that were written with some schema, after a header of the given length. */
    public Function<byte[], T> decoder(Schema writtenWith, int headerLength) {
        var decoder = decoder(writtenWith);
        return bytes -> decoder.decode(bytes, headerLength);
    }

    /**
     * The same, where the header's length may differ from record to record.
     *
     * @param <T> the generated class
     */
    interface Decoder<T> {
        T decode(byte[] bytes, int headerLength);
    }

    Decoder<T> decoder(Schema writtenWith) {
        var reader = new SpecificDatumReader<T>(writtenWith, schema, model);
        return (bytes, headerLength) -> {
            BinaryDecoder input =
                    DecoderFactory.get().binaryDecoder(bytes, headerLength, bytes.length - headerLength, null);
            try {
                T record = type.cast(reader.read(null, input));
                if (!input.isEnd()) {
                    throw new IOException("bytes are left over after the record");
                }
                return record;
            } catch (IOException | RuntimeException e) {
                var cause = e instanceof EOFException ? "it ends too soon" : e.getMessage();
                throw new SerializationException("the bytes are not a valid " + schema.getName() + ": " + cause, e);
            }
        };
    }
}
