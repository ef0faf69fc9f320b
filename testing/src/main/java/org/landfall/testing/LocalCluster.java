package org.landfall.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.landfall.embedded.EmbeddedBroker;
import org.landfall.embedded.EmbeddedRegistry;

/** A broker and a registry in the test's own process, which can each be stopped and started again. */
public final class LocalCluster implements Kafka, AutoCloseable {
    private static @Nullable LocalCluster shared;

    private final Path data;
    private final int port = Api.freePort();
    private final int controllerPort = Api.freePort();
    private final int registryPort = Api.freePort();
    private final Map<String, String> settings = new HashMap<>();
    private EmbeddedBroker broker;
    private EmbeddedRegistry registry;

    /** In the settings, $LISTENERS stands for the broker's usual ones. */
    public LocalCluster(Path data, Map<String, String> overrides) throws IOException {
        this.data = Files.createDirectories(data);
        overrides.forEach((name, value) -> settings.put(
                name,
                value.replace(
                        "$LISTENERS", "PLAINTEXT://127.0.0.1:" + port + ",CONTROLLER://127.0.0.1:" + controllerPort)));
        startBroker();
        startRegistry();
    }

    /** One for all of a module's tests, each under its own {@link Kafka#newPrefix}. It runs until they end. */
    public static synchronized Kafka shared() throws IOException {
        if (shared == null) {
            var cluster = new LocalCluster(Files.createTempDirectory(Path.of("target"), "cluster"), Map.of());
            Runtime.getRuntime().addShutdownHook(new Thread(cluster::discard));
            shared = cluster;
        }
        return shared;
    }

    public void startBroker() throws IOException {
        broker = new EmbeddedBroker(data.resolve("kafka"), port, controllerPort, settings);
    }

    public void startRegistry() throws IOException {
        registry = new EmbeddedRegistry(data.resolve("registry.json"), registryPort);
    }

    public void stopBroker() {
        broker.close();
    }

    public void stopRegistry() {
        registry.close();
    }

    @Override
    public String bootstrapServers() {
        return broker.address();
    }

    @Override
    public String registryUrl() {
        return "http://127.0.0.1:" + registryPort;
    }

    @Override
    public void close() {
        stopRegistry();
        stopBroker();
    }

    private void discard() {
        close();
        try {
            Utils.delete(data.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
