package org.landfall.connectors.projection;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.layout.Column;
import org.landfall.connectors.source.Address;
import org.landfall.connectors.source.Fetcher;
import org.landfall.connectors.table.Document;
import org.landfall.connectors.table.Header;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.place.Country;
import org.landfall.model.projection.Importations;
import org.landfall.model.series.Days;

/**
 * Where importations come from: a risk.csv or presence.csv, or a watch on a running server.
 *
 * @param where a path, or the URL of the watch or of one of those tables
 * @param watch which watch, if the table has several
 * @param token what the server wants as a bearer token
 */
public record RiskSource(
        String where, @Nullable String watch, @Nullable String token) {
    private static final Duration TIME_OUT = Duration.ofMinutes(2);

    /** The arrivals in the place itself if the watch has them, or else in its country. */
    public Importations read(String location, @Nullable Double share, TableReader tables) throws IOException {
        if (token != null && !token.matches("[\\x21-\\x7e]+")) {
            throw new BadInputException("--token holds a space or a character that cannot be sent; copy it again");
        }
        var headers = token == null ? Map.<String, String>of() : Map.of("Authorization", "Bearer " + token);
        try (var fetcher = new Fetcher(headers, TIME_OUT, Map.of())) {
            var document = where.matches("(?is)https?://.*")
                    ? fetcher.documents(new Address(tableUrl(), null)).get(0)
                    : new Document(Path.of(where), where);
            var destinations = ofWatch(watches(document, location, tables), document);
            for (var destination : List.of(location, Country.codeOf(location))) {
                var reported = Figures.daily(destinations.getOrDefault(destination, new Figures<>()), false);
                if (!reported.days().isEmpty()) {
                    return new Importations(destination, reported, share);
                }
            }
            throw document.refusal("it has no importations into " + Country.codeOf(location)
                    + "; use a watch whose travel data reaches there");
        }
    }

    private URI tableUrl() {
        try {
            var url = new URI(where);
            if (url.getHost() == null) {
                throw new URISyntaxException(where, "no host");
            }
            var path = url.getRawPath()
                    .replaceFirst("(/watches/[^/]+)/?$", "$1/risk")
                    .replaceFirst("(/watches/[^/]+/(risk|presence))/?$", "$1.csv");
            return new URI(url.getScheme().toLowerCase(Locale.ROOT) + "://" + url.getRawAuthority() + path
                    + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery()));
        } catch (URISyntaxException e) {
            throw new BadInputException(
                    "--importations is not a valid URL; write it like http://localhost:8080/api/v1/watches/ID");
        }
    }

    /** For each watch, the daily arrivals in the place and in its country. */
    private static Map<String, Map<String, Figures<Days>>> watches(
            Document document, String location, TableReader tables) {
        var found = tables.find(
                document,
                header -> Field.INTRODUCTIONS.isIn(header)
                        && places(header) != Header.ABSENT
                        && Column.DATE.in(header) != Header.ABSENT);
        if (found.isEmpty()) {
            throw document.refusal(
                    "it has no table with the columns destination (or location), date and daily_introductions;"
                            + " give the risk.csv or presence.csv that landfall estimate writes, or the URL of a watch");
        }
        var watches = new TreeMap<String, Map<String, Figures<Days>>>(String.CASE_INSENSITIVE_ORDER);
        for (var table : found) {
            Field.checkUnique(table);
            var header = table.header();
            int destinations = places(header);
            table.forEach(row -> row.place(row.text(destinations)).ifPresent(code -> {
                var ofWatch = watches.computeIfAbsent(Field.WATCH.text(row), unused -> new HashMap<>());
                if (code.equals(location) || code.equals(Country.codeOf(location))) {
                    ofWatch.computeIfAbsent(code, unused -> new Figures<>())
                            .put(
                                    row.days(Column.DATE.in(header)),
                                    Field.INTRODUCTIONS.number(row, header),
                                    row,
                                    header);
                }
            }));
        }
        return watches;
    }

    private static int places(Header header) {
        return (Column.DESTINATION.in(header) == Header.ABSENT ? Column.LOCATION : Column.DESTINATION).in(header);
    }

    private <T> T ofWatch(Map<String, T> watches, Document document) {
        if (watches.isEmpty()) {
            throw document.refusal("it has no rows; check that the watch has results");
        }
        var chosen = watch != null
                ? watches.get(watch)
                : watches.size() == 1 ? watches.values().iterator().next() : null;
        if (chosen == null) {
            throw document.refusal("it holds the " + (watches.size() == 1 ? "watch " : "watches ")
                    + Words.list(watches.keySet()) + "; name one of them with --watch");
        }
        return chosen;
    }
}
