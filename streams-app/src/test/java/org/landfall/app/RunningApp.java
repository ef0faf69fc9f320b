package org.landfall.app;

import static org.landfall.testing.Waits.eventually;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.landfall.app.delivery.Receiver;
import org.landfall.app.http.Access;
import org.landfall.app.http.HttpApi;
import org.landfall.model.Words;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.fact.Fact;
import org.landfall.model.watch.Watch;
import org.landfall.reports.circulation.CirculationTable;
import org.landfall.reports.table.ResultTable;
import org.landfall.schemas.client.Inflow;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.TopicSetup;
import org.landfall.schemas.topic.Wire;
import org.landfall.testing.Api;
import org.landfall.testing.Kafka;

/** The nowcaster and its HTTP API in the test's own process, on topics of their own. */
public final class RunningApp extends Api implements AutoCloseable {
    public static final int PARTITIONS = 4;

    public final Wire wire;

    /** Whether a feed is still being read. */
    volatile boolean isFeeding;

    private final Kafka kafka;
    private final NowcasterSettings settings;
    private final Access access;
    private Nowcaster nowcaster;
    private HttpApi http;

    /** With a null token, anyone on loopback may write. */
    public RunningApp(Kafka kafka, Path stateDir, String token, Receiver... receivers) {
        this(kafka, stateDir, token, 0, receivers);
    }

    public RunningApp(Kafka kafka, Path stateDir, String token, int automaticWatches, Receiver... receivers) {
        var cluster = Cluster.at(kafka.bootstrapServers(), kafka.registryUrl(), Kafka.newPrefix());
        var topics = new TopicSetup(cluster, PARTITIONS, Optional.empty());
        this.kafka = kafka;
        this.wire = new Wire(cluster);
        this.settings = new NowcasterSettings(
                topics, "one", stateDir, Duration.ofDays(30), List.of(receivers), url(), automaticWatches);
        this.access = new Access("127.0.0.1", token, false, null, List.of());
        start();
    }

    /** Starts it again after it was closed. */
    public void start() {
        nowcaster = new Nowcaster(settings, List.of(new Inflow() {
            @Override
            public boolean isPending() {
                return isFeeding;
            }

            @Override
            public List<String> problems() {
                return List.of();
            }
        }));
        http = new HttpApi(nowcaster, access, port);
    }

    public RunningApp caughtUp() {
        eventually(this::assertCaughtUp);
        return this;
    }

    /** Publishes them all at once, and waits until the results show them. */
    public void publish(List<Watch> watches, List<Fact> facts) {
        try (var publisher = new Publisher(wire, "test")) {
            watches.forEach(publisher::put);
            facts.forEach(publisher::put);
            publisher.commit();
        }
        caughtUp();
    }

    /** Once caught up, it serves every table of the estimate's watch to the byte. */
    public void assertServes(Estimate estimate) throws IOException {
        caughtUp();
        for (var table : ResultTable.values()) {
            var csv = new StringWriter();
            table.of(List.of(estimate)).writeCsv(csv);
            assertGives("/api/v1/watches/" + estimate.watch().id() + "/" + Words.of(table) + ".csv", csv.toString());
        }
    }

    /** The same for the tables that need no watch. */
    public void assertServes(Circulation circulation) throws IOException {
        caughtUp();
        for (var table : CirculationTable.values()) {
            var csv = new StringWriter();
            table.of(circulation).writeCsv(csv);
            assertGives("/api/v1/" + Words.of(table) + ".csv", csv.toString());
        }
    }

    /** Each alert on the topic, as an {@link Inbox} names it. */
    public List<String> alertsOnTheTopic() {
        var codec = wire.of(Topic.ALERTS);
        return kafka.records(codec.name()).stream()
                .map(record -> codec.key(record.key()).getId() + "#"
                        + codec.value(record.value()).orElseThrow().getSequence())
                .toList();
    }

    @Override
    public void close() {
        http.close();
        nowcaster.close();
    }
}
