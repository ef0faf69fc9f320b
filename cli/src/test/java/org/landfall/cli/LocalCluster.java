package org.landfall.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.landfall.cli.server.Ports;
import org.landfall.embedded.EmbeddedBroker;
import org.landfall.embedded.EmbeddedRegistry;
import org.landfall.schemas.topic.Cluster;

/** A broker and a registry outside the server under test, which can each be stopped and started again. */
final class LocalCluster implements AutoCloseable {
    private final Path data;
    private final int port = Ports.any();
    private final int controllerPort = Ports.any();
    private final int registryPort = Ports.any();
    private final Map<String, String> settings = new HashMap<>();
    private EmbeddedBroker broker;
    private EmbeddedRegistry registry;

    /** In the settings, $LISTENERS stands for the broker's usual ones. */
    LocalCluster(Path data, Map<String, String> overrides) throws IOException {
        this.data = Files.createDirectories(data);
        overrides.forEach((name, value) -> settings.put(
                name,
                value.replace(
                        "$LISTENERS", "PLAINTEXT://127.0.0.1:" + port + ",CONTROLLER://127.0.0.1:" + controllerPort)));
        startBroker();
        startRegistry();
    }

    void startBroker() throws IOException {
        broker = new EmbeddedBroker(data.resolve("kafka"), port, controllerPort, settings);
    }

    void startRegistry() throws IOException {
        registry = new EmbeddedRegistry(data.resolve("registry.json"), registryPort);
    }

    void stopBroker() {
        broker.close();
    }

    void stopRegistry() {
        registry.close();
    }

    Cluster cluster() {
        return Cluster.at(broker.address(), "http://127.0.0.1:" + registryPort, Cluster.DEFAULT_PREFIX);
    }

    /** The arguments, and then those that name this cluster. */
    Object[] with(Object... args) {
        return Stream.concat(
                        Stream.of(args),
                        Stream.of(
                                "--bootstrap-servers",
                                broker.address(),
                                "--schema-registry",
                                cluster().registryUrl()))
                .toArray();
    }

    /** Sends records as an outside producer would. */
    static void send(Cluster cluster, List<ProducerRecord<byte[], byte[]>> records) throws Exception {
        try (var producer = new KafkaProducer<>(
                cluster.clientSettings(Map.of()), new ByteArraySerializer(), new ByteArraySerializer())) {
            for (var sent : records.stream().map(producer::send).toList()) {
                sent.get();
            }
        }
    }

    @Override
    public void close() {
        stopRegistry();
        stopBroker();
    }
}
