package org.landfall.connectors.format;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.landfall.connectors.source.Harvest;
import org.landfall.connectors.table.Row;
import org.landfall.model.BadInputException;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

/**
 * OpenSky's flight lists, turned into seats between countries. A day in the lists with no flight on a route has none.
 * A flight of unknown type is not empty: it gets the mean seats of the flights whose type is known.
 *
 * @param airports a table of ICAO codes and countries
 * @param aircraft a table of ICAO type codes and seats
 */
record OpenSky(Path airports, Path aircraft) implements Parser {
    private static final String AIRPORT = "icao|ident|icao_code|airport";
    private static final String COUNTRY = "iso_country|country_code|country";
    private static final String TYPE = "typecode|icao|type|aircraft";

    private record Leg(String origin, String destination, Days day) {}

    @Override
    public void read(Harvest harvest) {
        var countries = new HashMap<String, String>();
        harvest.tables()
                .read(
                        harvest.fetcher().file(airports),
                        List.of(AIRPORT, COUNTRY),
                        row -> row.place(row.text(COUNTRY.split("\\|")))
                                .ifPresent(country -> countries.put(code(row, AIRPORT), country)));
        var seatsByType = new HashMap<String, Double>();
        harvest.tables()
                .read(
                        harvest.fetcher().file(aircraft),
                        List.of(TYPE, "seats"),
                        row -> Counts.in(row, "seats")
                                .ifPresent(seats -> seatsByType.put(code(row, TYPE), seats.amount())));
        countries.remove("");

        var seats = new RouteTotals(Kind.SEATS);
        var known = new DoubleSummaryStatistics();
        var untyped = new HashMap<Leg, Integer>();
        harvest.rows(List.of("typecode", "origin", "destination", "day"), row -> {
            var origin = countries.get(code(row, "origin"));
            var destination = countries.get(code(row, "destination"));
            var size = seatsByType.get(code(row, "typecode"));
            if (origin == null || destination == null) {
                row.mention(
                        "skipped flights with an airport that is missing or not in the table",
                        row.text("origin") + "-" + row.text("destination"));
            } else if (origin.equals(destination)) {
                seats.add(origin, destination, row.days("day"), 0);
            } else if (size == null) {
                row.mention(
                        "gave the mean seats to flights of unknown type",
                        BadInputException.quoted(row.text("typecode")));
                untyped.merge(new Leg(origin, destination, row.days("day")), 1, Integer::sum);
            } else {
                known.accept(size);
                seats.add(origin, destination, row.days("day"), size);
            }
        });
        if (known.getCount() == 0 && !untyped.isEmpty()) {
            throw harvest.refusal("none of its aircraft types is in " + aircraft + "; add them");
        }
        // Rounded, so that one more flight anywhere does not revise every such day.
        untyped.forEach((leg, flights) ->
                seats.add(leg.origin, leg.destination, leg.day, flights * Math.rint(known.getAverage())));
        seats.sendTo(harvest, Optional.of(Value.count(0)));
    }

    private static String code(Row row, String columns) {
        return row.text(columns.split("\\|")).toUpperCase(Locale.ROOT);
    }
}
