package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Trigger;
import org.landfall.reports.table.ResultTable;
import org.landfall.testing.Folders;

/** The invented study, changed at random in all the ways that raise, withdraw and raise again its alerts. */
final class ChangingStudy {
    private static final String ROUTES = "origin,destination,start_date,end_date,travellers,reported_at,retracted";

    final Path folder;
    private final Random random;
    private final String watches;
    private final List<String> routes;
    private int changes;

    ChangingStudy(Path folder, Random random) throws IOException {
        this.folder = Cli.invented(folder);
        this.random = random;
        this.watches = Files.readString(folder.resolve("watches.yaml"));
        this.routes = Folders.rows(folder.resolve("invented-mobility.csv")).stream()
                .map(row -> Stream.of("origin", "destination", "start_date", "end_date")
                        .map(row::getField)
                        .collect(Collectors.joining(",")))
                .distinct()
                .toList();
    }

    /** Revises the origin's population up and down in turn, and with that revises or retracts some routes, or changes the watches. */
    void change() throws IOException {
        var reportedAt = LocalDate.of(2031, 1, 1).plusDays(++changes);
        write(
                "people-" + changes + ".csv",
                Stream.of(
                        "location,population,reported_at",
                        "PT," + (changes % 2 == 1 ? 900_000_000 : 10_000_000) + "," + reportedAt));
        var some = routes.stream().filter(route -> random.nextInt(10) == 0);
        switch (random.nextInt(3)) {
            case 0 ->
                write(
                        "routes-" + changes + ".csv",
                        Stream.concat(
                                Stream.of(ROUTES),
                                some.map(route -> route + "," + random.nextInt(50_000) + "," + reportedAt + ",")));
            case 1 ->
                write(
                        "routes-" + changes + ".csv",
                        Stream.concat(Stream.of(ROUTES), some.map(route -> route + ",," + reportedAt + ",true")));
            default ->
                write(
                        "watches.yaml",
                        Stream.of(
                                watches.stripTrailing(),
                                "  thresholds: " + (random.nextBoolean() ? "[0.5]" : "[0.5, 0.9]"),
                                "  parameters: {mobility_scale: " + (1 + random.nextInt(3)) + "}",
                                random.nextBoolean()
                                        ? "- {id: other, variant: Example, origins: [PT], start: 2030-03-20}"
                                        : ""));
        }
    }

    /** The server has estimate's bytes, and each alert's history is whole, has no repeat, and ends as estimate says. */
    void assertServedBy(Served server) throws IOException {
        var estimated = Cli.estimate(folder);
        server.caughtUp();
        for (var table : ResultTable.values()) {
            var name = Words.of(table) + ".csv";
            server.assertGives(
                    "/api/v1/watches/demo/" + name,
                    Files.readString(estimated.resolve(name)).replaceAll("(?m)^other,.*\\R", ""));
        }
        var histories = server.alertsOnTheTopic().stream()
                .collect(Collectors.groupingBy(alert -> alert.trigger().id()));
        histories.forEach((id, history) -> {
            assertThat(history)
                    .as(id)
                    .map(Alert::sequence)
                    .isEqualTo(IntStream.rangeClosed(1, history.size()).boxed().toList());
            assertThat(IntStream.range(1, history.size()))
                    .as(id)
                    .noneMatch(i -> history.get(i).state() == history.get(i - 1).state()
                            && !history.get(i - 1).restsOnStrays());
        });
        var standing = histories.values().stream()
                .map(history -> history.get(history.size() - 1))
                .filter(alert -> alert.state() != Alert.State.WITHDRAWN)
                .map(Alert::trigger)
                .toList();
        assertThat(standing)
                .map(Trigger::id)
                .containsAll(Folders.rows(estimated.resolve("crossings.csv")).stream()
                        .filter(row -> row.getField("measure").equals("risk"))
                        .map(row -> String.join(
                                ":",
                                row.getField("watch"),
                                row.getField("destination"),
                                "risk",
                                row.getField("threshold")))
                        .toList());
        var peaks = Folders.rows(estimated.resolve("risk.csv")).stream()
                .collect(Collectors.toMap(
                        row -> row.getField("watch") + row.getField("destination"),
                        row -> Folders.number(row, "probability"),
                        Math::max));
        // A raised alert holds until the odds are a tenth below its threshold's.
        assertThat(standing)
                .allMatch(trigger -> peaks.getOrDefault(trigger.watch() + trigger.destination(), 0.0)
                        >= 0.9 * trigger.threshold() / (1 - 0.1 * trigger.threshold()));
    }

    private void write(String name, Stream<String> lines) throws IOException {
        Files.move(
                Files.write(folder.resolve(".draft"), lines.toList()),
                folder.resolve(name),
                StandardCopyOption.ATOMIC_MOVE);
    }
}
