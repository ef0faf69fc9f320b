package org.landfall.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.reports.table.Table;
import org.landfall.schemas.place.Places;

/** How a table of results is asked for and sent. */
final class Tables {
    private Tables() {}

    /** The places that the query narrows it to, by code or by name. Empty for all. */
    static Set<String> places(Context http) {
        return Stream.of("destination", "location")
                .flatMap(name -> http.queryParams(name).stream())
                .flatMap(list -> Stream.of(list.split(",")))
                .map(String::strip)
                .map(place -> Places.find(place).orElse(place.toUpperCase(Locale.ROOT)))
                .collect(Collectors.toSet());
    }

    /** A table has no room for a note, so a header says that it holds the last good results. */
    static void markIfStale(Context http, boolean isStale) {
        if (isStale) {
            http.header("Landfall-Stale", "true");
        }
    }

    static void asCsv(Context http, String fileName) {
        http.contentType("text/csv; charset=utf-8");
        http.header("Content-Disposition", "attachment; filename=\"" + fileName + ".csv\"");
    }

    static void sendCsv(Context http, String fileName, Table table) throws IOException {
        asCsv(http, fileName);
        table.writeCsv(new OutputStreamWriter(http.outputStream(), UTF_8));
    }

    static void sendJson(Context http, String name, Table table) throws IOException {
        http.contentType("application/json");
        var json = Json.MAPPER.createGenerator(http.outputStream());
        json.writeStartObject();
        json.writeFieldName(name);
        table.writeJson(json);
        json.writeEndObject();
        json.flush();
    }
}
