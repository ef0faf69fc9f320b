package org.landfall.cli.demo;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.reports.table.FactTables;
import org.landfall.schemas.watch.WatchJson;

/** Writes the invented outbreak as a study folder: an example of every file, and something to try commands on. */
public final class OutbreakFolder {
    private OutbreakFolder() {}

    public static void write(Outbreak outbreak, Path folder) throws IOException {
        Files.createDirectories(folder);
        try (var inside = Files.list(folder)) {
            if (inside.findAny().isPresent()) {
                throw new BadInputException("the folder is not empty; name a new one").at(folder.toString());
            }
        }
        var byKind = outbreak.facts().stream()
                .collect(Collectors.groupingBy(fact -> fact.subject().kind()));
        for (var kind : byKind.entrySet()) {
            FactTables.of(kind.getKey(), kind.getValue())
                    .writeCsv(folder.resolve("invented-" + Words.of(kind.getKey()) + ".csv"));
        }
        var watch = Outbreak.WATCH;
        Files.writeString(
                folder.resolve("watches.yaml"),
                String.format(
                        Locale.ROOT,
                        """
                # Invented by landfall demo. The country codes are real; every figure is made up.
                - id: %s
                  variant: %s
                  origins: %s
                  start: %s
                  preset: %s
                  presence_thresholds: %s
                  surveillance: %s
                """,
                        watch.id(),
                        watch.variant(),
                        watch.origins(),
                        watch.start(),
                        Words.of(requireNonNull(watch.preset())),
                        watch.presenceThresholds(),
                        WatchJson.write(watch).get("surveillance")));
    }
}
