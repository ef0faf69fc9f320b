package org.landfall.connectors.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.landfall.connectors.feed.Feed;
import org.landfall.connectors.table.Findings;
import org.landfall.connectors.table.ReadOptions;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.Words;
import org.landfall.model.fact.Fact;

/** A folder that a test writes and reads, feeds and all. Each fact is given as one line of text. */
final class Reading {
    final Path folder;
    Findings findings = new Findings();
    String country;

    Reading(Path folder) {
        this.folder = folder;
    }

    List<String> of(String table) throws Exception {
        Files.writeString(folder.resolve("a.csv"), table);
        return lines();
    }

    /** Reads the table as a feed with these settings. */
    List<String> of(String table, String settings) throws Exception {
        Files.writeString(folder.resolve("feeds.yaml"), "- {id: a, path: a.csv, " + settings + "}");
        return of(table);
    }

    List<String> lines() throws Exception {
        return facts().stream().map(Reading::line).toList();
    }

    List<Fact> facts() throws Exception {
        findings = new Findings();
        var reader = new StudyReader(
                new TableReader(new ReadOptions(null, null, ReadOptions.Weeks.ISO, country), findings), bytes -> {});
        var feeds = Feed.onDiskFor(folder);
        for (var feed : feeds) {
            try (var fetcher = feed.fetcher(Map.of())) {
                feed.read(fetcher, findings, reader.facts());
            }
        }
        var facts = new ArrayList<Fact>();
        reader.read(new StudyFiles(List.of(folder), null, () -> Feed.filesOf(feeds)))
                .facts()
                .forEach(facts::add);
        return facts;
    }

    String mentions() {
        return String.join("\n", findings.mentions());
    }

    private static String line(Fact fact) {
        var value = fact.report().value();
        return (fact.subject().location() + " " + fact.subject().detail()).strip() + " "
                + fact.report().period() + " " + (value.isRetracted() ? "retracted" : Words.number(value.amount()))
                + (value.total() == null ? "" : "/" + Math.round(value.total()));
    }
}
