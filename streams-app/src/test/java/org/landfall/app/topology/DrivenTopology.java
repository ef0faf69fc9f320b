package org.landfall.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.landfall.app.compute.ComputePool;
import org.landfall.app.store.SharedRocksDbMemory;
import org.landfall.avro.CalendarKey;
import org.landfall.avro.CalendarValue;
import org.landfall.avro.CurveKey;
import org.landfall.avro.ProgressKey;
import org.landfall.avro.ProgressValue;
import org.landfall.avro.WatchKey;
import org.landfall.embedded.EmbeddedRegistry;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.fact.Fact;
import org.landfall.model.lineage.Scheme;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.record.CirculationRecords;
import org.landfall.schemas.record.FactRecords;
import org.landfall.schemas.record.PresenceRecords;
import org.landfall.schemas.record.ResultRecords;
import org.landfall.schemas.record.ShareRecords;
import org.landfall.schemas.record.WatchRecords;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/** The real topology, stores, serdes and registry, with a clock and a broker that the test drives. */
final class DrivenTopology implements AutoCloseable {
    static final Duration RETENTION = Duration.ofDays(30);
    static final Wire WIRE = wire();

    private static final int MOST_TICKS = 1000;

    final TopologyTestDriver driver;
    boolean upstreamSettled = true;
    Executor steps = Runnable::run;
    private boolean locationsIdle;
    private long timestamp = 1;
    private final Map<String, List<KeyValue<byte[], byte[]>>> written = new HashMap<>();

    DrivenTopology() throws IOException {
        this(1L << 30);
    }

    /** With so many bytes for its watches. Their steps run on the test's own thread. */
    DrivenTopology(long budget) throws IOException {
        var unusable = new UnusableRecords(WIRE);
        var settings = new Properties();
        settings.put(
                StreamsConfig.STATE_DIR_CONFIG,
                Files.createTempDirectory(Path.of("target"), "state").toString());
        settings.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SharedRocksDbMemory.class);
        settings.putAll(unusable.settings());
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "test");
        driver = new TopologyTestDriver(
                new NowcastTopology(
                                unusable,
                                1,
                                RETENTION,
                                (stage, since) -> upstreamSettled && (stage == Stage.LOCATIONS || locationsIdle),
                                new ComputePool(budget, () -> step -> steps.execute(step)))
                        .build(),
                settings);
    }

    private static Wire wire() {
        try {
            var registry = new EmbeddedRegistry(
                    Files.createTempDirectory(Path.of("target"), "registry").resolve("registry.json"), 0);
            return new Wire(Cluster.at("127.0.0.1:9", registry.url(), "test."));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ProducerRecord<byte[], byte[]> record(Fact fact) {
        return WIRE.of(Topic.of(fact.subject().kind())).record(FactRecords.key(fact), FactRecords.value(fact));
    }

    void send(Fact fact) {
        send(record(fact));
    }

    void send(Watch watch) {
        send(WIRE.of(Topic.WATCHES).record(new WatchKey(watch.id()), WatchRecords.value(watch)));
    }

    void send(Scheme scheme, SortedMap<String, String> list) {
        send(WIRE.of(Topic.NOMENCLATURE).record(CirculationRecords.key(scheme), CirculationRecords.value(list)));
    }

    void sendDate(LocalDate today) {
        send(WIRE.of(Topic.CALENDAR).record(new CalendarKey("today"), new CalendarValue(today)));
    }

    void send(ProducerRecord<byte[], byte[]> record) {
        send(record, ++timestamp);
    }

    void send(ProducerRecord<byte[], byte[]> record, long sentAt) {
        driver.createInputTopic(record.topic(), new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(record.key(), record.value(), sentAt);
    }

    /** Puts a record where only the topology itself writes. */
    void sendInternal(Stage stage, String key, byte[] value) {
        send(new ProducerRecord<>("test-" + stage.feed() + "-repartition", key.getBytes(UTF_8), value));
    }

    /** Whether each announcement said that results are stale. */
    List<Boolean> faults() {
        return all(Topic.WATCH_FAULTS).stream()
                .filter(fault -> fault.value != null)
                .map(fault -> fault.value.getStale())
                .toList();
    }

    String lastFault() {
        var faults = all(Topic.WATCH_FAULTS);
        return faults.get(faults.size() - 1).value.getText();
    }

    /** A few turns, for a topology that cannot finish. */
    void takeTurns() {
        for (int turn = 0; turn < 10; turn++) {
            driver.advanceWallClockTime(Duration.ofMillis(10));
        }
    }

    /** Lets both stages work off their backlogs, as far as they can. */
    void settle() {
        for (int ticks = 0;
                ticks < 6 || (upstreamSettled && latest(Topic.PROGRESS).containsValue(new ProgressValue(true)));
                ticks++) {
            assertThat(ticks)
                    .withFailMessage(() -> "the topology is still at work: " + latest(Topic.PROGRESS))
                    .isLessThan(MOST_TICKS);
            locationsIdle =
                    !new ProgressValue(true).equals(latest(Topic.PROGRESS).get(new ProgressKey("locations", 0)));
            driver.advanceWallClockTime(Duration.ofSeconds(3));
        }
    }

    /** All that was written to a topic so far. A tombstone has a null value. */
    <K extends SpecificRecord, V extends SpecificRecord> List<KeyValue<K, V>> all(Topic<K, V> topic) {
        var codec = WIRE.of(topic);
        var records = written.computeIfAbsent(codec.name(), name -> new ArrayList<>());
        records.addAll(driver.createOutputTopic(codec.name(), new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readKeyValuesToList());
        return records.stream()
                .map(record -> KeyValue.pair(
                        codec.key(record.key), codec.value(record.value).orElse(null)))
                .toList();
    }

    /** What compaction would leave of a topic. */
    <K extends SpecificRecord, V extends SpecificRecord> Map<K, V> latest(Topic<K, V> topic) {
        var latest = new TreeMap<K, V>();
        all(topic).forEach(record -> latest.compute(record.key, (key, before) -> record.value));
        return latest;
    }

    Estimate estimate(String watch) {
        return ResultRecords.read(
                watch,
                latest(Topic.WATCH_STATUS).get(new WatchKey(watch)),
                curves(Topic.RISK, watch, ResultRecords::read),
                curves(Topic.SHARES, watch, ShareRecords::read),
                curves(Topic.PRESENCE, watch, PresenceRecords::read));
    }

    Circulation circulation() {
        return CirculationRecords.read(
                latest(Topic.RADAR).values().iterator().next(),
                latest(Topic.VARIANTS).entrySet().stream()
                        .map(place -> CirculationRecords.read(place.getKey().getLocation(), place.getValue()))
                        .toList());
    }

    private <V extends SpecificRecord, C> List<C> curves(
            Topic<CurveKey, V> topic, String watch, BiFunction<String, V, C> read) {
        return latest(topic).entrySet().stream()
                .filter(curve -> curve.getKey().getWatch().equals(watch))
                .map(curve -> read.apply(curve.getKey().getLocation(), curve.getValue()))
                .toList();
    }

    List<String> alerts() {
        return all(Topic.ALERTS).stream()
                .map(alert -> alert.key.getId() + " " + alert.value.getState())
                .toList();
    }

    @Override
    public void close() {
        driver.close();
    }
}
