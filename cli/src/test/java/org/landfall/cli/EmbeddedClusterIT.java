package org.landfall.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedClusterIT extends ClusterSuite {
    private static LocalCluster local;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException {
        local = new LocalCluster(data, Map.of());
    }

    @AfterAll
    static void stop() {
        local.close();
    }

    @Override
    String bootstrapServers() {
        return local.cluster().bootstrapServers();
    }

    @Override
    String registryUrl() {
        return local.cluster().registryUrl();
    }
}
