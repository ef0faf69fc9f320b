package org.landfall.cli.server;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.utils.Utils;
import org.landfall.app.Nowcaster;
import org.landfall.app.NowcasterSettings;
import org.landfall.app.delivery.Receiver;
import org.landfall.app.http.Access;
import org.landfall.app.http.HttpApi;
import org.landfall.app.view.Results;
import org.landfall.connectors.feed.FeedRunner;
import org.landfall.connectors.folder.FolderFollower;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.ClusterException;
import org.landfall.schemas.topic.Inflow;
import org.landfall.schemas.topic.Publisher;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.TopicSetup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every part of a running Landfall, started in order and stopped in reverse, on Ctrl-C too. Thread-safe. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);

    private final Plan plan;
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final DataDirectory data;
    private final Nowcaster nowcaster;
    private final String url;
    private volatile boolean closing;

    /** Names a cluster, starting the embedded one if that is wanted. */
    @FunctionalInterface
    public interface ClusterSource {
        Cluster open(EmbeddedStack embedded) throws IOException;
    }

    /**
     * What to run.
     *
     * @param temporary whether to delete the data directory at the end
     */
    public record Plan(
            Path dataDir,
            boolean temporary,
            Access access,
            int port,
            List<Receiver> receivers,
            ClusterSource cluster,
            int partitions,
            Optional<Short> replicas,
            Duration retention,
            List<Inflow> inflows) {}

    public Server(Plan plan) throws IOException {
        this.plan = plan;
        try {
            if (plan.temporary) {
                own(() -> Utils.delete(plan.dataDir.toFile()));
            }
            data = own(new DataDirectory(plan.dataDir));
            int port = Ports.claim(plan.access.host(), plan.port, "--port");
            url = url(plan.access.localHost(), port);
            own(new LogFile(DataDirectory.logFile(plan.dataDir)));
            var topics = new TopicSetup(
                    plan.cluster.open(new EmbeddedStack(data, this::own)), plan.partitions, plan.replicas);
            var page = requireNonNullElse(plan.access.publicUrl(), URI.create(url))
                    .toString()
                    .replaceAll("/+$", "");
            nowcaster = own(new Nowcaster(
                    new NowcasterSettings(
                            topics, data.instanceId(), data.resolve("state"), plan.retention, plan.receivers, page),
                    plan.inflows));
            own(new HttpApi(nowcaster, plan.access, port));
            data.remember("url", url);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "stop-landfall"));
    }

    public static String url(String host, int port) {
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    public String url() {
        return url;
    }

    public Results results() {
        return nowcaster.results();
    }

    public Publisher publisher(String purpose) {
        return new Publisher(nowcaster.wire(), purpose + "-" + data.instanceId());
    }

    /** The ledger is named for the topic that it describes, so another cluster, prefix or topic starts a new one. */
    public void follow(FolderFollower follower, Runnable published) {
        var cluster = nowcaster.cluster();
        var topic = TopicSetup.find(cluster.nameOf(Topic.ADMISSIONS), cluster).orElseThrow();
        var ledger = data.resolve("published").resolve(topic.topicId().toString());
        own(follower).start(ledger, () -> publisher("folder"), published);
    }

    public void poll(FeedRunner feeds) {
        own(feeds).start(nowcaster.wire(), nowcaster::isLeader);
    }

    /** False once it is being stopped. If the topology has died, this throws. */
    public boolean isRunning() {
        var failure = nowcaster.failure();
        if (failure.isPresent() && !closing) {
            throw new ClusterException(
                    "the topology has stopped: " + failure.get().getMessage() + "; see "
                            + DataDirectory.logFile(plan.dataDir),
                    failure.get());
        }
        return !closing;
    }

    /** False if it was stopped first. */
    public boolean awaitCaughtUp() throws InterruptedException {
        while (isRunning() && !nowcaster.isCaughtUp()) {
            Thread.sleep(50);
        }
        return isRunning();
    }

    @Override
    public synchronized void close() {
        closing = true;
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("A part did not stop cleanly", e);
            }
        }
    }

    private synchronized <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }
}
