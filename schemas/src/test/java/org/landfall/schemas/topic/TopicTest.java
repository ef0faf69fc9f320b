package org.landfall.schemas.topic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.landfall.schemas.wire.AvroBinary;

class TopicTest {
    private static Stream<String> undocumented(Schema schema) {
        return switch (schema.getType()) {
            case RECORD ->
                schema.getFields().stream()
                        .flatMap(field -> field.doc() == null
                                ? Stream.of(schema.getName() + "." + field.name())
                                : undocumented(field.schema()));
            case UNION -> schema.getTypes().stream().flatMap(TopicTest::undocumented);
            case ARRAY -> undocumented(schema.getElementType());
            default -> Stream.empty();
        };
    }

    private static Stream<AvroBinary<?>> schemas() {
        return Topic.ALL.stream()
                .flatMap(topic -> Stream.of(new AvroBinary<>(topic.key()), new AvroBinary<>(topic.value())));
    }

    @Test
    void everyFieldIsDocumented() {
        assertThat(schemas().map(AvroBinary::schema).flatMap(TopicTest::undocumented))
                .isEmpty();
    }

    @Test
    void registeredSchemasHoldNoHintsForJava() {
        assertThat(schemas().map(AvroBinary::portableSchema)).noneMatch(schema -> schema.contains("avro.java"));
    }

    @Test
    void theDocsListEveryTopic() throws IOException {
        assertThat(Files.readString(Path.of("../docs/topics.md")))
                .contains(Topic.ALL.stream()
                        .map(topic -> "`" + topic.name() + "`")
                        .toList());
    }
}
