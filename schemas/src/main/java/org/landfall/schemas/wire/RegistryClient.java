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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.Schema;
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
    public static final String AUTO_REGISTER = "auto.register.schemas";

    /** What Confluent Cloud wants beside a bearer token: the header for each setting. */
    private static final Map<String, String> BEARER_HEADERS = Map.of(
            "bearer.auth.logical.cluster",
            "target-sr-cluster",
            "bearer.auth.identity.pool.id",
            "Confluent-Identity-Pool-Id");

    /** Confluent's error code for a registry, or a subject, that is in read-only or import mode. */
    private static final int NOT_PERMITTED = 42205;

    private static final int MOST_REFERENCES = 100;
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final String TLS_PREFIX = "schema.registry.";
    private static final Duration TIME_OUT = Duration.ofSeconds(10);
    private static final ObjectMapper JSON = new ObjectMapper();

    private final List<String> urls;
    private final Map<String, String> headers = new HashMap<>();
    private final boolean mayRegister;
    private final HttpClient http;

    private record Answer(int status, JsonNode body) {
        boolean isPassing() {
            return status == 408 || status == 429 || status / 100 == 5;
        }

        boolean isReadOnly() {
            return body.path("error_code").asInt() == NOT_PERMITTED;
        }
    }

    public RegistryClient(Map<String, String> settings) {
        var given = Stream.of(requireNonNull(settings.get(URL), URL).split(","))
                .map(RegistryClient::parseUrl)
                .toList();
        this.urls = given.stream()
                .map(url -> withoutCredentials(url.toString()).replaceAll("/+$", ""))
                .toList();
        Optional.ofNullable(settings.get(BEARER_TOKEN))
                .map(token -> "Bearer " + token.strip())
                .or(() -> Optional.ofNullable(
                                settings.getOrDefault(BASIC_AUTH, given.get(0).getUserInfo()))
                        .map(user -> "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8))))
                .ifPresent(value -> headers.put("Authorization", value));
        BEARER_HEADERS.forEach((setting, header) -> {
            if (settings.containsKey(setting)) {
                headers.put(header, settings.get(setting).strip());
            }
        });
        this.mayRegister = !"false".equalsIgnoreCase(settings.get(AUTO_REGISTER));
        this.http = httpClient(settings);
    }

    public static String withoutCredentials(String url) {
        return url.replaceAll("//[^/,]*@", "//");
    }

    /** The id of a schema under a subject, registering it only if it is new there. */
    public int idOf(String subject, String schema) {
        var path = pathOf(subject);
        var body = JSON.createObjectNode().put("schema", schema).toString();
        var answer = ask(path, body);
        if (answer.status == 404 && mayRegister) {
            answer = ask(path + "/versions", body);
        }
        if (answer.status == 409) {
            throw new RegistryException(
                    "the schema registry holds a schema for " + subject
                            + " that is not compatible with Landfall's; use another --topic-prefix",
                    answer.status);
        } else if (answer.status == 403
                || answer.status == 405
                || answer.isReadOnly()
                || (answer.status == 404 && !mayRegister)) {
            var refusal = answer;
            return idOfEquivalent(path, schema)
                    .orElseThrow(() -> failure(
                            refusal,
                            "it has no schema of Landfall's under " + subject
                                    + " that can be read, and none may be registered"
                                    + (refusal.isReadOnly() ? " while it is in read-only mode" : "")
                                    + "; have somebody who may run landfall topics, or check " + BASIC_AUTH + " or "
                                    + BEARER_TOKEN));
        }
        return field(answer, "id").asInt();
    }

    /** Somebody else may have registered the schema with other comments or spacing, which a lookup by its text does not find. */
    private Optional<Integer> idOfEquivalent(String subject, String schema) {
        var versions = ask(subject + "/versions", null);
        var wanted = new Schema.Parser().parse(schema);
        for (int i = versions.body.size() - 1; versions.status == 200 && versions.body.isArray() && i >= 0; i--) {
            var version = ask(subject + "/versions/" + versions.body.get(i).asInt(), null);
            if (avroOf(version).filter(wanted::equals).isPresent()) {
                return Optional.of(field(version, "id").asInt());
            }
        }
        return Optional.empty();
    }

    /** Empty if the registry says that it has no Avro schema by this name. */
    Optional<Schema> schema(SchemaId id) {
        return avroOf(ask(id.path(), null));
    }

    private Optional<Schema> avroOf(Answer answer) {
        return parse(answer, new Schema.Parser(), new HashSet<>());
    }

    /** The schemas that it refers to go through the parser first, each once, so that it knows their names. */
    private Optional<Schema> parse(Answer answer, Schema.Parser parser, Set<String> seen) {
        // A proxy in front of a registry that is down can also say 404, but not with the registry's own error code.
        if ((answer.status == 404 && answer.body.has("error_code"))
                || !answer.body.path("schemaType").asText("AVRO").equals("AVRO")) {
            return Optional.empty();
        }
        var text = field(answer, "schema").asText();
        for (var reference : answer.body.path("references")) {
            var path = pathOf(reference.path("subject").asText()) + "/versions/"
                    + reference.path("version").asInt();
            if (seen.add(path)
                    && (seen.size() > MOST_REFERENCES
                            || parse(ask(path, null), parser, seen).isEmpty())) {
                return Optional.empty();
            }
        }
        return Optional.of(parser.parse(text));
    }

    private static String pathOf(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20");
    }

    private JsonNode field(Answer answer, String name) {
        if (answer.status == 200 && answer.body.has(name)) {
            return answer.body.get(name);
        } else if (answer.status == 401 || answer.status == 403) {
            throw failure(answer, "check " + BASIC_AUTH + " or " + BEARER_TOKEN);
        }
        throw failure(
                answer,
                answer.isPassing()
                        ? "it is down or busy, so try again later"
                        : "check that the URL is that of a Confluent-compatible API");
    }

    private RegistryException failure(Answer answer, String cure) {
        var said = answer.body.has("message")
                ? " " + BadInputException.quoted(answer.body.get("message").asText())
                : "";
        return new RegistryException(
                "the schema registry at " + String.join(",", urls) + " answered " + answer.status + said + "; " + cure,
                answer.status);
    }

    /** Tries each address in turn, as Confluent's client does, until one gives an answer that another would not better. */
    private Answer ask(String path, @Nullable String body) {
        IOException failure = null;
        Answer answer = null;
        for (int i = 0; i < urls.size() && (answer == null || answer.isPassing()); i++) {
            var request = HttpRequest.newBuilder(URI.create(urls.get(i) + path))
                    .timeout(TIME_OUT)
                    .header("Accept", MEDIA_TYPE + ", application/json");
            headers.forEach(request::header);
            if (body != null) {
                request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofString(body));
            }
            try {
                var response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
                answer = new Answer(response.statusCode(), json(response.body()));
            } catch (IOException e) {
                failure = e;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new RegistryException("interrupted while calling the schema registry", e);
            }
        }
        if (answer == null) {
            throw new RegistryException(
                    "cannot reach the schema registry at " + String.join(",", urls) + " (" + failure
                            + "); check the URL, the TLS settings, and that it is running",
                    failure);
        }
        return answer;
    }

    private static JsonNode json(String body) {
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException e) {
            return JSON.missingNode();
        }
    }

    private static URI parseUrl(String url) {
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
