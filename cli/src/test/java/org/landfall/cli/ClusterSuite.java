package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.TreeSet;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.connectors.study.StudyFiles;
import org.landfall.connectors.study.StudyReader;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.ReadOptions;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.Words;
import org.landfall.model.fact.Fact;
import org.landfall.model.series.Days;
import org.landfall.reports.table.ResultTable;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.record.FactRecords;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/** The app as it runs on a cluster, with several partitions. Each subclass supplies a broker and a registry. */
abstract class ClusterSuite {
    @TempDir
    Path folder;

    abstract String bootstrapServers();

    abstract String registryUrl();

    private Served serve(String prefix) throws IOException {
        return new Served(
                        folder.resolve("data"),
                        "--bootstrap-servers",
                        bootstrapServers(),
                        "--schema-registry",
                        registryUrl(),
                        "--topic-prefix",
                        prefix,
                        "--partitions",
                        4)
                .caughtUp();
    }

    @Test
    void shuffledFactsOnRandomPartitionsAcrossARestartGiveTheBatchResult() throws Exception {
        var study = new RandomStudy(7);
        var facts = study.shuffledWithDuplicates();
        try (var server = serve("shuffled.")) {
            var wire = new Wire(server.cluster());
            try (var publisher = new Publisher(wire, "test")) {
                study.watches.forEach(publisher::put);
                publisher.commit();
            }
            scatter(wire, facts.subList(0, facts.size() / 2));
            server.stop();
            scatter(wire, facts.subList(facts.size() / 3, facts.size()));
            server.start();

            for (var watch : study.watches) {
                for (var table : ResultTable.values()) {
                    table.of(List.of(study.batchResult(watch))).writeCsv(folder.resolve(Words.of(table) + ".csv"));
                }
                server.assertServes(watch.id(), folder);
            }
            assertThat(server.json("/api/v1/dead-letters").path("total").asInt())
                    .isZero();
        }
    }

    @Test
    void replayingRealRevisionsGivesWhatEstimateGivesAsOfEach() throws IOException {
        var source = Folders.shared("data/omicron-za-2021");
        var study = Folders.copy(source.resolve("revisions"), folder.resolve("study"));
        Files.copy(source.resolve("populations.csv"), study.resolve("populations.csv"));
        Files.copy(source.resolve("mobility.csv"), study.resolve("mobility.csv"));
        Files.copy(source.resolve("admissions.csv"), study.resolve("admissions.csv"));
        Files.copy(source.resolve("sequences.csv"), study.resolve("sequences.csv"));
        // The revised admissions are British and Swiss, so those countries must be origins for revisions to matter.
        Files.writeString(
                study.resolve("more-travel.csv"),
                "origin,destination,date,travellers\nGB,FR,2021-11-01,900\nCH,FR,2021-11-01,700\n");
        Files.writeString(
                study.resolve("watches.yaml"),
                "- {id: w, variant: Omicron, origins: any, start: 2021-11-01, preset: omicron-2021}");
        var all = new StudyReader(new TableReader(ReadOptions.DEFAULT, new Findings()), bytes -> {})
                .read(new StudyFiles(List.of(study), null));
        var versions = new TreeSet<LocalDate>();
        all.facts()
                .forEach(fact -> Optional.ofNullable(fact.report().reportedAt())
                        .ifPresent(at -> versions.add(LocalDate.ofInstant(at, ZoneOffset.UTC))));

        assertThat(versions).hasSizeGreaterThan(43);
        try (var server = serve("replay.");
                var publisher = new Publisher(new Wire(server.cluster()), "test")) {
            all.watches().forEach(publisher::put);
            var sent = new HashSet<Fact>();
            for (var version : versions) {
                all.facts().forEach(fact -> {
                    if (fact.report().knownOn(fact.subject().kind()) <= Days.day(version) && sent.add(fact)) {
                        publisher.put(fact);
                    }
                });
                publisher.commit();
                server.assertServes("w", Cli.estimate(study, "--as-of", version));
            }
        }
    }

    private static void scatter(Wire wire, List<Fact> facts) throws Exception {
        var random = new Random(1);
        LocalCluster.send(
                wire.cluster(),
                facts.stream()
                        .map(fact -> wire.of(Topic.of(fact.subject().kind()))
                                .record(FactRecords.key(fact), FactRecords.value(fact)))
                        .map(record ->
                                new ProducerRecord<>(record.topic(), random.nextInt(4), record.key(), record.value()))
                        .toList());
    }
}
