package org.landfall.schemas.topic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.landfall.schemas.wire.AvroBinary;

/** The files in {@code released} hold one schema to a line. Add to them with each release, and never change them. */
class ReleasedSchemasTest {
    private static List<Schema> released() throws IOException {
        var schemas = new ArrayList<Schema>();
        try (var files = Files.newDirectoryStream(Path.of("src/test/resources/released"), "topics-*")) {
            for (var file : files) {
                Files.readAllLines(file).forEach(line -> schemas.add(new Schema.Parser().parse(line)));
            }
        }
        assertThat(schemas).isNotEmpty();
        return schemas;
    }

    private static Schema current(Schema released) throws ClassNotFoundException {
        return new AvroBinary<>(Class.forName(released.getFullName()).asSubclass(SpecificRecord.class)).schema();
    }

    @Test
    void topicsSchemasReadAndAreReadByEveryReleasedOne() throws Exception {
        for (var old : released()) {
            assertThat(SchemaCompatibility.checkReaderWriterCompatibility(current(old), old)
                            .getResult()
                            .getIncompatibilities())
                    .isEmpty();
            assertThat(SchemaCompatibility.checkReaderWriterCompatibility(old, current(old))
                            .getResult()
                            .getIncompatibilities())
                    .isEmpty();
        }
    }

    @Test
    void noTopicIsLeftOut() throws IOException {
        assertThat(released())
                .extracting(Schema::getFullName)
                .containsAll(Topic.ALL.stream()
                        .flatMap(topic ->
                                Stream.of(topic.key().getName(), topic.value().getName()))
                        .toList());
    }
}
