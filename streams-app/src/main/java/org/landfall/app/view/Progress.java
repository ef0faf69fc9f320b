package org.landfall.app.view;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.landfall.app.topology.NowcastTopology;
import org.landfall.app.topology.Stage;
import org.landfall.app.topology.Upstream;
import org.landfall.model.Words;
import org.landfall.schemas.client.Inflow;
import org.landfall.schemas.client.Worker;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds out whether all input so far has been worked through, by every instance. It follows the path of a record: the
 * input topics are read to their ends, then the first repartition topic, then no location task is busy, and so on.
 * Each end is asked for only after the step before holds, so nothing in flight can slip between two steps.
 *
 * <p>Thread-safe. It has a thread of its own, which works only while a task is waiting for an answer.
 */
public final class Progress implements Upstream, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Progress.class);
    private static final Duration PATIENCE = Duration.ofMillis(300);
    private static final Duration BETWEEN_CHECKS = Duration.ofMillis(25);
    private static final int TIME_OUT_MS = 3000;

    private final Cluster cluster;
    private final ResultsReader view;
    private final List<Inflow> inflows;
    private final Admin admin;
    private final KafkaConsumer<byte[], byte[]> probe;
    private final Map<TopicPartition, Long> emptyUpTo = new HashMap<>();
    private final Semaphore questions = new Semaphore(0);
    private final Worker worker;
    private final Map<Stage, Long> reachedAt = new ConcurrentHashMap<>();

    public Progress(Wire wire, ResultsReader view, List<Inflow> inflows) {
        this.inflows = inflows;
        this.cluster = wire.cluster();
        this.view = view;
        this.admin = cluster.admin();
        this.probe = cluster.reader(Map.of(
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1,
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10,
                ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 64 << 10));
        this.worker = new Worker("check-progress", wire.health(), this::answerQuestions);
    }

    @Override
    public boolean hasReached(Stage stage, long since) {
        if (reachedAt.getOrDefault(stage, since - 1) - since >= 0) {
            return true;
        }
        questions.release();
        return false;
    }

    /** What keeps the input sent before this call from showing in this instance's view. Empty if it all shows. */
    public Optional<String> waitingFor() {
        return obstacleTo(() -> {
            checkIdle(Stage.WATCHES);
            checkIdle(Stage.LOCATIONS);
            checkUpToTheWatches();
            checkIdleNow(Stage.WATCHES);
            checkShown(view.topics(), PATIENCE);
        });
    }

    /** Whether the view shows all that is on a topic now, or comes to within the time given. */
    public boolean viewShows(Collection<Topic<?, ?>> topics, Duration patience) {
        return obstacleTo(() -> checkShown(topics.stream().map(cluster::nameOf).toList(), patience))
                .isEmpty();
    }

    @Override
    public void close() {
        worker.close();
        synchronized (this) {
            probe.close();
        }
        admin.close(Duration.ZERO);
    }

    private void answerQuestions() throws InterruptedException {
        while (true) {
            questions.acquire();
            questions.drainPermits();
            obstacleTo(this::checkUpToTheWatches);
            Thread.sleep(2 * BETWEEN_CHECKS.toMillis());
        }
    }

    private synchronized void checkUpToTheWatches() throws Behind, InterruptedException, ExecutionException {
        long started = System.nanoTime();
        boolean hasMoreToCome = inflows.stream().anyMatch(Inflow::isPending);
        checkRead(Topic.INPUTS.stream().map(cluster::nameOf).toList());
        checkRead(List.of(Stage.LOCATIONS.topic(cluster)));
        reachedAt.put(Stage.LOCATIONS, started);
        if (hasMoreToCome) {
            throw new Behind("a folder or a feed to be read");
        }
        checkIdleNow(Stage.LOCATIONS);
        checkRead(List.of(Stage.WATCHES.topic(cluster)));
        reachedAt.put(Stage.WATCHES, started);
    }

    private void checkIdleNow(Stage stage) throws Behind, InterruptedException, ExecutionException {
        checkShown(List.of(cluster.nameOf(Topic.PROGRESS)), PATIENCE);
        checkIdle(stage);
    }

    /** By what the view has read so far. */
    private void checkIdle(Stage stage) throws Behind {
        var busy = view.results().busyTasks(stage);
        if (!busy.isEmpty()) {
            throw new Behind("the work on " + Words.of(stage) + " in partitions " + busy);
        }
    }

    private void checkShown(Collection<String> topics, Duration patience)
            throws Behind, InterruptedException, ExecutionException {
        var unread = view.shortOf(ends(topics), patience);
        if (unread.isPresent()) {
            throw new Behind("this instance to read the results on " + unread.get());
        }
    }

    /** The topology must have committed every record that is on these topics now. */
    private void checkRead(Collection<String> topics) throws Behind, InterruptedException, ExecutionException {
        var ends = ends(topics);
        var committed = admin.listConsumerGroupOffsets(
                        NowcastTopology.applicationId(cluster),
                        new ListConsumerGroupOffsetsOptions().timeoutMs(TIME_OUT_MS))
                .partitionsToOffsetAndMetadata()
                .get();
        for (var end : ends.entrySet()) {
            var commit = committed.get(end.getKey());
            long read = Math.max(commit == null ? 0 : commit.offset(), emptyUpTo.getOrDefault(end.getKey(), 0L));
            if (read < end.getValue() && !isEmpty(end.getKey(), read, end.getValue())) {
                throw new Behind(
                        "the stream to read " + end.getKey() + " from offset " + read + " to " + end.getValue());
            }
        }
    }

    /** Offsets that hold only transaction markers or aborted records may never be committed, and need not be. */
    private boolean isEmpty(TopicPartition partition, long from, long to) {
        probe.assign(List.of(partition));
        probe.seek(partition, from);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (long reached = from; reached < to; ) {
            if (System.nanoTime() > deadline || !probe.poll(BETWEEN_CHECKS).isEmpty()) {
                return false;
            }
            reached = probe.position(partition, PATIENCE);
            // An interrupted load leaves more aborted records than one look gets through, so the next goes on from
            // here.
            emptyUpTo.put(partition, reached);
        }
        return true;
    }

    /** The ends include open transactions, so a load that is under way is never taken for finished. */
    private Map<TopicPartition, Long> ends(Collection<String> topics) throws InterruptedException, ExecutionException {
        var wanted = new HashMap<TopicPartition, OffsetSpec>();
        admin.describeTopics(topics, new DescribeTopicsOptions().timeoutMs(TIME_OUT_MS))
                .allTopicNames()
                .get()
                .forEach((name, topic) -> topic.partitions()
                        .forEach(info -> wanted.put(new TopicPartition(name, info.partition()), OffsetSpec.latest())));
        var ends = new HashMap<TopicPartition, Long>();
        admin.listOffsets(wanted, new ListOffsetsOptions().timeoutMs(TIME_OUT_MS))
                .all()
                .get()
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    /** Ends a check at the first step that does not hold. Its message says what is being waited for. */
    private static final class Behind extends Exception {
        private static final long serialVersionUID = 1;

        Behind(String waitingFor) {
            super(waitingFor, null, false, false);
        }
    }

    private interface Check {
        void run() throws Behind, InterruptedException, ExecutionException;
    }

    private static Optional<String> obstacleTo(Check check) {
        try {
            check.run();
            return Optional.empty();
        } catch (Behind e) {
            return Optional.ofNullable(e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.of("this instance to stop");
        } catch (ExecutionException | KafkaException e) {
            LOG.debug("Cannot tell how far the topology is", e);
            return Optional.of(
                    "Kafka to answer (" + requireNonNullElse(e.getCause(), e).getMessage() + ")");
        } catch (RuntimeException e) {
            LOG.warn("Cannot tell how far the topology is", e);
            return Optional.of("a check that has failed (" + e + ")");
        }
    }
}
