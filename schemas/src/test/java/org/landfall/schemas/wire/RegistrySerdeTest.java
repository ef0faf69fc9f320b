package org.landfall.schemas.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.avro.AdmissionsKey;
import org.landfall.testing.Program;

/** The client against a server that answers as it is told: for credentials, TLS and failures. */
class RegistrySerdeTest {
    private static final InetSocketAddress LOOPBACK = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final AdmissionsKey KEY =
            new AdmissionsKey("GB", LocalDate.of(2021, 1, 1), LocalDate.of(2021, 1, 7), Instant.ofEpochMilli(5), 0L);

    private final List<String> authorizations = new CopyOnWriteArrayList<>();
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
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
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
