package org.landfall.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The part of Confluent's schema registry API that Avro producers and consumers call. It listens until closed. */
public final class EmbeddedRegistry implements AutoCloseable {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final ObjectMapper JSON = new ObjectMapper();

    private final SchemaStore store;
    private final Javalin server;

    public EmbeddedRegistry(Path file, int port) throws IOException {
        this.store = new SchemaStore(file);
        this.server = Javalin.create(config -> {
                    config.startup.showJavalinBanner = false;
                    config.startup.showOldJavalinVersionWarning = false;
                    addRoutes(config.routes);
                })
                .start("127.0.0.1", port);
    }

    public String url() {
        return "http://127.0.0.1:" + server.port();
    }

    @Override
    public void close() {
        server.stop();
    }

    private void addRoutes(RoutesConfig routes) {
        routes.get("/schemas/types", http -> send(http, List.of("AVRO")));
        routes.get("/schemas/ids/{id}", http -> send(http, Map.of("schema", store.schema(id(http)))));
        routes.get("/subjects", http -> send(http, store.subjects()));
        routes.post("/subjects/{subject}", http -> send(http, store.find(subject(http), schema(http))));
        routes.post(
                "/subjects/{subject}/versions",
                http -> send(http, Map.of("id", store.register(subject(http), schema(http)))));
        routes.get(
                "/subjects/{subject}/versions",
                http -> send(
                        http,
                        store.versions(subject(http)).stream()
                                .map(SchemaStore.Version::version)
                                .toList()));
        routes.get("/subjects/{subject}/versions/{version}", http -> send(http, version(http)));
        routes.get(
                "/subjects/{subject}/versions/{version}/schema",
                http -> send(http, JSON.readTree(version(http).schema())));
        routes.post(
                "/compatibility/subjects/{subject}/versions/{version}",
                http -> send(http, Map.of("is_compatible", SchemaStore.canRead(schema(http), version(http)))));
        Stream.of("/config", "/config/{subject}")
                .forEach(path -> routes.get(path, http -> send(http, Map.of("compatibilityLevel", "BACKWARD"))));
        routes.exception(SchemaStore.Refusal.class, (e, http) -> refuse(http, e.code, e));
        routes.exception(HttpResponseException.class, (e, http) -> refuse(http, e.getStatus(), e));
        routes.exception(JsonProcessingException.class, (e, http) -> refuse(http, 400, e));
    }

    private SchemaStore.Version version(Context http) {
        return store.version(subject(http), http.pathParam("version"));
    }

    private static int id(Context http) {
        return http.pathParam("id").matches("\\d{1,9}") ? Integer.parseInt(http.pathParam("id")) : 0;
    }

    private static String subject(Context http) {
        return http.pathParam("subject");
    }

    private static String schema(Context http) throws IOException {
        // A web page can post a form or plain text to loopback without asking first, but not JSON.
        if (!String.valueOf(http.contentType()).matches("application/([\\w.]+\\+)?json.*")) {
            throw new SchemaStore.Refusal(415, "Send the body as " + MEDIA_TYPE);
        }
        var body = JSON.readTree(http.bodyAsBytes());
        if (!body.path("schemaType").asText("AVRO").equals("AVRO")
                || !body.path("references").isEmpty()) {
            throw new SchemaStore.Refusal(42201, "The embedded registry holds only Avro schemas without references");
        }
        return body.path("schema").asText();
    }

    private static void refuse(Context http, int code, Exception why) {
        send(
                http.status(code > 999 ? code / 100 : code),
                Map.of("error_code", code, "message", String.valueOf(why.getMessage())));
    }

    private static void send(Context http, Object body) {
        http.contentType(MEDIA_TYPE).result(JSON.valueToTree(body).toString().getBytes(UTF_8));
    }
}
