package org.landfall.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The invented study, given its routes a few at a time. No route changes another's risk, so whenever a fault strikes,
 * each destination that crosses must end up with exactly one alert.
 */
final class GrowingStudy {
    final Path folder;
    private final String header;
    private final List<List<String>> routes;
    private int added;

    GrowingStudy(Path folder) throws IOException {
        this.folder = Cli.invented(folder);
        var lines = Files.readAllLines(folder.resolve("invented-mobility.csv"));
        Files.delete(folder.resolve("invented-mobility.csv"));
        this.header = lines.get(0);
        this.routes = List.copyOf(lines.stream()
                .skip(1)
                .collect(Collectors.groupingBy(line -> line.substring(0, 5), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** Writes a file of some more routes, or of all that are left. */
    Path grow(int count) throws IOException {
        var some = routes.subList(added, Math.min(routes.size(), added + count));
        added += some.size();
        var draft = Files.write(
                folder.resolve(".draft"),
                Stream.concat(Stream.of(header), some.stream().flatMap(List::stream))
                        .toList());
        return Files.move(draft, folder.resolve("routes-" + UUID.randomUUID() + ".csv"));
    }

    void assertServedBy(Served server) throws IOException {
        var estimated = Cli.estimate(folder);
        server.assertServes("demo", estimated);
        server.assertAlertedOnceFor(estimated);
    }
}
