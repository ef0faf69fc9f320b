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
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.landfall.connectors.study.StudyFiles;
import org.landfall.connectors.study.StudyReader;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.ReadOptions;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.fact.Fact;
import org.landfall.model.series.Days;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.topic.Wire;
import org.landfall.testing.Folders;
import org.landfall.testing.Kafka;
import org.landfall.testing.LocalCluster;

/** A server on a cluster, with several partitions, that is given a real study's revisions as they came. */
class ReplayIT {
    @TempDir
    Path folder;

    Kafka kafka() throws IOException {
        return LocalCluster.shared();
    }

    /** It waits for over 40 rounds of results, which can take several minutes on a busy machine. */
    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void replayingRealRevisionsGivesWhatEstimateGivesAsOfEach() throws Exception {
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
        try (var server = new Served(
                                folder.resolve("data"),
                                kafka().with("--topic-prefix", Kafka.newPrefix(), "--partitions", 4))
                        .caughtUp();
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
}
