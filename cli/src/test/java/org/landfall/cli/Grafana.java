package org.landfall.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.testing.Api.JSON;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.landfall.testing.Api;

/**
 * Opens a dashboard as Grafana does: it works out the time range, gives each variable its first choice unless told otherwise,
 * and runs each panel's queries over that range. Grafana's own server cannot be had for the tests.
 */
final class Grafana {
    private static final Pattern RELATIVE = Pattern.compile("now(?:([+-]\\d+)([hd]))?");
    private static final int STEP_SECONDS = 15;

    private final Api prometheus;
    private final Api landfall;
    private final Map<String, String> variables = new HashMap<>();
    private final JsonNode dashboard;
    private final Instant from;
    private final Instant to;

    Grafana(Path file, Api prometheus, Api landfall, Map<String, String> chosen) throws IOException {
        this.prometheus = prometheus;
        this.landfall = landfall;
        dashboard = JSON.readTree(file.toFile());
        from = time(dashboard.at("/time/from").asText());
        to = time(dashboard.at("/time/to").asText());
        for (var variable : dashboard.at("/templating/list")) {
            var name = variable.path("name").asText();
            var choices = choices(variable.path("query"));
            assertThat(choices)
                    .as("the choices of " + name)
                    .isNotEmpty()
                    .containsAll(Stream.ofNullable(chosen.get(name)).toList());
            variables.put(name, chosen.getOrDefault(name, choices.get(0)));
        }
    }

    /** The titles of the panels that would have nothing to draw. */
    List<String> emptyPanels() {
        return dashboard
                .path("panels")
                .valueStream()
                .filter(panel -> !panel.path("targets").valueStream().allMatch(target -> hasData(panel, target)))
                .map(panel -> panel.path("title").asText())
                .toList();
    }

    private List<String> choices(JsonNode query) {
        if (query.has("infinityQuery")) {
            return rows(query.get("infinityQuery")).stream()
                    .map(row -> row.getOrDefault(
                                    "__value", row.values().iterator().next())
                            .asText())
                    .toList();
        }
        var parts = filled(query.asText())
                .replaceAll("label_values\\((.*)\\)", "$1")
                .split(", ", -1);
        return prometheus
                .json("/api/v1/label/" + parts[1] + "/values?match%5B%5D=" + URLEncoder.encode(parts[0], UTF_8)
                        + "&start=" + from + "&end=" + to)
                .path("data")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    private boolean hasData(JsonNode panel, JsonNode target) {
        if (target.has("expr")) {
            // An instant query is for the end of the range, and the steps of any other are counted back from there.
            var query = "?query=" + URLEncoder.encode(filled(target.path("expr").asText()), UTF_8);
            var path = target.path("instant").asBoolean()
                    ? "query" + query + "&time=" + to
                    : "query_range" + query + "&start=" + from + "&end=" + to + "&step=" + STEP_SECONDS;
            return prometheus
                    .json("/api/v1/" + path)
                    .at("/data/result")
                    .toString()
                    .matches(".*\\d,\"[\\d.e+-]+\"].*");
        }
        var rows = rows(target);
        var type = panel.path("type").asText();
        if (type.equals("trend")) {
            assertThat(rows)
                    .map(row -> row.get(panel.at("/options/xField").asText()))
                    .allMatch(JsonNode::isNumber)
                    .map(JsonNode::asDouble)
                    .isSorted();
        } else if (type.equals("timeseries")) {
            rows = rows.stream().filter(this::isInRange).toList();
        } else if (type.equals("geomap")) {
            var location = panel.at("/options/layers/0/location");
            rows = rows.stream()
                    .filter(row -> Stream.of("latitude", "longitude")
                            .allMatch(axis ->
                                    row.get(location.path(axis).asText()).isNumber()))
                    .toList();
        }
        var x = panel.at("/options/xField").asText();
        return rows.stream()
                .anyMatch(row -> row.entrySet().stream()
                        .anyMatch(cell ->
                                !cell.getKey().equals(x) && !cell.getValue().isNull()));
    }

    private boolean isInRange(Map<String, JsonNode> row) {
        return row.values().stream()
                .map(JsonNode::asText)
                .filter(text -> text.matches("\\d{4}-\\d\\d-\\d\\d"))
                .map(date -> Instant.parse(date + "T00:00:00Z"))
                .anyMatch(time -> time.isAfter(from) && time.isBefore(to));
    }

    /** As the Infinity plugin makes them: each column by its selector, under its text, or all fields if it names none. */
    private List<Map<String, JsonNode>> rows(JsonNode query) {
        var root = landfall.json(filled(query.path("url").asText()))
                .path(query.path("root_selector").asText());
        return (root.isArray() ? root.valueStream() : Stream.of(root))
                .map(item -> {
                    Map<String, JsonNode> row = new LinkedHashMap<>();
                    for (var column : query.path("columns")) {
                        assertThat(item.has(column.path("selector").asText()))
                                .as(column + " in " + item)
                                .isTrue();
                        row.put(
                                column.path("text").asText(),
                                item.get(column.path("selector").asText()));
                    }
                    if (row.isEmpty()) {
                        item.properties().forEach(field -> row.put(field.getKey(), field.getValue()));
                    }
                    return row;
                })
                .toList();
    }

    private String filled(String text) {
        return Pattern.compile("\\$(\\{\\w+}|\\w+)")
                .matcher(text)
                .replaceAll(name -> variables.get(name.group(1).replaceAll("[{}]", "")));
    }

    private static Instant time(String relative) {
        var parts = RELATIVE.matcher(relative);
        assertThat(parts.matches()).as(relative).isTrue();
        var now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        return parts.group(1) == null
                ? now
                : now.plus(
                        Long.parseLong(parts.group(1)),
                        parts.group(2).equals("h") ? ChronoUnit.HOURS : ChronoUnit.DAYS);
    }
}
