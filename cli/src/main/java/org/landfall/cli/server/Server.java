package org.landfall.cli.server;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.landfall.app.Nowcaster;
import org.landfall.app.NowcasterSettings;
import org.landfall.app.delivery.Receiver;
import org.landfall.app.http.Access;
import org.landfall.app.http.HttpApi;
import org.landfall.app.view.Results;
import org.landfall.connectors.feed.FeedRunner;
import org.landfall.connectors.folder.FolderFollower;
import org.landfall.schemas.client.Inflow;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.topic.ClusterException;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.TopicSetup;

/** Every part of a running Landfall, started in order and stopped in reverse, on Ctrl-C too. Thread-safe. */
public final class Server implements AutoCloseable {

    private final Plan plan;
    private final Parts parts = new Parts();
    private final String instanceId;
    private final DataDirectory data;
    private final Nowcaster nowcaster;
    private final String url;
    private volatile boolean closing;

    /** Names a cluster, starting the embedded one if that is wanted. */
    @FunctionalInterface
    public interface ClusterSource {
        TopicSetup open(EmbeddedStack embedded) throws IOException;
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
            @Nullable String instanceId,
            boolean logToConsole,
            Duration retention,
            int autoWatches,
            List<Inflow> inflows) {}

    public Server(Plan plan) throws IOException {
        this.plan = plan;
        try {
            if (plan.temporary) {
                parts.own(() -> Utils.delete(plan.dataDir.toFile()));
            }
            data = parts.own(new DataDirectory(plan.dataDir));
            int port = Ports.claim(plan.access.host(), plan.port, "--port");
            url = url(plan.access.localHost(), port);
            parts.own(new LogFile(DataDirectory.logFile(plan.dataDir), plan.logToConsole));
            var topics = plan.cluster.open(parts.own(new EmbeddedStack(data)));
            instanceId = requireNonNullElse(plan.instanceId, data.instanceId());
            var page = requireNonNullElse(plan.access.publicUrl(), URI.create(url))
                    .toString()
                    .replaceAll("/+$", "");
            nowcaster = parts.own(new Nowcaster(
                    new NowcasterSettings(
                            topics,
                            instanceId,
                            data.resolve("state"),
                            plan.retention,
                            plan.receivers,
                            page,
                            plan.autoWatches),
                    plan.inflows));
            parts.own(new HttpApi(nowcaster, plan.access, port));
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
        return new Publisher(nowcaster.wire(), purpose + "-" + instanceId);
    }

    /** The ledger is named for the topic that it describes, so another cluster, prefix or topic starts a new one. */
    public void follow(FolderFollower follower, Runnable published) {
        var cluster = nowcaster.cluster();
        var topic = TopicSetup.find(cluster.nameOf(Topic.ADMISSIONS), cluster).orElseThrow();
        var ledger = data.resolve("published").resolve(topic.topicId().toString());
        parts.own(follower).start(ledger, nowcaster.wire().health(), () -> publisher("folder"), published);
    }

    public void poll(FeedRunner feeds) {
        parts.own(feeds).start(nowcaster.wire(), nowcaster::isLeader);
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
        while (isRunning() && nowcaster.waitingFor().isPresent()) {
            Thread.sleep(50);
        }
        return isRunning();
    }

    @Override
    public void close() {
        closing = true;
        parts.close();
    }
}
