package org.landfall.schemas.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.landfall.avro.AdmissionsKey;
import org.landfall.testing.Program;

/** The client against a server that answers as it is told: for credentials, TLS and failures. */
class RegistrySerdeTest {
    private static final InetSocketAddress LOOPBACK = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final String SCHEMA = new AvroBinary<>(AdmissionsKey.class).portableSchema();
    private static final AdmissionsKey KEY =
            new AdmissionsKey("GB", LocalDate.of(2021, 1, 1), LocalDate.of(2021, 1, 7), Instant.ofEpochMilli(5), 0L);

    private final List<String> authorizations = new CopyOnWriteArrayList<>();
    private final Map<String, String> byRequest = new HashMap<>();
    private volatile Map<String, List<String>> lastHeaders;
    private volatile int status = 200;
    private volatile String body = "{\"id\":258}";
    private HttpServer server;

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private String start(HttpServer created) {
        server = created;
        server.createContext("/", exchange -> {
            authorizations.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
            lastHeaders = exchange.getRequestHeaders();
            var answer = byRequest
                    .getOrDefault(exchange.getRequestMethod() + " " + exchange.getRequestURI(), status + " " + body)
                    .split(" ", 2);
            exchange.sendResponseHeaders(Integer.parseInt(answer[0]), 0);
            exchange.getResponseBody().write(answer[1].getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    private static RegistrySerde<AdmissionsKey> serde(String url, String... settings) {
        var all = new HashMap<>(Map.of(RegistryClient.URL, url));
        for (int i = 0; i < settings.length; i += 2) {
            all.put(settings[i], settings[i + 1]);
        }
        return new RegistrySerde<>(new RegistryClient(all), "t-key", AdmissionsKey.class);
    }

    @Test
    void writesTheMagicByteAndIdAndReadsThemBack() throws IOException {
        var serde = serde("http://" + start(HttpServer.create(LOOPBACK, 0)));
        var bytes = serde.serializer().serialize("t", KEY);

        assertThat(bytes).startsWith(0, 0, 0, 1, 2);
        assertThat(serde.deserializer().deserialize("t", bytes)).isEqualTo(KEY);
    }

    @Test
    void sendsBasicAndBearerCredentialsAndNeverShowsThem() throws IOException {
        var address = start(HttpServer.create(LOOPBACK, 0));
        serde("http://" + address, RegistryClient.BASIC_AUTH, "ann:secret").register();
        serde("http://" + address, RegistryClient.BEARER_TOKEN, "token").register();
        status = 401;

        assertThatThrownBy(serde("http://ann:secret@" + address)::register)
                .hasMessageContaining("check basic.auth.user.info")
                .hasMessageNotContaining("secret");
        assertThat(authorizations).containsExactly("Basic YW5uOnNlY3JldA==", "Bearer token", "Basic YW5uOnNlY3JldA==");
    }

    @Test
    void sendsTheHeadersThatConfluentCloudWantsWithABearerToken() throws IOException {
        serde(
                        "http://" + start(HttpServer.create(LOOPBACK, 0)),
                        RegistryClient.BEARER_TOKEN,
                        "token",
                        "bearer.auth.logical.cluster",
                        "lsrc-1",
                        "bearer.auth.identity.pool.id",
                        "pool-2")
                .register();

        assertThat(lastHeaders.get("target-sr-cluster")).containsExactly("lsrc-1");
        assertThat(lastHeaders.get("Confluent-Identity-Pool-Id")).containsExactly("pool-2");
    }

    @ParameterizedTest
    @ValueSource(ints = {408, 429, 500, 503})
    void aRegistryThatIsBusyOrFailingIsPassedOverForTheNext(int failure) throws IOException {
        var url = "http://" + start(HttpServer.create(LOOPBACK, 0));
        byRequest.put("POST /first/subjects/t-key", failure + " {}");

        assertThat(serde(url + "/first," + url).register()).endsWith(1, 2);
        assertThatThrownBy(serde(url + "/first")::register)
                .hasMessageContaining("down or busy")
                .hasMessageNotContaining("URL");
    }

    @Test
    void whereNothingMayBeRegisteredASchemaThatSomebodyElseRegisteredIsFound() throws IOException {
        var url = "http://" + start(HttpServer.create(LOOPBACK, 0));
        status = 404;
        body = "{\"error_code\":40401}";
        byRequest.put("POST /subjects/t-key/versions", "422 {\"error_code\":42205}");
        assertThatThrownBy(serde(url)::register)
                .hasMessageContainingAll("read-only mode", "landfall topics")
                .hasMessageNotContaining("URL");

        byRequest.put("GET /subjects/t-key/versions", "200 [1]");
        byRequest.put(
                "GET /subjects/t-key/versions/1",
                "200 "
                        + answerWith(SCHEMA.replace("\"doc\":\"", "\"doc\":\"Edited. "))
                                .put("id", 7));
        assertThat(serde(url).register()).endsWith(0, 7);
        byRequest.put("POST /subjects/t-key/versions", "200 {\"id\":8}");
        assertThat(serde(url, RegistryClient.AUTO_REGISTER, "false").register()).endsWith(0, 7);
    }

    @Test
    void readsASchemaWithReferencesThatAHeaderNamesByItsGuid() throws IOException {
        var reader = serde("http://" + start(HttpServer.create(LOOPBACK, 0))).deserializer();
        var newer = answerWith(SCHEMA.replaceFirst("]}$", ",{\"name\":\"lab\",\"type\":\"x.Lab\"}]}"));
        newer.putArray("references")
                .addObject()
                .put("name", "x.Lab")
                .put("subject", "the lab")
                .put("version", 3);
        byRequest.put("GET /schemas/guids/00000000-0000-0001-0000-000000000002", "200 " + newer);
        byRequest.put(
                "GET /subjects/the%20lab/versions/3",
                "200 " + answerWith("{\"type\":\"enum\",\"name\":\"x.Lab\",\"symbols\":[\"A\"]}"));
        var headers = new RecordHeaders()
                .add(
                        "__key_schema_id",
                        ByteBuffer.allocate(17)
                                .put((byte) 1)
                                .putLong(1)
                                .putLong(2)
                                .array());
        var known = new AvroBinary<>(AdmissionsKey.class).encode(KEY);

        assertThat(reader.deserialize("t", headers, Arrays.copyOf(known, known.length + 1)))
                .isEqualTo(KEY);
    }

    private static ObjectNode answerWith(String schema) {
        return JsonNodeFactory.instance.objectNode().put("schema", schema);
    }

    @Test
    void trustsATlsServerOnlyWithItsCertificate(@TempDir Path folder) throws Exception {
        var store = Program.newKeyStore(folder).toString();
        var keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(KeyStore.getInstance(new File(store), "changeit".toCharArray()), "changeit".toCharArray());
        var tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        var https = HttpsServer.create(LOOPBACK, 0);
        https.setHttpsConfigurator(new HttpsConfigurator(tls));
        var url = "https://" + start(https);

        assertThatThrownBy(serde(url)::register)
                .isInstanceOf(RegistryException.class)
                .hasMessageContaining("TLS settings");
        assertThat(serde(
                                url,
                                "schema.registry.ssl.truststore.location",
                                store,
                                "schema.registry.ssl.truststore.password",
                                "changeit")
                        .register())
                .hasSize(5);
    }

    @Test
    void anUnknownIdIsTheRecordsFaultAndAFailingRegistryIsNot() throws IOException {
        var reader = serde("http://" + start(HttpServer.create(LOOPBACK, 0))).deserializer();
        byte[] bytes = {0, 0, 0, 0, 9, 1};
        status = 404;
        body = "<html>no upstream</html>";
        assertThatThrownBy(() -> reader.deserialize("t", bytes)).isInstanceOf(RegistryException.class);

        body = "{\"error_code\":40403}";
        assertThatThrownBy(() -> reader.deserialize("t", bytes))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining("id 9");
    }

    @Test
    void aLengthFarBeyondTheRecordIsRefusedWithoutAllocatingIt() throws IOException {
        var serde = serde("http://" + start(HttpServer.create(LOOPBACK, 0)));
        var twoGigabyteString = ByteBuffer.allocate(10)
                .put(serde.register())
                .put(new byte[] {-2, -1, -1, -2, 15})
                .array();
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();

        assertThatThrownBy(() -> serde.deserializer().deserialize("t", twoGigabyteString))
                .isInstanceOf(SerializationException.class);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100 << 20);
    }
}
