package org.landfall.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;
import org.landfall.app.compute.ComputePool;
import org.landfall.app.store.Store;
import org.landfall.avro.AdmissionsKey;
import org.landfall.avro.AdmissionsValue;
import org.landfall.avro.AlertState;
import org.landfall.avro.CurveKey;
import org.landfall.avro.DeadLetterKey;
import org.landfall.avro.WatchKey;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.topic.Topic;

class TopologyTest extends TwoRoutes {
    @Test
    void lateRevisionWithdrawsTheAlert() {
        settleAfter(fact(ADMISSIONS, 9, Value.count(61)));

        assertThat(topology.alerts()).containsExactly("w:FR:risk:0.5 crossed", "w:FR:risk:0.5 withdrawn");
    }

    @Test
    void aBurstIsComputedOnceAndOnlyChangedCurvesAreSentAgain() {
        IntStream.range(1, 50)
                .forEach(revision -> topology.send(fact(TO_FRANCE, revision, Value.count(9000 + revision))));
        settleAfter(fact(TO_FRANCE, 50, Value.count(9500)));
        settleAfter(fact(TO_FRANCE, 51, Value.count(9500)));

        assertThat(topology.all(Topic.RISK))
                .extracting(record -> record.key.getLocation())
                .containsExactly("ES", "FR", "FR");
        assertThat(topology.all(Topic.WATCH_STATUS)).hasSize(1);
    }

    @Test
    void aPassingStateOfHalfLoadedInputRaisesNoAlert() {
        topology.upstreamSettled = false;
        topology.settle();
        topology.driver.advanceWallClockTime(Duration.ofMinutes(1));
        settleAfter(fact(ADMISSIONS, 1, Value.count(6)));
        topology.upstreamSettled = true;
        topology.settle();

        assertThat(topology.all(Topic.RISK))
                .anyMatch(record -> record.value.getLatest().getValue() > 0.5);
        assertThat(topology.alerts()).isEmpty();
    }

    @Test
    void inputThatNeverSettlesHoldsAlertsBackOnlyForAWhile() {
        topology.upstreamSettled = false;
        topology.settle();
        topology.driver.advanceWallClockTime(Duration.ofMinutes(11));

        assertThat(topology.alerts()).containsExactly("w:FR:risk:0.5 crossed");
    }

    @Test
    void aLoadShowsOnlyOnceItHasSettledOrAMinuteHasPassed() {
        topology.settle();
        topology.upstreamSettled = false;
        IntStream.range(0, 60)
                .forEach(
                        region -> topology.send(fact(new Subject(Kind.ADMISSIONS, "FR-" + region), 0, Value.count(5))));
        topology.send(fact(TO_FRANCE, 1, Value.count(9500)));
        topology.settle();
        assertThat(topology.all(Topic.RISK)).hasSize(2);

        topology.driver.advanceWallClockTime(Duration.ofMinutes(1));
        topology.settle();
        assertThat(topology.all(Topic.RISK)).hasSize(3);
    }

    @Test
    void deletingAWatchRemovesItsResultsAndWithdrawsItsAlerts() {
        topology.settle();
        topology.send(DrivenTopology.WIRE.of(Topic.WATCHES).record(new WatchKey("w"), null));
        topology.settle();

        assertThat(topology.latest(Topic.RISK)).isEmpty();
        assertThat(topology.latest(Topic.PRESENCE)).isEmpty();
        assertThat(topology.latest(Topic.WATCH_STATUS)).isEmpty();
        assertThat(topology.alerts()).endsWith("w:FR:risk:0.5 withdrawn");
        assertThat(Store.under(topology.driver.getKeyValueStore(Store.EVIDENCE.name()), ""))
                .containsOnlyKeys("+variants/GB//2673");
    }

    @Test
    void aNewDateCarriesPresenceForwardAndLeavesTheRiskAlone() {
        topology.send(Watch.of("short", "V").with(Parameter.MODELLED_TRAVEL, false));
        topology.settle();
        int risks = topology.all(Topic.RISK).size();

        topology.sendDate(START.plusDays(70));
        topology.settle();

        assertThat(topology.latest(Topic.PRESENCE)
                        .get(new CurveKey("short", "ES"))
                        .getLatest()
                        .getDate())
                .isEqualTo(START.plusDays(70));
        assertThat(topology.all(Topic.RISK)).hasSize(risks);
    }

    @Test
    void aWatchThatLosesItsAdmissionsLosesItsRiskAndKeepsItsPresence() {
        settleAfter(fact(ADMISSIONS, 1, Value.RETRACTED));

        assertThat(topology.latest(Topic.RISK)).isEmpty();
        assertThat(topology.latest(Topic.PRESENCE)).containsKey(new CurveKey("w", "FR"));
    }

