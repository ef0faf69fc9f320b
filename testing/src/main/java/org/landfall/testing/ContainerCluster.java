package org.landfall.testing;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.kafka.KafkaContainer;

/** The Kafka and Confluent registry images of docker-compose.yml. Without Docker, the test that makes one is skipped. */
public final class ContainerCluster implements Kafka, AutoCloseable {
    private final KafkaContainer kafka;
    private final GenericContainer<?> registry;

    public ContainerCluster() throws IOException {
        Needs.skipWithout(hasDocker(), "Docker");
        var services = new YAMLMapper()
                .readTree(Path.of("../docker-compose.yml").toFile())
                .path("services");
        var network = Network.newNetwork();
        kafka = new KafkaContainer(services.at("/kafka/image").asText())
                .withNetwork(network)
                .withListener("kafka:19092");
        kafka.start();
        registry = new GenericContainer<>(services.at("/schema-registry/image").asText())
                .withNetwork(network)
                .withExposedPorts(8081)
                .waitingFor(Wait.forHttp("/subjects"));
        services.at("/schema-registry/environment")
                .forEachEntry((name, value) -> registry.addEnv(name, value.asText()));
        registry.start();
    }

    private static boolean hasDocker() {
        boolean configured = System.getenv("DOCKER_HOST") != null
                || Stream.of("/var/run/docker.sock", System.getProperty("user.home") + "/.docker/run/docker.sock")
                        .anyMatch(socket -> Files.exists(Path.of(socket)));
        return configured && DockerClientFactory.instance().isDockerAvailable();
    }

    @Override
    public String bootstrapServers() {
        return kafka.getBootstrapServers();
    }

    @Override
    public String registryUrl() {
        return "http://" + registry.getHost() + ":" + registry.getMappedPort(8081);
    }

    @Override
    public void close() {
        registry.stop();
        kafka.stop();
    }
}
