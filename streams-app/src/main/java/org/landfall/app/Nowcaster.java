package org.landfall.app;

import dev.failsafe.Failsafe;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.landfall.app.admin.EarlierMembers;
import org.landfall.app.admin.InternalTopics;
import org.landfall.app.compute.ComputePool;
import org.landfall.app.delivery.Deliveries;
import org.landfall.app.delivery.Undelivered;
import org.landfall.app.http.Backend;
import org.landfall.app.metrics.Meters;
import org.landfall.app.restriction.Response;
import org.landfall.app.restriction.RestrictionClient;
import org.landfall.app.restriction.RestrictionQuery;
import org.landfall.app.topology.NowcastTopology;
import org.landfall.app.topology.UnusableRecords;
import org.landfall.app.view.Progress;
import org.landfall.app.view.Results;
import org.landfall.app.view.ResultsReader;
import org.landfall.avro.WatchFaultValue;
import org.landfall.model.Words;
import org.landfall.reports.alert.Notice;
import org.landfall.schemas.client.Inflow;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.client.Worker;
import org.landfall.schemas.fault.Health;
import org.landfall.schemas.fault.Retries;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.ClusterException;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.slf4j.LoggerFactory;

/** One instance: its share of the topology, and its view of all results. Runs from construction until closed. Thread-safe. */
public final class Nowcaster implements Backend, AutoCloseable {
    private final NowcasterSettings settings;
    private final Wire wire;
    private final List<Inflow> inflows;
    private final Meters meters = new Meters();
    private final Deliveries deliveries;
    private final ResultsReader view;
    private final Progress progress;
    private final RestrictionClient restrictions;
    private final ComputePool pool = ComputePool.ofThisHeap();
    private final KafkaStreams streams;
    private final CalendarWriter calendar;
    private final Worker calendarWorker;
    private final RadarAlerts radar;
    private final Worker radarWorker;
    private volatile @Nullable Throwable failure;
    private volatile boolean viewWasCurrent;
    private volatile boolean hasRun;