    @Test
    void aRetractedSequenceWithdrawsItsConfirmation() {
        var spain = new Subject(Kind.SEQUENCES, "ES", "V");
        topology.send(fact(spain, 0, Value.count(5, 100.0)));
        topology.send(Watch.of("short", "V").with(Parameter.MODELLED_TRAVEL, false));

        settleAfter(fact(spain, 1, Value.RETRACTED));

        assertThat(topology.all(Topic.PRESENCE_ALERTS))
                .filteredOn(alert -> alert.key.getId().equals("short:ES:confirmed:1"))
                .extracting(alert -> alert.value.getState())
                .containsExactly(AlertState.crossed, AlertState.withdrawn);
    }

    @Test
    void aTombstoneErasesItsVersionEvenIfItOvertakesIt() {
        topology.settle();
        var before = topology.estimate("w");
        var revision = DrivenTopology.record(fact(ADMISSIONS, 1, Value.count(1)));
        topology.send(new ProducerRecord<>(revision.topic(), revision.key(), null), 2000);
        topology.send(revision, 1000);
        topology.settle();

        assertThat(topology.estimate("w")).isEqualTo(before);
    }

    @Test
    void badRecordsAreSetAsideWithReasonOriginAndBytes() {
        var good = DrivenTopology.record(fact(ADMISSIONS, 0, Value.count(1)));
        var codec = DrivenTopology.WIRE.of(Topic.ADMISSIONS);
        var key = codec.key(good.key());
        var seats = DrivenTopology.record(fact(new Subject(Kind.SEATS, "GB", "FR"), 0, Value.count(1)));
        Stream.of(
                        new ProducerRecord<>(good.topic(), good.key(), "garbage".getBytes(UTF_8)),
                        new ProducerRecord<byte[], byte[]>(good.topic(), null, good.value()),
                        new ProducerRecord<>(good.topic(), good.key(), new byte[] {0, 0, 0, 9, 9, 0}),
                        new ProducerRecord<>(good.topic(), good.key(), seats.value()),
                        new ProducerRecord<>(good.topic(), good.key(), Arrays.copyOf(good.value(), 900_000)),
                        codec.record(key, new AdmissionsValue(Double.NaN, false)),
                        codec.record(key, new AdmissionsValue(null, false)),
                        codec.record(
                                new AdmissionsKey("GB", START, LocalDate.of(9999, 1, 1), null, 0L),
                                new AdmissionsValue(1.0, false)))
                .forEach(topology::send);
        topology.settle();

        var letters = topology.all(Topic.DEAD_LETTERS);
        assertThat(letters)
                .extracting(letter -> letter.value.getReason())
                .zipSatisfy(
                        List.of(
                                "wire format",
                                "no key",
                                "no Avro schema with id 2313",
                                "is SeatsValue",
                                "left over",
                                "NaN is not a count",
                                "no figure",
                                "check the year"),
                        (reason, expected) -> assertThat(reason).contains(expected));
        assertThat(letters.get(0).key).isEqualTo(new DeadLetterKey("test.admissions", 0, 1L));
        assertThat(letters.get(0).value.getValue()).isEqualTo(ByteBuffer.wrap("garbage".getBytes(UTF_8)));
        assertThat(letters.get(4).value.getTruncated()).isTrue();
        assertThat(topology.alerts()).containsExactly("w:FR:risk:0.5 crossed");
    }

    @Test
    void onlyOldFactsThatNoWatchNeedsExpire() {
        Stream.of(2, 3)
                .forEach(years -> topology.send(new Fact(
                        ADMISSIONS,
                        new Report(Days.of(START.minusYears(years), START.minusYears(years)), null, Value.count(5)))));
        topology.settle();
        var before = topology.estimate("w");
        var facts = topology.driver.getKeyValueStore(Store.FACTS.name());
        long blocks = count(facts);

        topology.driver.advanceWallClockTime(DrivenTopology.RETENTION.minusDays(1));
        topology.settle();
        assertThat(count(facts)).isEqualTo(blocks);

        topology.driver.advanceWallClockTime(Duration.ofDays(2));
        settleAfter(fact(ADMISSIONS, 1, Value.count(610)));
        assertThat(count(facts)).as("one block gone, and one new").isEqualTo(blocks);
        assertThat(topology.estimate("w")).isEqualTo(before);
    }

    @Test
    void storesAndInternalTopicsKeepTheirNames() {
        var description = new NowcastTopology(
                        new UnusableRecords(DrivenTopology.WIRE),
                        3,
                        Duration.ZERO,
                        (stage, since) -> true,
                        ComputePool.ofThisHeap())
                .build()
                .describe()
                .toString();

        assertThat(description).doesNotContain("KSTREAM-").contains("by-location-repartition", "by-watch-repartition");
        assertThat(topology.driver.getAllStateStores())
                .containsOnlyKeys(
                        "facts",
                        "location-watches",
                        "location-backlog",
                        "sent-evidence",
                        "watches",
                        "evidence",
                        "watch-backlog",
                        "sent-results",
                        "alerts",
                        "calendar",
                        "location-nomenclature",
                        "nomenclature",
                        "expired",
                        "troubles");
    }

    private static long count(KeyValueStore<?, ?> store) {
        var keys = new ArrayList<Object>();
        try (var all = store.all()) {
            all.forEachRemaining(keys::add);
        }
        return keys.size();
    }
}
