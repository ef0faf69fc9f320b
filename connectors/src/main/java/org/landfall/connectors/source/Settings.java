package org.landfall.connectors.source;

import static org.landfall.model.BadInputException.quoted;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.schemas.place.Places;

/** The fields of one entry in a YAML file. It remembers which were asked for, so that a misspelt one is noticed. */
public final class Settings {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6}) ?([smhd])");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

    private final JsonNode fields;
    private final Path folder;
    private final Set<String> asked = new TreeSet<>();

    /** Relative paths are taken from the folder. */
    public Settings(JsonNode fields, Path folder) {
        this.fields = fields;
        this.folder = folder;
    }

    public Optional<String> text(String name) {
        return field(name).map(value -> {
            if (!value.isValueNode()) {
                throw new BadInputException(name + " must be a single value");
            }
            return value.asText().strip();
        });
    }

    public <T> Optional<T> read(String name, Function<String, T> reader) {
        try {
            return text(name).map(reader);
        } catch (BadInputException e) {
            throw e.at(name);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new BadInputException(name + " is not well formed; check it against the examples in the docs");
        }
    }

    public String required(String name, String what) {
        return text(name).orElseThrow(() -> new BadInputException(name + " is missing; give " + what));
    }

    public <E extends Enum<E>> Optional<E> choice(String name, Class<E> type) {
        return read(name, text -> Words.parse(type, text));
    }

    public Optional<String> place(String name) {
        return read(name, Places::single);
    }

    public Optional<Path> path(String name) {
        return read(name, folder::resolve);
    }

    public Optional<URI> url(String name) {
        return read(name, text -> {
            var url = URI.create(withVariables(text).replace(" ", "%20"));
            if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("https?")) {
                throw new BadInputException("this is not a web address; start it with https:// or http://");
            }
            return url;
        });
    }

    public Optional<Duration> duration(String name) {
        return read(name, text -> {
            var parts = DURATION.matcher(text);
            if (!parts.matches() || Long.parseLong(parts.group(1)) == 0) {
                throw new BadInputException(quoted(text) + " is not a length of time; write it as 30s, 10m, 6h or 7d");
            }
            return Duration.parse((parts.group(2).equals("d") ? "P" : "PT") + parts.group(1) + parts.group(2));
        });
    }

    public List<String> list(String name) {
        return field(name).stream()
                .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                .map(JsonNode::asText)
                .toList();
    }

    public Map<String, String> map(String name) {
        var map = new LinkedHashMap<String, String>();
        field(name).ifPresent(value -> {
            if (!value.isObject()) {
                throw new BadInputException(name + " must be names with values");
            }
            value.properties()
                    .forEach(entry -> map.put(entry.getKey(), entry.getValue().asText()));
        });
        return map;
    }

    /** Puts environment variables in place of {@code ${NAME}}, so that a secret need not stand in the file. */
    public static String withVariables(String text) {
        return VARIABLE.matcher(text)
                .replaceAll(variable -> Matcher.quoteReplacement(Optional.ofNullable(System.getenv(variable.group(1)))
                        .orElseThrow(() -> new BadInputException(
                                "the variable " + variable.group(1) + " is not set; export it"))));
    }

    public void refuseUnknown() {
        fields.propertyStream()
                .map(Map.Entry::getKey)
                .filter(name -> !asked.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException(
                            quoted(name) + " is not a setting here; use " + String.join(", ", asked));
                });
    }

    private Optional<JsonNode> field(String name) {
        asked.add(name);
        return Optional.ofNullable(fields.get(name)).filter(value -> !value.isNull());
    }
}
