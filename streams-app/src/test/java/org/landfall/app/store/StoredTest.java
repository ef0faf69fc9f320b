package org.landfall.app.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.landfall.avro.internal.StoredEvidence;
import org.landfall.avro.internal.StoredSurveillance;
import org.landfall.schemas.wire.AvroBinary;

/** Each file beside {@link Stored} holds one version of the stored format, a schema to a line. Never change them. */
class StoredTest {
    @Test
    void theStoredFormatChangesOnlyWithItsVersion() throws IOException {
        var released = Files.readAllLines(
                Path.of("src/main/resources/org/landfall/app/store/stored-" + Stored.VERSION + ".jsonl"));

        assertThat(released).isNotEmpty().allSatisfy(line -> {
            var old = new Schema.Parser().parse(line);
            var current = new AvroBinary<>(Class.forName(old.getFullName()).asSubclass(SpecificRecord.class)).schema();
            assertThat(SchemaNormalization.toParsingForm(current)).isEqualTo(SchemaNormalization.toParsingForm(old));
        });
    }

    @Test
    void evidenceOfVersionOneOpensWithNoCasesOrPrevalence() {
        // As release 0.1.0 wrote it: definition 7, and a place with no population, admissions, completion or shares.
        byte[] stored = {1, 14, 0, 0, 0, 0, 0, 0};

        assertThat(Store.EVIDENCE.values().deserializer().deserialize("evidence", stored))
                .isEqualTo(new StoredEvidence(
                        7L,
                        new StoredSurveillance(
                                null, List.of(), 0, List.of(), List.of(), List.of(), List.of(), List.of())));
    }

    @Test
    void aLaterVersionIsRefusedAndNotMisread() {
        assertThatThrownBy(() -> Store.EVIDENCE.values().deserializer().deserialize("evidence", new byte[] {3, 14}))
                .hasMessageContaining("newer Landfall");
    }
}