    public Nowcaster(NowcasterSettings settings, List<Inflow> inflows) {
        this.inflows = List.copyOf(inflows);
        this.settings = settings;
        settings.topics().ensure();
        this.wire = new Wire(settings.topics().cluster());
        var internal = new InternalTopics(settings.topics()).ensure();
        int partitions = internal.partitions().size();
        EarlierMembers.removeIfOutdated(wire.cluster());
        this.view = new ResultsReader(wire, meters::recordDelay);
        this.progress = new Progress(wire, view, this.inflows);
        this.restrictions = new RestrictionClient(wire, settings.instanceId());
        var unusable = new UnusableRecords(wire);
        var topology = new NowcastTopology(unusable, partitions, settings.retention(), progress, pool).build();
        var configuration = settings.forStreams(internal.topicId().toString());
        configuration.putAll(unusable.settings());
        this.streams = new KafkaStreams(topology, configuration);
        streams.setUncaughtExceptionHandler(cause -> {
            if (unusable.explains(cause)) {
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
            failure = cause;
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        streams.setStateListener((now, before) -> {
            if (now == KafkaStreams.State.RUNNING) {
                hasRun = true;
            }
        });
        streams.start();
        meters.watch(view.results(), streams, wire.health());
        this.deliveries = new Deliveries(
                wire,
                view.results(),
                settings.receivers(),
                settings.page(),
                meters,
                () -> isLeader() && hasViewBeenCurrent());
        this.calendar = new CalendarWriter(wire, view.results(), () -> isLeader() && hasViewBeenCurrent());
        this.calendarWorker = new Worker("write-calendar", wire.health(), calendar::run);
        this.radar = new RadarAlerts(
                wire, view.results(), progress, settings.autoWatches(), () -> isLeader() && hasViewBeenCurrent());
        this.radarWorker = new Worker("raise-flags", wire.health(), radar::run);
    }

    public Wire wire() {
        return wire;
    }

    /** One instance leads, and does what must be done only once: the one that Kafka Streams gave the watches topic to. */
    public boolean isLeader() {
        var watches = new TopicPartition(cluster().nameOf(Topic.WATCHES), 0);
        return streams.state().isRunningOrRebalancing()
                && streams.metadataForLocalThreads().stream()
                        .flatMap(thread -> thread.activeTasks().stream())
                        .anyMatch(task -> task.topicPartitions().contains(watches));
    }

    /** Why the topology died, if it has. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public Health health() {
        return wire.health();
    }

    @Override
    public Results results() {
        return view.results();
    }

    @Override
    public Cluster cluster() {
        return wire.cluster();
    }

    @Override
    public String state() {
        return Words.of(streams.state());
    }

    @Override
    public Optional<String> waitingFor() {
        if (!hasRun) {
            return Optional.of("the stream to start");
        } else if (!calendar.isUpToDate()) {
            return Optional.of("today's date on the calendar topic");
        }
        // A flag may make a watch, which is more input, so the flags must be the same before the check and after it.
        var flags = results().flags();
        return progress.waitingFor()
                .or(() -> radar.isUpToDate() && flags.equals(results().flags())
                        ? Optional.empty()
                        : Optional.of("the radar's flags"));
    }

    @Override
    public boolean isLive() {
        return failure == null && streams.state().isRunningOrRebalancing() && !health().isBlocked();
    }

    @Override
    public boolean isReady() {
        return isLive() && streams.state() == KafkaStreams.State.RUNNING && hasViewBeenCurrent();
    }

    private boolean hasViewBeenCurrent() {
        if (!viewWasCurrent && progress.viewShows(Topic.OUTPUTS, Duration.ofMillis(300))) {
            viewWasCurrent = true;
        }
        return viewWasCurrent;
    }

    @Override
    public List<String> problems() {
        return Stream.of(
                        health().troubles().stream().map(Health.Trouble::sentence),
                        results().faults().stream()
                                .filter(WatchFaultValue::getStale)
                                .map(fault -> Notice.of(fault).text()),
                        inflows.stream().flatMap(inflow -> inflow.problems().stream()),
                        deliveries.problems().stream(),
                        Undelivered.problems(results().undelivered()).stream())
                .flatMap(some -> some)
                .toList();
    }

    @Override
    public List<String> notes() {
        return Stream.concat(
                        inflows.stream().flatMap(inflow -> inflow.notes().stream()),
                        results().feeds().stream().flatMap(feed -> feed.status().getNotes().stream()))
                .toList();
    }

    @Override
    public long changes() {
        return view.changes() + problems().hashCode() + notes().hashCode();
    }

    @Override
    public Response ask(String watch, RestrictionQuery query) throws IOException {
        return restrictions.ask(watch, query);
    }

    @Override
    public String metrics() {
        return meters.scrape();
    }

    @Override
    public synchronized void change(Consumer<Publisher> writing) {
        // A change can safely be made twice, so one that Kafka turns down for a passing reason is tried again.
        var again = Retries.<Void>patiently()
                .handle(ClusterException.class)
                .withMaxRetries(2)
                .withMaxDuration(Duration.ofSeconds(20))
                .onFailedAttempt(attempt -> LoggerFactory.getLogger(Nowcaster.class)
                        .warn("Cannot write a change", attempt.getLastException()));
        Failsafe.with(again.build()).run(() -> {
            try (var publisher = new Publisher(wire, "api-" + settings.instanceId())) {
                writing.accept(publisher);
                publisher.commit();
            }
        });
        progress.viewShows(List.of(Topic.WATCHES, Topic.UNDELIVERED), Duration.ofSeconds(5));
    }

    @Override
    public void close() {
        calendarWorker.close();
        radarWorker.close();
        deliveries.close();
        streams.close(CloseOptions.timeout(Duration.ofSeconds(15)));
        pool.close();
        progress.close();
        view.close();
        meters.close();
    }
}
