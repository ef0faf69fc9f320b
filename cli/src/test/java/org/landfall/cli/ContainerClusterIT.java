package org.landfall.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIf;
import org.landfall.connectors.study.YamlFile;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.kafka.KafkaContainer;

/** On the Kafka and Confluent registry images of docker-compose.yml. */
@EnabledIf(value = "hasDocker", disabledReason = "needs Docker")
class ContainerClusterIT extends ClusterSuite {
    private static KafkaContainer kafka;
    private static GenericContainer<?> registry;

    static boolean hasDocker() {
        boolean configured = System.getenv("DOCKER_HOST") != null
                || Stream.of("/var/run/docker.sock", System.getProperty("user.home") + "/.docker/run/docker.sock")
                        .anyMatch(socket -> Files.exists(Path.of(socket)));
        boolean present = configured && DockerClientFactory.instance().isDockerAvailable();
        if (!present) {
            System.out.println("Skipped: this test needs Docker");
        }
        return present;
    }

    @BeforeAll
    static void start() {
        var services = YamlFile.read(Path.of("../docker-compose.yml")).path("services");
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

    @AfterAll
    static void stop() {
        Stream.of(registry, kafka).filter(Objects::nonNull).forEach(GenericContainer::stop);
    }

    @Override
    String bootstrapServers() {
        return kafka.getBootstrapServers();
    }

    @Override
    String registryUrl() {
        return "http://" + registry.getHost() + ":" + registry.getMappedPort(8081);
    }
}
