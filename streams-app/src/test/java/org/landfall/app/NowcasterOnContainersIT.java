package org.landfall.app;

import java.io.IOException;
import org.junit.jupiter.api.AutoClose;
import org.landfall.testing.ContainerCluster;
import org.landfall.testing.Kafka;

/** The same on the Kafka and Confluent registry images of docker-compose.yml. */
class NowcasterOnContainersIT extends NowcasterTest {
    @AutoClose
    private ContainerCluster containers;

    @Override
    Kafka kafka() throws IOException {
        containers = new ContainerCluster();
        return containers;
    }
}
