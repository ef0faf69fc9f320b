package org.landfall.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** One KRaft node that is both broker and controller. It runs from construction until closed. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final String address;
    private final KafkaRaftServer server;

    /** The last argument holds broker settings that replace ours. */
    public EmbeddedBroker(Path directory, int port, int controllerPort, Map<String, String> overrides)
            throws IOException {
        this.address = "127.0.0.1:" + port;
        if (!Files.exists(directory)) {
            format(directory.toAbsolutePath());
        }
        var settings = settings(directory, "127.0.0.1:" + controllerPort);
        settings.putAll(overrides);
        // The broker ends the process without a word when it cannot write.
        Exit.setHaltProcedure((status, message) -> {
            System.err.println("The embedded broker has stopped, most likely because it cannot write to " + directory
                    + "; check that the disk is not full");
            Runtime.getRuntime().halt(1);
        });
        this.server = new KafkaRaftServer(KafkaConfig.apply(settings, false), Time.SYSTEM);
        MarkerRouting.start(server, NODE);
    }

    public String address() {
        return address;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private Map<String, String> settings(Path directory, String controller) {
        var settings = new HashMap<String, String>();
        settings.put("node.id", Integer.toString(NODE));
        settings.put("process.roles", "broker,controller");
        settings.put("listeners", "PLAINTEXT://" + address + "," + CONTROLLER + "://" + controller);
        settings.put("controller.listener.names", CONTROLLER);
        settings.put("controller.quorum.voters", NODE + "@" + controller);
        settings.put("log.dirs", directory.toAbsolutePath().toString());
        settings.put("auto.create.topics.enable", "false");
        // One node, so one replica; and one partition of each internal topic, since creating fifty takes seconds.
        Stream.of("offsets.topic", "transaction.state.log").forEach(topic -> {
            settings.put(topic + ".replication.factor", "1");
            settings.put(topic + ".num.partitions", "1");
        });
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        settings.put("group.initial.rebalance.delay.ms", "0");
        // After a kill, the node can register again only once its old session has run out.
        settings.put("broker.session.timeout.ms", "2000");
        settings.put("broker.heartbeat.interval.ms", "500");
        // The defaults are sized for a machine of its own: the cleaner alone would take 128 MB of our heap.
        settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(32 << 20));
        settings.put("log.segment.bytes", Integer.toString(128 << 20));
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");
        return settings;
    }

    /** Formats beside the real place and then renames, so that a first start that is killed leaves nothing half-made. */
    private static void format(Path directory) throws IOException {
        var draft = directory.resolveSibling(directory.getFileName() + ".new");
        Utils.delete(draft.toFile());
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(NODE)
                    .setClusterId(Uuid.randomUuid().toString())
                    .setControllerListenerName(CONTROLLER)
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .addDirectory(draft.toString())
                    .setMetadataLogDirectory(draft.toString())
                    .run();
        } catch (Exception e) {
            throw new IOException(
                    "cannot prepare " + directory + " for the broker (" + e.getMessage()
                            + "); check that the disk is writable and not full",
                    e);
        }
        Files.move(draft, directory, StandardCopyOption.ATOMIC_MOVE);
    }
}
