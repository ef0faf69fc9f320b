package org.landfall.schemas.watch;

import static org.landfall.model.BadInputException.quoted;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.detection.Setting;
import org.landfall.model.detection.Settings;
import org.landfall.model.fact.Limits;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Preset;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.place.Places;

/** A watch as it is written in {@code watches.yaml} and in the API. */
public final class WatchJson {
    private static final String ANY = "any";
    private static final List<String> FIELDS = List.of(
            "id",
            "variant",
            "aliases",
            "origins",
            "start",
            "end",
            "preset",
            "thresholds",
            "share_thresholds",
            "presence_thresholds",
            "parameters",
            "surveillance");

    /** The API adds this field to a watch, so a watch that was fetched can be sent back as it is. */
    public static final String STATUS = "status";

    /** Names a file, so it is only for watches that are themselves in a file. */
    public static final String ALIAS_KEY = "alias_key";

    private static final ObjectMapper JSON = new ObjectMapper();

    private WatchJson() {}

    /** A watch that leaves out its origins or its start alerts on presence by default, and any other on risk. */
    public static Watch read(JsonNode node) {
        if (!node.isObject()) {
            throw new BadInputException("a watch must be a set of fields; give at least id and variant");
        }
        boolean isShortForm = !node.hasNonNull("origins") || !node.hasNonNull("start");
        return new Watch(
                required(node, "id", WatchJson::text),
                required(node, "variant", WatchJson::text),
                optional(
                                node,
                                "aliases",
                                aliases -> items(aliases).map(WatchJson::text).toList())
                        .orElse(List.of()),
                optional(node, "origins", WatchJson::origins).orElse(List.of()),
                optional(node, "start", WatchJson::date).orElse(null),
                optional(node, "end", WatchJson::date).orElse(null),
                optional(node, "preset", preset -> Words.parse(Preset.class, text(preset)))
                        .orElse(null),
                optional(node, "thresholds", WatchJson::numbers)
                        .orElse(isShortForm ? List.of() : Watch.DEFAULT_THRESHOLDS),
                optional(node, "share_thresholds", WatchJson::numbers).orElse(List.of()),
                parameters(node),
                optional(node, "surveillance", WatchJson::surveillance).orElse(Map.of()),
                optional(node, "presence_thresholds", WatchJson::numbers)
                        .orElse(isShortForm ? Watch.DEFAULT_THRESHOLDS : List.of()));
    }

    public static ObjectNode write(Watch watch) {
        var node = JSON.createObjectNode().put("id", watch.id()).put("variant", watch.variant());
        node.set("aliases", JSON.valueToTree(watch.aliases()));
        node.set("origins", JSON.valueToTree(watch.origins().isEmpty() ? ANY : watch.origins()));
        node.put("start", Objects.toString(watch.start(), null));
        node.put("end", watch.end() == null ? null : watch.end().toString());
        node.put("preset", watch.preset() == null ? null : Words.of(watch.preset()));
        node.set("thresholds", JSON.valueToTree(watch.thresholds()));
        node.set("share_thresholds", JSON.valueToTree(watch.shareThresholds()));
        node.set("presence_thresholds", JSON.valueToTree(watch.presenceThresholds()));
        node.set("parameters", JSON.valueToTree(watch.parameters()));
        node.set("surveillance", JSON.valueToTree(watch.surveillanceByName()));
        return node;
    }

    /** A parameter may also stand beside the watch's own fields. */
    private static Map<String, Object> parameters(JsonNode watch) {
        var given = new TreeMap<String, JsonNode>();
        for (var field : watch.properties()) {
            var name = field.getKey();
            if (Parameter.names().contains(name)) {
                given.put(name, field.getValue());
            } else if (name.equals(ALIAS_KEY)) {
                throw new BadInputException(
                        ALIAS_KEY + " can only be used in a file of watches; send this one with landfall load");
            } else if (!FIELDS.contains(name) && !name.equals(STATUS)) {
                throw new BadInputException(
                        quoted(name) + " is not a field of a watch; use " + String.join(", ", FIELDS));
            }
        }
        var nested = watch.path("parameters");
        if (watch.hasNonNull("parameters") && !nested.isObject()) {
            throw new BadInputException("parameters must be names with values, such as mobility_scale: 2");
        }
        for (var field : nested.properties()) {
            if (given.put(field.getKey(), field.getValue()) != null) {
                throw new BadInputException(field.getKey() + " is given twice; keep the one under parameters");
            }
        }
        var parameters = new TreeMap<String, Object>();
        given.forEach((name, value) -> {
            if (!value.isNull()) {
                parameters.put(name, JSON.convertValue(value, Object.class));
            }
        });
        return parameters;
    }

    private static Map<String, Settings> surveillance(JsonNode node) {
        if (!node.isObject() || !node.valueStream().allMatch(JsonNode::isObject)) {
            throw new BadInputException("it must be destinations with their settings, such as US: {border: 0.05}");
        }
        var surveillance = new TreeMap<String, Settings>();
        for (var place : node.properties()) {
            try {
                var named = new TreeMap<String, Double>();
                place.getValue().forEachEntry((name, value) -> named.put(name, number(value)));
                if (surveillance.put(Places.single(place.getKey()), Settings.of(named, Setting.Use.WATCH)) != null) {
                    throw new BadInputException("this destination is given twice; keep one");
                }
            } catch (BadInputException e) {
                throw e.at(place.getKey());
            }
        }
        return surveillance;
    }

    private static <T> T required(JsonNode node, String field, Function<JsonNode, T> reader) {
        return optional(node, field, reader)
                .orElseThrow(() -> new BadInputException(field + " is missing; every watch needs an id and a variant"));
    }

    private static <T> Optional<T> optional(JsonNode node, String field, Function<JsonNode, T> reader) {
        try {
            return node.hasNonNull(field) ? Optional.of(reader.apply(node.get(field))) : Optional.empty();
        } catch (BadInputException e) {
            throw e.at(field);
        }
    }

    private static List<String> origins(JsonNode node) {
        var origins = items(node).map(WatchJson::text).toList();
        if (origins.isEmpty()) {
            throw new BadInputException("the list is empty; name some locations, or write " + ANY);
        }
        return origins.size() == 1 && origins.get(0).equalsIgnoreCase(ANY)
                ? List.of()
                : origins.stream().map(Places::single).toList();
    }

    private static List<Double> numbers(JsonNode node) {
        return items(node).map(WatchJson::number).toList();
    }

    private static double number(JsonNode node) {
        if (!node.isNumber()) {
            throw new BadInputException(quoted(node.asText()) + " is not a number; write 50% as 0.5");
        }
        return node.doubleValue();
    }

    /** One value stands for a list of one. */
    private static Stream<JsonNode> items(JsonNode node) {
        return node.isArray() ? node.valueStream() : Stream.of(node);
    }

    private static LocalDate date(JsonNode node) {
        try {
            return Limits.date(LocalDate.parse(text(node)));
        } catch (DateTimeParseException e) {
            throw new BadInputException(quoted(node.asText()) + " is not a date; write it as 2021-03-31");
        }
    }

    private static String text(JsonNode node) {
        if (!node.isValueNode()) {
            throw new BadInputException(quoted(node) + " is not a single value; give one");
        }
        return Normalizer.normalize(node.asText().strip(), Normalizer.Form.NFC);
    }
}
