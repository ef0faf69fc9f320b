package org.landfall.connectors.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.landfall.connectors.source.FetchException;
import org.landfall.connectors.source.Harvest;
import org.landfall.connectors.table.Document;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.Row;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.fact.Kind;
import org.landfall.model.series.Days;

/**
 * Eurostat's monthly air passengers as TSV, between airports (avia_par) or countries (avia_paocc within the EU, and avia_paexcc beyond it). Both ends may report
 * a route. The origin's count of departures is taken, or else the destination's count of arrivals.
 */
record Eurostat() implements Parser {
    private static final Pattern MONTH = Pattern.compile("\\d{4}[-M]\\d\\d");

    /** Every longer code is a group, such as EU27_2020, or AME_N for North America. */
    private static final Pattern COUNTRY = Pattern.compile("[A-Z]{2}");
    /** Best first. Passengers on board include those who stay on the aircraft, so they only fill in for passengers carried. */
    private static final List<String> MEASURES = List.of("PAS_CRD_DEP", "PAS_CRD_ARR", "PAS_BRD_DEP", "PAS_BRD_ARR");

    private static final Set<String> DIMENSIONS =
            Set.of("freq", "unit", "tra_meas", "airp_pr", "partner", "geo", "schedule");

    @Override
    public void read(Harvest harvest) {
        var totals =
                MEASURES.stream().map(measure -> new RouteTotals(Kind.MOBILITY)).toList();
        for (var document : harvest.fetcher().documents(harvest.address())) {
            var tables = harvest.tables()
                    .find(document, header -> header.names().get(0).matches(".*tra_meas.*\\\\.*"));
            if (tables.isEmpty() && isQueueNotice(document)) {
                throw new FetchException(
                        harvest.address(),
                        "Eurostat has queued the request, as it is large, and it will be tried again; to be answered at once, narrow it to fewer countries, or to recent months with startPeriod",
                        Duration.ZERO);
            } else if (tables.isEmpty()) {
                throw document.refusal(
                        "this is not one of Eurostat's air passenger tables; ask for avia_par, avia_paocc or avia_paexcc as TSV");
            }
            var columns = tables.get(0).header().names();
            var dimensions =
                    new Header(List.of(columns.get(0).replaceFirst("\\\\.*", "").split(",")));
            var unknown = dimensions.names().stream()
                    .filter(name -> !DIMENSIONS.contains(name))
                    .toList();
            if (!unknown.isEmpty()) {
                throw document.refusal(
                        "its rows are split by " + Words.list(unknown)
                                + ", whose parts Landfall cannot tell from their total; ask for avia_par, avia_paocc or avia_paexcc");
            }
            tables.get(0).forEach(row -> {
                var key = List.of(row.text(0).split(",", -1));
                if (key.size() != dimensions.names().size() || row.lacks(columns.size() - 1)) {
                    throw new BadInputException("the row does not match the header; check that the file is whole");
                }
                var measure = key.get(dimensions.find("tra_meas"));
                if (MEASURES.contains(measure) && isWhole(dimensions, key)) {
                    var ends = ends(dimensions, key).stream()
                            .filter(code -> COUNTRY.matcher(code).matches())
                            .flatMap(code -> row.place(code).stream())
                            .toList();
                    int from = measure.endsWith("DEP") ? 0 : 1;
                    if (ends.size() == 2) {
                        months(
                                row,
                                columns,
                                (month, count) -> totals.get(MEASURES.indexOf(measure))
                                        .add(ends.get(from), ends.get(1 - from), month, count));
                    }
                }
            });
        }
        totals.stream().skip(1).forEach(totals.get(0)::fillFrom);
        totals.get(0).sendTo(harvest, Optional.empty());
    }

    /** Scheduled and other flights have rows of their own beside their total, as do flights and seats beside passengers. */
    private static boolean isWhole(Header dimensions, List<String> key) {
        return (!dimensions.hasAll("schedule")
                        || key.get(dimensions.find("schedule")).matches("TOT(AL)?"))
                && (!dimensions.hasAll("unit")
                        || key.get(dimensions.find("unit")).equals("PAS"));
    }

    private static boolean isQueueNotice(Document document) {
        return TableReader.explainingDamage(document.name(), () -> {
            try (var in = document.open()) {
                return new String(in.readNBytes(4096), UTF_8).matches("(?s)\\s*<.*(queued|SUBMITTED|PROCESSING).*");
            }
        });
    }

    /** The reporting country and its partner. A pair of airports is written as LU_ELLX_AT_LOWW. */
    private static List<String> ends(Header dimensions, List<String> key) {
        int pair = dimensions.find("airp_pr");
        var airports = pair == Header.ABSENT
                ? List.<String>of()
                : List.of(key.get(pair).split("_"));
        if (airports.size() == 4) {
            return List.of(airports.get(0), airports.get(2));
        } else if (dimensions.hasAll("geo", "partner")) {
            return List.of(key.get(dimensions.find("geo")), key.get(dimensions.find("partner")));
        }
        throw new BadInputException(
                "the row names no pair of airports or countries; ask for avia_par, avia_paocc or avia_paexcc");
    }

    /** Quarters and years repeat the months. Letters after a figure are flags, such as p for provisional. */
    private static void months(Row row, List<String> columns, BiConsumer<Days, Double> action) {
        for (int column = 1; column < columns.size(); column++) {
            if (MONTH.matcher(columns.get(column)).matches()) {
                double count = row.number(column, row.text(column).replaceFirst("\\s*@?[A-Za-z]+$", ""));
                if (!Double.isNaN(count)) {
                    action.accept(row.days(Header.ABSENT, columns.get(column)), count);
                }
            }
        }
    }
}
