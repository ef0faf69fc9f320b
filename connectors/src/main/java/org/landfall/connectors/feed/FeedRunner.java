package org.landfall.connectors.feed;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.landfall.avro.FeedStateKey;
import org.landfall.avro.FeedStateValue;
import org.landfall.avro.FeedStatusValue;
import org.landfall.model.BadInputException;
import org.landfall.schemas.client.Inflow;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.client.Worker;
import org.landfall.schemas.record.FeedHealth;
import org.landfall.schemas.topic.ClusterException;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls the feeds of a file inside the server, each on a thread of its own, for as long as this instance is the one
 * that leads. What has been sent is kept on a topic, so the next leader carries on from there. Thread-safe.
 */
public final class FeedRunner implements Inflow, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FeedRunner.class);
    private static final String POLLED_BY = "server";
    private static final Duration TICK = Duration.ofMillis(200);

    private final Path file;
    private final Consumer<String> say;
    private final Map<Feed, Worker> running = new HashMap<>();
    private final Set<Feed> polled = ConcurrentHashMap.newKeySet();
    private volatile List<Feed> feeds;
    private volatile long fileTime;
    private volatile List<String> problems = List.of();
    private volatile BooleanSupplier leads = () -> true;
    private volatile @Nullable Worker supervisor;

    /** Reads the file at once, if it exists, so that a bad one is refused before anything is started. */
    public FeedRunner(Path file, Consumer<String> say) {
        this.file = file;
        this.say = say;
        this.fileTime = file.toFile().lastModified();
        this.feeds = read();
    }

    public void start(Wire wire, BooleanSupplier isLeader) {
        leads = isLeader;
        supervisor = new Worker("supervise-feeds", wire.health(), () -> supervise(wire));
    }

    /** What its feeds read from disk. */
    public Set<Path> files() {
        return Feed.filesOf(feeds);
    }

    @Override
    public boolean isPending() {
        return fileTime != file.toFile().lastModified() || (leads.getAsBoolean() && !polled.containsAll(feeds));
    }

    @Override
    public List<String> problems() {
        return problems;
    }

    @Override
    public void close() {
        Optional.ofNullable(supervisor).ifPresent(Worker::close);
        running.values().forEach(Worker::close);
    }

    private List<Feed> read() {
        return Files.exists(file) ? Feed.readAll(file) : List.of();
    }

    private void supervise(Wire wire) throws InterruptedException {
        while (true) {
            reloadIfEdited();
            var wanted = leads.getAsBoolean() ? feeds : List.<Feed>of();
            if (!running.keySet().equals(Set.copyOf(wanted))) {
                running.values().forEach(Worker::close);
                running.clear();
                polled.clear();
                if (leads.getAsBoolean()) {
                    forgetRemoved(wire, wanted);
                }
                wanted.forEach(feed -> running.put(
                        feed, new Worker("poll-" + feed.id(), wire.health(), () -> keepPolling(feed, wire))));
            }
            Thread.sleep(TICK.toMillis());
        }
    }

    private void reloadIfEdited() {
        long time = file.toFile().lastModified();
        if (time != fileTime) {
            try {
                feeds = read();
                problems = List.of();
            } catch (BadInputException e) {
                problems = List.of(e.getMessage());
                say.accept(e.getMessage() + "\nThe feeds go on as they were.");
            }
            fileTime = time;
        }
    }

    /** A feed that is taken out of the file keeps its facts, but must not go on to look stale. */
    private static void forgetRemoved(Wire wire, List<Feed> wanted) {
        try (var publisher = new Publisher(wire, "feeds")) {
            wire.readLatest(Topic.FEED_STATUS, key -> true).forEach((key, status) -> {
                if (status.getPolledBy().equals(POLLED_BY)
                        && wanted.stream().noneMatch(feed -> feed.id().equals(key.getId()))) {
                    publisher.send(Topic.FEED_STATUS, key, null);
                }
            });
            publisher.commit();
        } catch (ClusterException | KafkaException e) {
            LOG.warn("Cannot remove the status of feeds that are gone", e);
        }
    }

    /** The publisher is named for the feed, so making it shuts out any earlier leader before the state is read. */
    private void keepPolling(Feed feed, Wire wire) throws InterruptedException {
        try (var publisher = new Publisher(wire, "feed-" + feed.id())) {
            var stored = new HashMap<String, String>();
            wire.readLatest(Topic.FEED_STATE, key -> key.getFeed().equals(feed.id()))
                    .forEach((key, value) -> stored.put(key.getEntry(), value.getContent()));
            var poller = new FeedPoller(feed, POLLED_BY, names -> stored, Clock.systemUTC());
            while (true) {
                if (poller.isDue()) {
                    poller.poll().forEachRemaining(step -> send(feed, step, publisher));
                    publisher.commit();
                    polled.add(feed);
                }
                Thread.sleep(TICK.toMillis());
            }
        }
    }

    private void send(Feed feed, Step step, Publisher publisher) {
        for (var record : step.records()) {
            publisher.send(record.topic(), record.key(), record.value());
            if (!polled.contains(feed)
                    && record.value() instanceof FeedStatusValue status
                    && new FeedHealth(feed.id(), status).isFailing()) {
                say.accept("Feed " + feed.id() + " will be tried again: " + status.getLastError());
            }
        }
        publisher.send(Topic.FEED_STATE, new FeedStateKey(feed.id(), step.entry()), new FeedStateValue(step.content()));
    }
}
