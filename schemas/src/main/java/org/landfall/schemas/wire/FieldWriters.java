package org.landfall.schemas.wire;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Collection;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.Encoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes the same bytes as Avro's own writer, which looks up each field's type and conversion anew for every record. A curve
 * has thousands of records of one day, so here that is done once. Types that curves do not use are left to Avro.
 */
final class FieldWriters {
    private FieldWriters() {}

    /** Writes one value. Thread-safe. */
    @FunctionalInterface
    interface Writer {
        void write(@Nullable Object value, Encoder out) throws IOException;
    }

    static Writer of(Schema schema, SpecificData model) {
        var plain = schema.getLogicalType() == null;
        if (schema.getType() == Schema.Type.RECORD) {
            var fields = schema.getFields().stream()
                    .map(field -> of(field.schema(), model))
                    .toArray(Writer[]::new);
            return (value, out) -> {
                var record = (IndexedRecord) requireNonNull(value);
                for (int i = 0; i < fields.length; i++) {
                    fields[i].write(record.get(i), out);
                }
            };
        } else if (schema.getType() == Schema.Type.ARRAY) {
            return ofArray(of(schema.getElementType(), model));
        } else if (schema.isUnion() && schema.getTypes().size() == 2 && schema.isNullable()) {
            int none = schema.getTypes().get(0).isNullable() ? 0 : 1;
            var some = of(schema.getTypes().get(1 - none), model);
            return (value, out) -> {
                out.writeIndex(value == null ? none : 1 - none);
                if (value != null) {
                    some.write(value, out);
                }
            };
        } else if (schema.getType() == Schema.Type.DOUBLE && plain) {
            return (value, out) -> out.writeDouble((Double) requireNonNull(value));
        } else if (schema.getType() == Schema.Type.INT && plain) {
            return (value, out) -> out.writeInt((Integer) requireNonNull(value));
        } else if (schema.getType() == Schema.Type.ENUM) {
            return (value, out) -> out.writeEnum(schema.getEnumOrdinal(String.valueOf(value)));
        } else if (LogicalTypes.date().equals(schema.getLogicalType())) {
            return (value, out) -> out.writeInt(Math.toIntExact(((LocalDate) requireNonNull(value)).toEpochDay()));
        }
        return new SpecificDatumWriter<@Nullable Object>(schema, model)::write;
    }

    private static Writer ofArray(Writer each) {
        return (value, out) -> {
            var items = (Collection<?>) requireNonNull(value);
            out.writeArrayStart();
            out.setItemCount(items.size());
            for (var item : items) {
                out.startItem();
                each.write(item, out);
            }
            out.writeArrayEnd();
        };
    }
}
