package org.landfall.schemas.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;

/**
 * The part of Confluent's schema registry API that a serde needs. Its settings have the names that Confluent's own
 * client uses, so the same ones serve both. Thread-safe.
 */
public final class RegistryClient {
    public static final String URL = "schema.registry.url";
    public static final String BASIC_AUTH = "basic.auth.user.info";
    public static final String BEARER_TOKEN = "bearer.auth.token";
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final String TLS_PREFIX = "schema.registry.";
    private static final Duration TIME_OUT = Duration.ofSeconds(10);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final List<String> urls;
    private final Optional<String> authorization;
    private final HttpClient http;

    private record Answer(int status, JsonNode body) {}

    public RegistryClient(Map<String, String> settings) {
        var given = Stream.of(requireNonNull(settings.get(URL), URL).split(","))
                .map(RegistryClient::parse)
                .toList();
        this.urls = given.stream()
                .map(url -> withoutCredentials(url.toString()).replaceAll("/+$", ""))
                .toList();
        this.authorization = Optional.ofNullable(settings.get(BEARER_TOKEN))
                .map(token -> "Bearer " + token.strip())
                .or(() -> Optional.ofNullable(
                                settings.getOrDefault(BASIC_AUTH, given.get(0).getUserInfo()))
                        .map(user -> "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8))));
        this.http = httpClient(settings);
    }

    public static String withoutCredentials(String url) {
        return url.replaceAll("//[^/,]*@", "//");
    }

    /** The id of a schema under a subject, registering it only if it is new there. */
    public int idOf(String subject, String schema) {
        var path = "/subjects/" + URLEncoder.encode(subject, UTF_8);
        var body = JSON.createObjectNode().put("schema", schema).toString();
        var answer = ask(path, body);
        if (answer.status == 404) {
            answer = ask(path + "/versions", body);
        }
        if (answer.status == 409) {
            throw new RegistryException(
                    "the schema registry holds a schema for " + subject
                            + " that is not compatible with Landfall's; use another --topic-prefix",
                    answer.status);
        }
        return field(answer, "id").asInt();
    }

    /** Empty if the registry says that it has no Avro schema with this id. */
    Optional<String> schema(int id) {
        var answer = ask("/schemas/ids/" + id, null);
        // A proxy in front of a registry that is down can also say 404, but not with the registry's own error code.
        if (answer.status == 404 && answer.body.has("error_code")) {
            return Optional.empty();
        }
        return Optional.of(field(answer, "schema").asText())
                .filter(schema -> answer.body.path("schemaType").asText("AVRO").equals("AVRO"));
    }

    private JsonNode field(Answer answer, String name) {
        if (answer.status == 200 && answer.body.has(name)) {
            return answer.body.get(name);
        }
        var cure = answer.status == 401 || answer.status == 403
                ? "check " + BASIC_AUTH + " or " + BEARER_TOKEN
                : "check that the URL is that of a Confluent-compatible API";
        var said = answer.body.has("message")
                ? " " + BadInputException.quoted(answer.body.get("message").asText())
                : "";
        throw new RegistryException(
                "the schema registry at " + String.join(",", urls) + " answered " + answer.status + said + "; " + cure,
                answer.status);
    }

    /** Tries each address in turn until one answers. */
    private Answer ask(String path, @Nullable String body) {
        IOException failure = null;
        for (var url : urls) {
            var request = HttpRequest.newBuilder(URI.create(url + path))
                    .timeout(TIME_OUT)
                    .header("Accept", MEDIA_TYPE + ", application/json");
            authorization.ifPresent(value -> request.header("Authorization", value));
            if (body != null) {
                request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofString(body));
            }
            try {
                var response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
                return new Answer(response.statusCode(), json(response.body()));
            } catch (IOException e) {
                failure = e;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new RegistryException("interrupted while calling the schema registry", e);
            }
        }
        throw new RegistryException(
                "cannot reach the schema registry at " + String.join(",", urls) + " (" + failure
                        + "); check the URL, the TLS settings, and that it is running",
                failure);
    }

    private static JsonNode json(String body) {
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException e) {
            return JSON.missingNode();
        }
    }

    private static URI parse(String url) {
        var complaint = new BadInputException(BadInputException.quoted(withoutCredentials(url))
                + " is not a schema registry's URL; give one such as https://registry:8081");
        try {
            var uri = new URI(url.strip());
            if (uri.getHost() == null || !List.of("http", "https").contains(String.valueOf(uri.getScheme()))) {
                throw complaint;
            }
            return uri;
        } catch (URISyntaxException e) {
            throw complaint;
        }
    }

    /** Kafka's own factory reads the key and trust stores, so JKS, PKCS12 and PEM work as they do for the brokers. */
    private static HttpClient httpClient(Map<String, String> settings) {
        var client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIME_OUT);
        var tls = new HashMap<String, String>();
        settings.forEach((name, value) -> {
            if (name.startsWith(TLS_PREFIX + "ssl.")) {
                tls.put(name.substring(TLS_PREFIX.length()), value);
            }
        });
        if (!tls.isEmpty()) {
            try (var factory = new DefaultSslEngineFactory()) {
                factory.configure(new ConfigDef().withClientSslSupport().parse(tls));
                client.sslContext(factory.sslContext());
            }
        }
        return client.build();
    }
}
