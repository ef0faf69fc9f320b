package org.landfall.connectors.connect;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.connect.data.SchemaBuilder;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.data.Timestamp;

/** Landfall's Avro records, which nest only lists and maps of text, as Connect's structs, so that transforms can work on them, and back again. */
@SuppressWarnings("JavaUtilDate") // Connect's dates and timestamps are of that class.
final class Structs {
    private static final Map<Class<?>, org.apache.kafka.connect.data.Schema> SCHEMAS = new ConcurrentHashMap<>();

    private Structs() {}

    static Struct of(SpecificRecord record) {
        var struct = new Struct(SCHEMAS.computeIfAbsent(record.getClass(), type -> schema(record.getSchema())));
        for (var field : record.getSchema().getFields()) {
            var value = record.get(field.pos());
            value = value instanceof LocalDate day
                    ? day.atStartOfDay(ZoneOffset.UTC).toInstant()
                    : value;
            struct.put(field.name(), value instanceof Instant instant ? Date.from(instant) : value);
        }
        return struct;
    }

    /** Fills an empty record. */
    static <T extends SpecificRecord> T into(T record, Struct struct) {
        for (var field : record.getSchema().getFields()) {
            var value = struct.get(field.name());
            if (value instanceof Date date) {
                value = present(field.schema()).getType() == Schema.Type.INT
                        ? LocalDate.ofInstant(date.toInstant(), ZoneOffset.UTC)
                        : date.toInstant();
            }
            record.put(field.pos(), value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value);
        }
        return record;
    }

    private static org.apache.kafka.connect.data.Schema schema(Schema record) {
        var struct = SchemaBuilder.struct().name(record.getFullName());
        for (var field : record.getFields()) {
            var type = present(field.schema());
            var builder = switch (type.getType()) {
                case INT ->
                    type.getLogicalType() == null
                            ? SchemaBuilder.int32()
                            : org.apache.kafka.connect.data.Date.builder();
                case LONG -> type.getLogicalType() == null ? SchemaBuilder.int64() : Timestamp.builder();
                case DOUBLE -> SchemaBuilder.float64();
                case BOOLEAN -> SchemaBuilder.bool();
                case BYTES -> SchemaBuilder.bytes();
                case STRING -> SchemaBuilder.string();
                case ARRAY -> SchemaBuilder.array(SchemaBuilder.STRING_SCHEMA);
                case MAP -> SchemaBuilder.map(SchemaBuilder.STRING_SCHEMA, SchemaBuilder.STRING_SCHEMA);
                default -> throw new IllegalArgumentException(record.getName() + " is not flat");
            };
            struct.field(field.name(), (field.schema().isNullable() ? builder.optional() : builder).build());
        }
        return struct.build();
    }

    private static Schema present(Schema maybeNull) {
        return maybeNull.isUnion()
                ? maybeNull.getTypes().stream()
                        .filter(type -> !type.isNullable())
                        .findFirst()
                        .orElseThrow()
                : maybeNull;
    }
}
