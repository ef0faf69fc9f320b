package org.landfall.app.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.landfall.schemas.wire.AvroBinary;

/** Each file in {@code released} holds one version of the stored format, a schema to a line. Never change them. */
class StoredTest {
    @Test
    void theStoredFormatChangesOnlyWithItsVersion() throws IOException {
        var released = Files.readAllLines(Path.of("src/test/resources/released/stored-" + Stored.VERSION + ".jsonl"));

        assertThat(released).isNotEmpty().allSatisfy(line -> {
            var old = new Schema.Parser().parse(line);
            var current = new AvroBinary<>(Class.forName(old.getFullName()).asSubclass(SpecificRecord.class)).schema();
            assertThat(SchemaNormalization.toParsingForm(current)).isEqualTo(SchemaNormalization.toParsingForm(old));
        });
    }
}
