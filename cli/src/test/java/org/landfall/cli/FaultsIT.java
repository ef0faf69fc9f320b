package org.landfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.avro.AdmissionsKey;
import org.landfall.avro.AdmissionsValue;
import org.landfall.avro.MobilityValue;
import org.landfall.avro.PopulationKey;
import org.landfall.avro.PopulationValue;
import org.landfall.avro.SeatsValue;
import org.landfall.avro.SequencesKey;
import org.landfall.avro.SequencesValue;
import org.landfall.avro.TravelKey;
import org.landfall.avro.WatchKey;
import org.landfall.avro.WatchValue;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.landfall.schemas.wire.AvroBinary;
import org.landfall.schemas.wire.RegistryClient;

/** Servers on a cluster, and the things that go wrong around them. */
class FaultsIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final LocalDate DAY = LocalDate.of(2030, 1, 1);

    @TempDir
    Path folder;

    private LocalCluster local;
    private GrowingStudy study;

    @BeforeEach
    void start() throws IOException {
        local = new LocalCluster(folder.resolve("cluster"), Map.of("log.cleaner.backoff.ms", "200"));
        study = new GrowingStudy(folder.resolve("study"));
        study.grow(15);
    }

    @AfterEach
    void stop() {
        local.close();
    }

    private Served serve(String name, Object... args) throws IOException {
        return new Served(
                folder.resolve(name),
                local.with(Stream.concat(
                                Stream.of("--partitions", 3, "--kafka", "session.timeout.ms=10000"), Stream.of(args))
                        .toArray()));
    }

    @Test
    void instancesShareTheWorkAndCarryOnWhenOneIsKilledAndAnotherJoins() throws Exception {
        Files.writeString(folder.resolve("people.csv"), "location,population\nAQ,4000\n");
        var feeds = Files.writeString(folder.resolve("feeds.yaml"), "- {id: people, path: people.csv}");
        try (var inbox = new Inbox()) {
            Object[] args = {"--feeds", feeds, "--webhook", inbox.url(), "--kafka", "num.standby.replicas=1"};
            try (var one = serve("one", args);
                    var two = serve("two", args)) {
                one.caughtUp().load(study.folder);
                study.assertServedBy(two);
                await().atMost(PATIENCE)
                        .untilAsserted(() -> assertThat(inbox.alerts()).isEqualTo(Inbox.named(two.alertsOnTheTopic())));
                await().atMost(PATIENCE).until(() -> membersWithWork() == 2);

                two.load(study.grow(15));
                one.kill();
                try (var three = serve("three", args)) {
                    two.load(study.grow(15));
                    one.start();
                    three.caughtUp().load(study.grow(15));

                    for (var server : List.of(one, two, three)) {
                        study.assertServedBy(server);
                    }
                    await().atMost(PATIENCE)
                            .untilAsserted(
                                    () -> assertThat(inbox.alerts().stream().distinct())
                                            .isEqualTo(Inbox.named(three.alertsOnTheTopic())));
                    var populations = new Wire(local.cluster()).of(Topic.POPULATIONS);
                    assertThat(three.records(Topic.POPULATIONS))
                            .filteredOn(record ->
                                    populations.key(record.key()).getLocation().equals("AQ"))
                            .hasSize(1);
                }
            }
        }
    }

    private long membersWithWork() throws Exception {
        try (var admin = local.cluster().admin()) {
            return admin
                    .describeConsumerGroups(List.of("landfall.nowcast"))
                    .all()
                    .get()
                    .get("landfall.nowcast")
                    .members()
                    .stream()
                    .filter(member -> !member.assignment().topicPartitions().isEmpty())
                    .count();
        }
    }

    @Test
    void outagesAndBadRecordsLoseNothingAndAResetAfterCompactionChangesNothing() throws Exception {
        try (var server = serve("one")) {
            server.caughtUp().load(study.folder);
            server.caughtUp().load(study.grow(15));
            local.stopBroker();
            local.startBroker();
            study.assertServedBy(server);

            aRecordWithANewerSchemaWaitsForTheRegistry(server);

            var bad = badRecords();
            LocalCluster.send(local.cluster(), bad);
            server.load(study.grow(15));
            study.assertServedBy(server);
            assertThat(server.json("/api/v1/dead-letters").path("total").asInt())
                    .isEqualTo(bad.size() - Topic.INPUTS.size());

            compactAdmissions(server);
            server.stop();
            Cli.succeed(local.with("reset", "--partitions", 2));
            server.start();
            study.assertServedBy(server);
        }
    }

    private void aRecordWithANewerSchemaWaitsForTheRegistry(Served server) throws Exception {
        var avro = new AvroBinary<>(AdmissionsValue.class);
        var newer =
                avro.portableSchema().replaceFirst("]}$", ",{\"name\":\"age_band\",\"type\":\"int\",\"default\":0}]}");
        int id = new RegistryClient(local.cluster().registry()).idOf("landfall.admissions-value", newer);
        var known = avro.encode(
                new AdmissionsValue(230.0, false),
                ByteBuffer.allocate(5).put((byte) 0).putInt(id).array());
        var key = new Wire(local.cluster())
                .of(Topic.ADMISSIONS)
                .record(new AdmissionsKey("PT", DAY, DAY, null, 0L), null);
        Files.writeString(study.folder.resolve("early.csv"), "location,date,admissions\nPT," + DAY + ",230\n");

        local.stopRegistry();
        LocalCluster.send(
                local.cluster(),
                List.of(new ProducerRecord<>(key.topic(), key.key(), Arrays.copyOf(known, known.length + 1))));
        await().atMost(PATIENCE)
                .until(() -> Files.readString(server.dataDir.resolve("logs/landfall.log"))
                        .contains("A record is waiting"));
        assertThat(server.json("/api/v1/status").path("caught_up").asBoolean()).isFalse();
        local.startRegistry();

        assertThat(server.caughtUp().json("/api/v1/dead-letters").path("total").asInt())
                .isZero();
    }

    /** Six records for each input topic. The last is a tombstone for something never sent, which is no fault. */
    private List<ProducerRecord<byte[], byte[]>> badRecords() {
        var wire = new Wire(local.cluster());
        var late = LocalDate.of(9999, 1, 1);
        var never = late.atStartOfDay(ZoneOffset.UTC).toInstant();
        var watch = new WatchKey("bad");
        var route = new TravelKey("AQ", "FR", DAY, DAY, null, 0L);
        var lateRoute = new TravelKey("AQ", "FR", late, late, null, 0L);
        BiFunction<LocalDate, Double, WatchValue> definition = (start, threshold) -> WatchValue.newBuilder()
                .setVariant("V")
                .setPreset("alpha-2020")
                .setStart(start)
                .setThresholds(List.of(threshold))
                .build();
        var invalid = List.of(
                wire.of(Topic.ADMISSIONS)
                        .record(new AdmissionsKey("AQ", DAY, DAY, null, 0L), new AdmissionsValue(Double.NaN, false)),
                wire.of(Topic.ADMISSIONS)
                        .record(new AdmissionsKey("AQ", late, late, null, 0L), new AdmissionsValue(1.0, false)),
                wire.of(Topic.SEQUENCES)
                        .record(
                                new SequencesKey("AQ", "V", DAY, DAY, null, 0L),
                                new SequencesValue(1.0, null, Double.POSITIVE_INFINITY, false)),
                wire.of(Topic.SEQUENCES)
                        .record(
                                new SequencesKey("AQ", "V", DAY, DAY, never, 0L),
                                new SequencesValue(1.0, null, null, false)),
                wire.of(Topic.MOBILITY).record(route, new MobilityValue(Double.NEGATIVE_INFINITY, null, false)),
                wire.of(Topic.MOBILITY).record(lateRoute, new MobilityValue(1.0, null, false)),
                wire.of(Topic.SEATS).record(route, new SeatsValue(Double.NaN, false)),
                wire.of(Topic.SEATS).record(lateRoute, new SeatsValue(1.0, false)),
                wire.of(Topic.POPULATIONS)
                        .record(
                                new PopulationKey("AQ", null, 0L),
                                new PopulationValue(Double.POSITIVE_INFINITY, false)),
                wire.of(Topic.POPULATIONS).record(new PopulationKey("AQ", never, 0L), new PopulationValue(1.0, false)),
                wire.of(Topic.WATCHES).record(watch, definition.apply(DAY, Double.NaN)),
                wire.of(Topic.WATCHES).record(watch, definition.apply(late, 0.5)));
        var records = new ArrayList<>(invalid);
        for (int i = 0; i < invalid.size(); i += 2) {
            var model = invalid.get(i);
            records.add(new ProducerRecord<>(model.topic(), "garbage".getBytes(UTF_8), "garbage".getBytes(UTF_8)));
            records.add(new ProducerRecord<>(model.topic(), model.key(), new byte[] {0, 0, 1, 0, 0, 2}));
            records.add(new ProducerRecord<>(model.topic(), model.key(), Arrays.copyOf(model.value(), 1_040_000)));
            records.add(new ProducerRecord<>(model.topic(), model.key(), null));
        }
        return records;
    }

    /** Sends every admission again, oldest revision last, and waits until the cleaner has dropped the first copies. */
    private void compactAdmissions(Served server) throws Exception {
        var before = server.records(Topic.ADMISSIONS);
        var again = new ArrayList<>(before.stream()
                .map(record -> new ProducerRecord<>(record.topic(), record.partition(), record.key(), record.value()))
                .toList());
        again.removeIf(record -> record.value() == null || record.value().length > 100 || record.key().length < 10);
        Collections.reverse(again);
        LocalCluster.send(local.cluster(), again);
        try (var admin = local.cluster().admin()) {
            var eager = Stream.of("segment.ms=100", "min.cleanable.dirty.ratio=0.01")
                    .map(setting -> setting.split("=", 2))
                    .map(setting ->
                            new AlterConfigOp(new ConfigEntry(setting[0], setting[1]), AlterConfigOp.OpType.SET))
                    .toList();
            admin.incrementalAlterConfigs(
                            Map.of(new ConfigResource(ConfigResource.Type.TOPIC, "landfall.admissions"), eager))
                    .all()
                    .get();
        }
        var lastOfEach = List.copyOf(again.stream()
                .collect(Collectors.toMap(ProducerRecord::partition, record -> record, (one, other) -> other))
                .values());
        await().atMost(PATIENCE).pollInterval(Duration.ofSeconds(1)).until(() -> {
            LocalCluster.send(local.cluster(), lastOfEach);
            return server.records(Topic.ADMISSIONS).size() < before.size() + 20;
        });
    }
}
