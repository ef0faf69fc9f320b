package org.landfall.schemas.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;
import org.landfall.schemas.topic.Topic;

class FieldWritersTest {
    @Test
    void everyTopicsRecordsAreWrittenAsAvroItselfWritesThem() throws IOException {
        for (var topic : Topic.ALL) {
            compare(topic.key());
            compare(topic.value());
        }
    }

    private static <T extends SpecificRecord> void compare(Class<T> type) throws IOException {
        var avro = new AvroBinary<>(type);
        // Without its logical types, so that the random values are plain numbers.
        var plain = new Schema.Parser().parse(avro.portableSchema().replaceAll(",\"logicalType\":\"[\\w-]+\"", ""));
        for (var random : new RandomData(plain, 10, 1)) {
            var record = avro.decoder(avro.schema(), 0).apply(bytes(new GenericDatumWriter<>(plain), random));
            assertThat(avro.encode(record))
                    .as(type.getName())
                    .isEqualTo(bytes(new SpecificDatumWriter<>(type), record));
        }
    }

    private static <T> byte[] bytes(GenericDatumWriter<T> writer, T record) throws IOException {
        var bytes = new ByteArrayOutputStream();
        writer.write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return bytes.toByteArray();
    }
}
