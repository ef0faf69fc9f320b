package org.landfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.eventually;
import static org.landfall.testing.Waits.patiently;
import static org.landfall.testing.Waits.resultOf;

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
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.avro.AdmissionsKey;
import org.landfall.avro.AdmissionsValue;
import org.landfall.avro.CasesValue;
import org.landfall.avro.MobilityValue;
import org.landfall.avro.NomenclatureKey;
import org.landfall.avro.NomenclatureValue;
import org.landfall.avro.PeriodKey;
import org.landfall.avro.PopulationKey;
import org.landfall.avro.PopulationValue;
import org.landfall.avro.PrevalenceValue;
import org.landfall.avro.SeatsValue;
import org.landfall.avro.SequencesKey;
import org.landfall.avro.SequencesValue;
import org.landfall.avro.TravelKey;
import org.landfall.avro.WatchKey;
import org.landfall.avro.WatchValue;
import org.landfall.model.alert.Alert;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.landfall.schemas.wire.AvroBinary;
import org.landfall.schemas.wire.RegistryClient;
import org.landfall.testing.Folders;
import org.landfall.testing.LocalCluster;

/**
 * One server on a cluster, and the things that go wrong around it. Each test can run alone. Together they run in order, so
 * that the reset has the marks of every earlier fault to read again.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class FaultsIT {
    private static final LocalDate DAY = LocalDate.of(2030, 1, 1);

    @AutoClose
    private Served server;

    @AutoClose
    private LocalCluster local;

    private Cluster cluster;
    private GrowingStudy study;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        local = new LocalCluster(folder.resolve("cluster"), Map.of("log.cleaner.backoff.ms", "200"));
        server = new Served(
                folder.resolve("data"), local.with("--partitions", 3, "--kafka", "session.timeout.ms=10000"));
        study = new GrowingStudy(folder.resolve("study"));
        study.grow(15);
        server.caughtUp().load(study.folder);
        cluster = server.caughtUp().cluster();
    }

    @Test
    @Order(1)
    void aBrokerRestartDuringALoadLosesNothing() throws Exception {
        server.load(study.grow(15));
        local.stopBroker();
        local.startBroker();

        study.assertServedBy(server);
    }

    @Test
    @Order(2)
    void aRecordWithANewerSchemaWaitsForTheRegistry() throws Exception {
        var avro = new AvroBinary<>(AdmissionsValue.class);
        var newer =
                avro.portableSchema().replaceFirst("]}$", ",{\"name\":\"age_band\",\"type\":\"int\",\"default\":0}]}");
        int id = new RegistryClient(cluster.registry()).idOf("landfall.admissions-value", newer);
        var known = avro.encode(
                new AdmissionsValue(230.0, false),
                ByteBuffer.allocate(5).put((byte) 0).putInt(id).array());
        var key = new Wire(cluster).of(Topic.ADMISSIONS).record(new AdmissionsKey("PT", DAY, DAY, null, 0L), null);
        Files.writeString(study.folder.resolve("early.csv"), "location,date,admissions\nPT," + DAY + ",230\n");

        local.stopRegistry();
        try {
            local.send(List.of(new ProducerRecord<>(key.topic(), key.key(), Arrays.copyOf(known, known.length + 1))));
            eventually(() -> assertThat(server.log()).contains("A record is waiting"));
            assertThat(server.json("/api/v1/status").path("caught_up").asBoolean())
                    .isFalse();
        } finally {
            local.startRegistry();
        }

        assertThat(server.caughtUp().deadLetters()).isZero();
        study.assertServedBy(server);
    }

    @Test
    @Order(3)
    void badRecordsOnEveryInputTopicAreSetAsideAndChangeNothing() throws Exception {
        var bad = badRecords();
        local.send(bad);
        server.load(study.grow(15));

        study.assertServedBy(server);
        assertThat(server.deadLetters()).isEqualTo(bad.size() - (Topic.INPUTS.size() - 1));
    }

    @Test
    @Order(4)
    void aResetAfterCompactionChangesNothing() throws Exception {
        compactAdmissions();
        server.stop();
        Cli.succeed(local.with("reset", "--partitions", 2));
        server.start();

        study.assertServedBy(server);
    }

    @Test
    @Order(5)
    void alertsThatAreWithdrawnAndRaisedAgainAcrossBrokerRestartsAreEachSentOnce() throws Exception {
        var before = server.caughtUp().alertsOnTheTopic().size();
        var populations = study.folder.resolve("invented-populations.csv");
        Folders.edit(populations, csv -> csv.replace("PT,10000000", "PT,900000000000"));
        server.load(populations);
        local.stopBroker();
        local.startBroker();
        server.caughtUp();
        Folders.edit(populations, csv -> csv.replace("PT,900000000000", "PT,10000000"));
        server.load(populations);

        server.assertServes("demo", Cli.estimate(study.folder));
        assertThat(server.alertsOnTheTopic())
                .map(Alert::sequence)
                .isEqualTo(Stream.of(1, 2, 3)
                        .flatMap(sequence -> Collections.nCopies(before, sequence).stream())
                        .toList());
    }

    /** Six records for each input topic but the calendar, which the server writes itself. The last is a tombstone for something never sent, which is no fault. */
    private List<ProducerRecord<byte[], byte[]>> badRecords() {
        var wire = new Wire(cluster);
        var late = LocalDate.of(9999, 1, 1);
        var never = late.atStartOfDay(ZoneOffset.UTC).toInstant();
        var watch = new WatchKey("bad");
        var period = new PeriodKey("AQ", DAY, DAY, null, 0L);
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
                wire.of(Topic.CASES).record(period, new CasesValue(-1.0, false)),
                wire.of(Topic.CASES).record(period, new CasesValue(null, false)),
                wire.of(Topic.PREVALENCE).record(period, new PrevalenceValue(2.0, false)),
                wire.of(Topic.PREVALENCE).record(period, new PrevalenceValue(Double.NaN, false)),
                wire.of(Topic.NOMENCLATURE)
                        .record(new NomenclatureKey("pango"), new NomenclatureValue(Map.of("BA", "<b>"))),
                wire.of(Topic.NOMENCLATURE).record(new NomenclatureKey("greek"), new NomenclatureValue(Map.of())),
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
    private void compactAdmissions() {
        var before = server.records(Topic.ADMISSIONS);
        var again = new ArrayList<>(before.stream()
                .map(record -> new ProducerRecord<>(record.topic(), record.partition(), record.key(), record.value()))
                .toList());
        again.removeIf(record -> record.value() == null || record.value().length > 100 || record.key().length < 10);
        Collections.reverse(again);
        local.send(again);
        try (var admin = cluster.admin()) {
            var eager = Stream.of("segment.ms=100", "min.cleanable.dirty.ratio=0.01")
                    .map(setting -> setting.split("=", 2))
                    .map(setting ->
                            new AlterConfigOp(new ConfigEntry(setting[0], setting[1]), AlterConfigOp.OpType.SET))
                    .toList();
            resultOf(
                    "the topic's new settings",
                    admin.incrementalAlterConfigs(
                                    Map.of(new ConfigResource(ConfigResource.Type.TOPIC, "landfall.admissions"), eager))
                            .all());
        }
        var lastOfEach = List.copyOf(again.stream()
                .collect(Collectors.toMap(ProducerRecord::partition, record -> record, (one, other) -> other))
                .values());
        patiently().pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> {
            local.send(lastOfEach);
            assertThat(server.records(Topic.ADMISSIONS).size())
                    .as("admissions on the topic")
                    .isLessThan(before.size() + 20);
        });
    }
}
