package org.landfall.app.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.landfall.app.store.Store;
import org.landfall.app.store.Stored;
import org.landfall.avro.AlertKey;
import org.landfall.avro.WatchKey;
import org.landfall.avro.internal.EvidenceComplete;
import org.landfall.avro.internal.EvidenceUpdate;
import org.landfall.avro.internal.FactUpdate;
import org.landfall.avro.internal.LocationInput;
import org.landfall.avro.internal.StoredEvidence;
import org.landfall.avro.internal.StoredFailure;
import org.landfall.avro.internal.StoredReport;
import org.landfall.avro.internal.StoredTrouble;
import org.landfall.avro.internal.WatchInput;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Preset;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.topic.Topic;

class TopologyFaultsTest extends TwoRoutes {
    /** The whole world's places, for which the test's budget is too small. */
    private static final Watch LARGE = Watch.of("large", "V", List.of("GB"), START, Preset.ALPHA_2020);

    @Test
    void aWatchThatIsTooLargeIsRefusedWithItsSizeAndTheCureAndTheOthersGoOn() {
        topology.send(LARGE);
        topology.settle();

        assertThat(topology.lastFault())
                .containsPattern("2\\d\\d places and 2 routes .* need about \\d+ MB")
                .contains("may have 4 MB", "start and end", "JAVA_OPTS=-Xmx");
        assertThat(topology.alerts()).containsExactly("w:FR:risk:0.5 crossed");
    }

    @Test
    void aRefusedWatchIsComputedOnceItIsMadeSmaller() {
        topology.send(LARGE);
        topology.settle();
        topology.send(LARGE.with(Parameter.MODELLED_TRAVEL, false));
        topology.settle();

        assertThat(topology.faults()).containsExactly(true, false);
        assertThat(topology.estimate("large").risks()).hasSize(2);
    }

    @Test
    void aWatchOnWhichTheServerKeepsDyingIsSetAsideUntilItIsSavedAgain() {
        var heavy = new Watch(
                "heavy",
                "V",
                List.of(),
                List.of("GB"),
                START,
                START.plusDays(14),
                Preset.ALPHA_2020,
                List.of(0.5),
                List.of(),
                Map.of(),
                Map.of());
        topology.send(heavy);
        topology.driver
                .getKeyValueStore(Store.TROUBLES.name())
                .put("heavy", new StoredTrouble(Troubles.MOST_UNFINISHED, 0, null, null));
        topology.settle();
        assertThat(topology.lastFault()).contains("set aside", "save the watch again");
        assertThat(topology.latest(Topic.WATCH_STATUS)).containsOnlyKeys(new WatchKey("w"));

        topology.send(heavy);
        topology.steps = step -> {};
        topology.takeTurns();
        assertThat(topology.driver
                        .<String, StoredTrouble>getKeyValueStore(Store.TROUBLES.name())
                        .get("heavy")
                        .getUnfinished())
                .as("attempts on record while it is computed")
                .isOne();
    }

    @Test
    void aWatchThatIsStillBeingComputedHoldsUpNoOther() {
        topology.settle();
        var waiting = new ArrayList<Runnable>();
        topology.steps = waiting::add;
        topology.send(Watch.of("slow", "V").with(Parameter.MODELLED_TRAVEL, false));
        topology.takeTurns();
        topology.steps = Runnable::run;

        topology.send(fact(TO_FRANCE, 1, Value.count(9500)));
        topology.takeTurns();
        assertThat(topology.all(Topic.RISK))
                .extracting(record -> record.key.getWatch())
                .containsExactly("w", "w", "w");

        waiting.forEach(Runnable::run);
        topology.settle();
        assertThat(topology.estimate("slow").risks().get(1).daily().on(Days.day(START)))
                .isEqualTo(
                        topology.estimate("slow").risks().get(0).daily().on(Days.day(START)) * 9500 / 90, within(1e-9));
    }

    @Test
    void anInternalErrorLeavesTheLastResultsAndTheirAlertsStanding() {
        topology.settle();
        var before = topology.estimate("w");
        topology.steps = step -> {
            throw new ArithmeticException("a bug");
        };

        settleAfter(fact(TO_FRANCE, 1, Value.count(9)));
        assertThat(topology.estimate("w")).isEqualTo(before);
        assertThat(topology.alerts()).containsExactly("w:FR:risk:0.5 crossed");
        assertThat(topology.lastFault()).contains("not up to date", "a bug");

        topology.steps = Runnable::run;
        settleAfter(fact(TO_FRANCE, 2, Value.count(8)));
        assertThat(topology.faults()).containsExactly(true, false);
        assertThat(topology.alerts()).endsWith("w:FR:risk:0.5 withdrawn");
    }

