package org.landfall.schemas.topic;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.landfall.testing.Kafka;
import org.landfall.testing.LocalCluster;

class TopicSetupTest {
    @Test
    void anExistingTopicThatWouldLoseFactsIsRefused() throws IOException {
        var kafka = LocalCluster.shared();
        var cluster = Cluster.at(kafka.bootstrapServers(), kafka.registryUrl(), Kafka.newPrefix());
        var admissions = new NewTopic(cluster.nameOf(Topic.ADMISSIONS), 1, (short) 1);
        var watches = new NewTopic(cluster.nameOf(Topic.WATCHES), 2, (short) 1);
        var setup = new TopicSetup(cluster, 1, Optional.empty());
        setup.createMissing(List.of(admissions, watches));

        assertThatThrownBy(setup::ensure)
                .hasMessageContainingAll(
                        admissions.name() + " has cleanup.policy=delete", watches.name() + " has 2 partitions");
    }
}
