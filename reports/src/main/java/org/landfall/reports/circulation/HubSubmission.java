package org.landfall.reports.circulation;

import blue.strategic.parquet.ParquetWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.schema.MessageTypeParser;
import org.jspecify.annotations.Nullable;
import org.landfall.model.growth.VariantShares;
import org.landfall.model.series.Days;
import org.landfall.reports.table.Table;

/** A nowcast in the columns of the US SARS-CoV-2 Variant Nowcast Hub. One sample is one path of all clades through all days, in one location. */
public record HubSubmission(List<String> clades, VariantShares shares, LocalDate nowcastDate, Days days) {
    /** The 50 states, the District of Columbia and Puerto Rico. */
    private static final String STATES =
            "AK AL AR AZ CA CO CT DC DE FL GA HI IA ID IL IN KS KY LA MA MD ME MI MN MO MS MT NC ND NE NH NJ NM NV NY OH OK OR PA PR RI SC SD TN TX UT VA VT WA WI WV WY";

    /** The hub asks for exactly this many. */
    private static final int SAMPLES = 100;

    private static final int DRAWS_FOR_MEAN = 400;

    private static final String SCHEMA = """
            message nowcast {
              required int32 nowcast_date (DATE);
              required int32 target_date (DATE);
              required binary clade (STRING);
              required binary location (STRING);
              required binary output_type (STRING);
              optional binary output_type_id (STRING);
              required double value;
            }""";

    /** Every location that the hub takes, with sequences or without, if the data is of US states. Otherwise those in the data. */
    public List<String> locations() {
        return shares.locations().stream().anyMatch(location -> location.startsWith("US-"))
                ? Stream.of(STATES.split(" ")).map(state -> "US-" + state).toList()
                : List.copyOf(shares.locations());
    }

    public Table table() {
        return Table.of(
                "nowcast_date,target_date,clade,location,output_type,output_type_id,value",
                () -> locations().stream().flatMap(this::rows));
    }

    public void writeParquet(Path file) throws IOException {
        var table = table();
        Files.deleteIfExists(file);
        try (var parquet = ParquetWriter.<List<@Nullable Object>>writeFile(
                MessageTypeParser.parseMessageType(SCHEMA), file.toFile(), (row, values) -> {
                    for (int i = 0; i < row.size(); i++) {
                        var cell = row.get(i);
                        if (cell != null) {
                            values.write(
                                    table.columns().get(i),
                                    cell instanceof LocalDate date ? (Object) Days.day(date) : cell);
                        }
                    }
                })) {
            for (var location : locations()) {
                for (var row : rows(location).toList()) {
                    parquet.write(row);
                }
            }
        }
    }

    private Stream<List<@Nullable Object>> rows(String location) {
        var paths = shares.in(location).draws(DRAWS_FOR_MEAN).parallelStream()
                .map(path -> days.stream().mapToObj(path).toList())
                .toList();
        var state = location.replaceFirst("^US-", "");
        var means = rows(
                state,
                "mean",
                null,
                (clade, day) ->
                        paths.stream().mapToDouble(path -> path.get(day)[clade]).sum() / DRAWS_FOR_MEAN);
        var samples = IntStream.range(0, SAMPLES)
                .boxed()
                .flatMap(number -> rows(
                        state,
                        "sample",
                        state + number / 10 + number % 10,
                        (clade, day) -> paths.get(number).get(day)[clade]));
        return Stream.concat(means, samples);
    }

    private Stream<List<@Nullable Object>> rows(
            String state, String type, @Nullable String id, BiFunction<Integer, Integer, Double> value) {
        return IntStream.range(0, clades.size())
                .boxed()
                .sorted(Comparator.comparing(clades::get))
                .flatMap(clade -> days.stream()
                        .mapToObj(day -> Table.row(
                                nowcastDate,
                                Days.date(day),
                                clades.get(clade),
                                state,
                                type,
                                id,
                                value.apply(clade, day - days.first()))));
    }
}