    @Test
    void aFailureInAllVariantsIsAnnouncedToo() {
        topology.settle();
        sendToWatch(
                Circulation.ID,
                new EvidenceUpdate("GB", "SURVEILLANCE", new StoredEvidence(0L, new StoredFailure("a bug"))));
        sendToWatch(Circulation.ID, new EvidenceComplete(0));
        topology.settle();

        assertThat(topology.latest(Topic.WATCH_FAULTS)).containsOnlyKeys(new AlertKey("stale:+variants"));
        assertThat(topology.latest(Topic.VARIANTS)).hasSize(1);
    }

    @Test
    void evidenceIsComputedOnlyOnceItsProgressMarkerHasCome() {
        topology.settle();
        sendToWatch("w", new EvidenceUpdate("GB", "COUNTED/0/" + Days.day(START), null));
        topology.takeTurns();
        assertThat(topology.latest(Topic.RISK)).hasSize(2);

        sendToWatch("w", new EvidenceComplete(0));
        topology.settle();
        assertThat(topology.latest(Topic.RISK)).isEmpty();
    }

    @Test
    void internalRecordsThatCannotBeDecodedOrProcessedBecomeDeadLetters() {
        var ofNoKind =
                new LocationInput(new FactUpdate("WEATHER", "", new StoredReport(1, 1, null, 0L, 0L, 3, 1.0, null)));
        topology.sendInternal(Stage.LOCATIONS, "GB", new byte[] {2, 99, 99});
        topology.sendInternal(
                Stage.LOCATIONS,
                "GB",
                Stored.serde(LocationInput.class).serializer().serialize("", ofNoKind));
        topology.settle();

        assertThat(topology.all(Topic.DEAD_LETTERS))
                .extracting(letter -> letter.value.getReason())
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("not a valid LocationInput"),
                        reason -> assertThat(reason).contains("WEATHER"));
        assertThat(topology.alerts()).containsExactly("w:FR:risk:0.5 crossed");
    }

    @Test
    void aRecordFromANewerReleaseStopsTheStreamAndIsNotPassedOver() {
        assertThatThrownBy(() -> topology.sendInternal(Stage.LOCATIONS, "GB", new byte[] {99, 0}))
                .hasStackTraceContaining("newer Landfall");
    }

    @Test
    void aWatchOnDaysThatHaveExpiredSaysSo() {
        var longAgo = START.minusYears(2);
        topology.send(new Fact(ADMISSIONS, new Report(Days.of(longAgo, longAgo), null, Value.count(5))));
        topology.send(new Fact(
                ADMISSIONS, new Report(Days.of(longAgo.plusYears(1), longAgo.plusYears(1)), null, Value.count(5))));
        topology.settle();
        topology.driver.advanceWallClockTime(DrivenTopology.RETENTION.plusDays(1));
        topology.sendDate(START);
        topology.settle();

        topology.send(Watch.of("early", "V", List.of("GB"), longAgo, Preset.ALPHA_2020)
                .with(Parameter.MODELLED_TRAVEL, false));
        topology.settle();

        assertThat(topology.estimate("early").notes())
                .anyMatch(note -> note.lacking()
                        && note.text().contains("surveillance up to 2019-03-01")
                        && note.text().contains("landfall reset"));
        assertThat(topology.estimate("w").notes()).noneMatch(note -> note.code().equals("data-expired"));
    }

    @Test
    void theAlertsOfADeletedWatchAreForgottenAfterTheRetention() {
        topology.settle();
        topology.send(DrivenTopology.WIRE.of(Topic.WATCHES).record(new WatchKey("w"), null));
        topology.settle();
        topology.driver.advanceWallClockTime(DrivenTopology.RETENTION.minusDays(1));
        topology.sendDate(START);
        topology.settle();
        assertThat(topology.latest(Topic.ALERTS)).hasSize(1);

        topology.driver.advanceWallClockTime(Duration.ofDays(2));
        topology.sendDate(START.plusDays(1));
        topology.settle();
        assertThat(topology.latest(Topic.ALERTS)).isEmpty();
        Stream.of(Store.ALERTS, Store.TROUBLES)
                .forEach(store -> assertThat(Store.under(topology.driver.getKeyValueStore(store.name()), ""))
                        .isEmpty());
    }

    private void sendToWatch(String id, Object update) {
        topology.sendInternal(
                Stage.WATCHES, id, Stored.serde(WatchInput.class).serializer().serialize("", new WatchInput(update)));
    }
}
