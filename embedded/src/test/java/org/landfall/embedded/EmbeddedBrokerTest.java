package org.landfall.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedBrokerTest {
    @TempDir
    Path folder;

    private EmbeddedBroker start() throws IOException {
        return start(folder, Map.of());
    }

    static EmbeddedBroker start(Path folder, Map<String, String> settings) throws IOException {
        var one = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        var other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        one.close();
        other.close();
        return new EmbeddedBroker(folder.resolve("kafka"), one.getLocalPort(), other.getLocalPort(), settings);
    }

    static Admin admin(EmbeddedBroker broker) {
        return Admin.create(Map.of("bootstrap.servers", broker.address()));
    }

    @Test
    void topicsOutliveARestartOnOtherPorts() throws Exception {
        try (var broker = start();
                var admin = admin(broker)) {
            admin.createTopics(List.of(new NewTopic("kept", 1, (short) 1)))
                    .all()
                    .get(1, TimeUnit.MINUTES);
        }

        try (var broker = start();
                var admin = admin(broker)) {
            assertThat(admin.listTopics().names().get(1, TimeUnit.MINUTES)).containsExactly("kept");
        }
    }

    @Test
    void whatAKilledFirstStartLeftIsDiscarded() throws IOException {
        var draft = Files.createDirectory(folder.resolve("kafka.new"));
        Files.writeString(draft.resolve("meta.properties"), "half");

        start().close();

        assertThat(draft).doesNotExist();
        assertThat(folder.resolve("kafka/meta.properties")).content().contains("node.id=1");
    }
}
