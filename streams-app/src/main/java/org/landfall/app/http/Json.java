package org.landfall.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.stream.Stream;
import org.landfall.model.BadInputException;

/** JSON in and out of requests. */
final class Json {
    static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private Json() {}

    static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    static ObjectNode list(String name, Stream<? extends JsonNode> items) {
        var body = object();
        items.forEach(body.putArray(name)::add);
        return body;
    }

    static void send(Context http, JsonNode body) {
        http.contentType("application/json").result((body + "\n").getBytes(UTF_8));
    }

    static ObjectNode body(Context http) throws IOException {
        try {
            if (MAPPER.readTree(http.bodyAsBytes()) instanceof ObjectNode body) {
                return body;
            }
            throw new BadInputException("the body is not a JSON object; send one");
        } catch (JsonProcessingException e) {
            throw new BadInputException("the body is not valid JSON: " + e.getOriginalMessage());
        }
    }
}
