package org.landfall.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Waits.eventually;
import static org.landfall.testing.Waits.patiently;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.record.FactRecords;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;
import org.landfall.testing.Kafka;
import org.landfall.testing.LocalCluster;

/** The whole app on a real broker, with several partitions. */
class NowcasterTest {
    Kafka kafka() throws IOException {
        return LocalCluster.shared();
    }

    @Test
    void shuffledFactsOnRandomPartitionsAcrossARestartGiveTheBatchResult(@TempDir Path state) throws IOException {
        var study = new RandomStudy(7);
        var facts = study.shuffledWithDuplicates();
        var kafka = kafka();
        try (var app = new RunningApp(kafka, state, null)) {
            app.publish(study.watches, List.of());
            kafka.send(scattered(app.wire, facts.subList(0, facts.size() / 2)));
            app.close();
            kafka.send(scattered(app.wire, facts.subList(facts.size() / 3, facts.size())));
            app.start();

            for (var watch : study.watches) {
                app.assertServes(study.batchResult(watch));
            }
            assertThat(app.json("/api/v1/dead-letters").path("total").asInt()).isZero();
        }
    }

    @Test
    void liveResultsReachTodayThoughTheSequencesAreWeeksOld(@TempDir Path state) throws IOException {
        var today = LocalDate.now(ZoneOffset.UTC);
        var week = Days.of(today.minusDays(41), today.minusDays(35));
        try (var app = new RunningApp(kafka(), state, null)) {
            app.publish(
                    List.of(Watch.of("w", "V")),
                    List.of(new Fact(
                            new Subject(Kind.SEQUENCES, "KE", "V"), new Report(week, null, Value.count(20, 90.0)))));

            assertThat(app.get("/api/v1/watches/w/shares.csv?location=UG"))
                    .containsPattern("w,UG," + today + ",.*,nowcast,");
        }
    }

    @Test
    void alertsWaitForAFeedThatIsStillBeingRead(@TempDir Path state) throws IOException {
        try (var app = new RunningApp(kafka(), state, null);
                var publisher = new Publisher(app.wire, "first-feed")) {
            app.isFeeding = true;
            publisher.put(
                    SmallStudy.watch(
                            "{\"id\": \"w\", \"variant\": \"V\", \"origins\": [\"PT\"], \"parameters\": {\"modelled_travel\": false}}"));
            SmallStudy.facts().forEach(publisher::put);
            publisher.commit();
            eventually(
                    () -> assertThat(app.get("/api/v1/watches/w/presence.csv")).contains("w,ES,"));
            patiently()
                    .during(Duration.ofSeconds(2))
                    .until(() -> app.json("/api/v1/alerts").path("alerts").isEmpty());

            app.isFeeding = false;

            assertThat(app.caughtUp().alertsOnTheTopic()).contains("w:ES:risk:0.5#1");
        }
    }

    private static List<ProducerRecord<byte[], byte[]>> scattered(Wire wire, List<Fact> facts) {
        var random = new Random(1);
        return facts.stream()
                .map(fact ->
                        wire.of(Topic.of(fact.subject().kind())).record(FactRecords.key(fact), FactRecords.value(fact)))
                .map(record -> new ProducerRecord<>(
                        record.topic(), random.nextInt(RunningApp.PARTITIONS), record.key(), record.value()))
                .toList();
    }
}
