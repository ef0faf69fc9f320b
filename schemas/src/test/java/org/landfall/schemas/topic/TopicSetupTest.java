package org.landfall.schemas.topic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.testing.Kafka;
import org.landfall.testing.LocalCluster;

class TopicSetupTest {
    /** Confluent Cloud's rule on segments, and one more that does not say what it objects to. */
    public static final class ManagedCluster implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata topic) {
            if (Long.parseLong(topic.configs().getOrDefault("segment.bytes", "52428800")) < 52_428_800
                    || topic.configs().containsKey("min.compaction.lag.ms")) {
                throw new PolicyViolationException("not allowed");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @Test
    void aSettingThatTheClusterRefusesIsNamedAndCanBeOverridden(@TempDir Path data) throws IOException {
        try (var kafka =
                new LocalCluster(data, Map.of("create.topic.policy.class.name", ManagedCluster.class.getName()))) {
            var cluster = Cluster.at(kafka.bootstrapServers(), kafka.registryUrl(), "");
            assertThatThrownBy(new TopicSetup(cluster, 1, Optional.empty())::ensure)
                    .hasMessageContainingAll("does not allow min.compaction.lag.ms=2592000000,", "--topic-config");

            var setup = new TopicSetup(
                    cluster,
                    1,
                    Optional.empty(),
                    new TopicOverrides(Map.of("min.compaction.lag.ms", "", "alerts:segment.ms", "600000")));
            setup.ensure();
            assertThatCode(setup::ensure).as("on the topics that it made").doesNotThrowAnyException();

            assertThat(TopicSetup.find("alerts", cluster)).isPresent();
            assertThat(setup.describe(Topic.ALERTS).configs()).containsEntry("segment.ms", "600000");
            assertThat(setup.describe(Topic.RISK).configs()).doesNotContainKey("segment.ms");
        }
    }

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
