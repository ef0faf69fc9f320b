package org.landfall.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmbeddedRegistryTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final String FIRST = schema("");
    private static final String WITH_DEFAULT = schema("{\"name\":\"n\",\"type\":\"int\",\"default\":0}");
    private static final String WITHOUT_DEFAULT = schema("{\"name\":\"n\",\"type\":\"int\"}");

    @AutoClose
    private EmbeddedRegistry registry;

    private Path file;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        file = folder.resolve("registry.json");
        registry = new EmbeddedRegistry(file, 0);
        assertThat(register("a", FIRST).path("id").asInt()).isOne();
    }

    @Test
    void aSchemaHasOneIdUnderEverySubjectHoweverItIsSpaced() throws Exception {
        assertThat(register("b", FIRST.replace(",", " , ")).path("id").asInt()).isOne();
        assertThat(get("/subjects")).hasToString("[\"a\",\"b\"]");
    }

    @Test
    void aSchemaThatCanReadTheLastBecomesTheNextVersion() throws Exception {
        register("a", WITH_DEFAULT);

        assertThat(get("/subjects/a/versions")).hasToString("[1,2]");
        assertThat(get("/subjects/a/versions/latest").path("schema").asText()).isEqualTo(WITH_DEFAULT);
    }

    @Test
    void aSchemaThatCannotReadTheLastIsRefused() throws Exception {
        assertThat(register("a", WITHOUT_DEFAULT).path("error_code").asInt()).isEqualTo(409);
        assertThat(get("/subjects/a/versions")).hasToString("[1]");
    }

    @Test
    void idsOutliveARestart() throws Exception {
        registry.close();
        registry = new EmbeddedRegistry(file, 0);

        assertThat(register("b", WITH_DEFAULT).path("id").asInt()).isEqualTo(2);
        assertThat(get("/schemas/ids/1").path("schema").asText()).isEqualTo(FIRST);
    }

    @ParameterizedTest
    @CsvSource({
        "/subjects/b/versions, 40401",
        "/subjects/a/versions/2, 40402",
        "/schemas/ids/2, 40403",
        "/schemas/ids/x, 40403"
    })
    void whatIsMissingGetsConfluentsErrorCode(String path, int code) throws Exception {
        assertThat(get(path).path("error_code").asInt()).isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            text/plain       | {"schema": "[]"}                           | 415
            application/json | {                                          | 400
            application/json | {"schema": "nonsense"}                     | 42201
            application/json | {"schema": "[]", "schemaType": "PROTOBUF"} | 42201
            """)
    void aBadRequestRegistersNothing(String type, String body, int code) throws Exception {
        assertThat(post("b", type, body).path("error_code").asInt()).isEqualTo(code);
        assertThat(get("/subjects")).hasToString("[\"a\"]");
    }

    @Test
    void aFileFromANewerReleaseIsRefused() throws IOException {
        Files.writeString(file, "{\"format\": 2}");

        assertThatThrownBy(() -> new EmbeddedRegistry(file, 0)).hasMessageContaining("written by a newer Landfall");
    }

    private static String schema(String fields) {
        return "{\"type\":\"record\",\"name\":\"R\",\"fields\":[" + fields + "]}";
    }

    private JsonNode register(String subject, String schema) throws Exception {
        return post(
                subject, "application/vnd.schemaregistry.v1+json", JSON.writeValueAsString(Map.of("schema", schema)));
    }

    private JsonNode post(String subject, String type, String body) throws Exception {
        return send(
                "/subjects/" + subject + "/versions",
                HttpRequest.newBuilder().header("Content-Type", type).POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    private JsonNode get(String path) throws Exception {
        return send(path, HttpRequest.newBuilder());
    }

    private JsonNode send(String path, HttpRequest.Builder request) throws Exception {
        request.uri(URI.create(registry.url() + path)).timeout(Duration.ofMinutes(1));
        return JSON.readTree(
                HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString()).body());
    }
}
