package org.landfall.connectors.study;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.landfall.connectors.table.TextReader;
import org.landfall.model.BadInputException;

/** Reads the YAML files that users write, with errors that name the file and line. */
public final class YamlFile {
    /** YAML would otherwise read Norway's code, NO, as false. */
    private static final YAMLMapper YAML = YAMLMapper.builder()
            .enable(YAMLParser.Feature.PARSE_BOOLEAN_LIKE_WORDS_AS_STRINGS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private YamlFile() {}

    private interface Parsing<T> {
        T parse(JsonParser parser) throws IOException;
    }

    public static JsonNode read(Path file) {
        return parse(file, parser -> requireNonNullElse(YAML.<JsonNode>readTree(parser), YAML.missingNode()));
    }

    /** Reads a list, one item at a time. */
    public static <T> List<T> readList(Path file, String what, Function<JsonNode, T> reader) {
        return parse(file, parser -> {
            if (parser.nextToken() != JsonToken.START_ARRAY) {
                throw new BadInputException("this is not a list of " + what
                                + "; start each with \"- id: ...\", or write [] for none")
                        .at(file.toString());
            }
            var items = new ArrayList<T>();
            var ids = new HashSet<JsonNode>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                var place = file + ":" + parser.currentTokenLocation().getLineNr();
                JsonNode item = YAML.readTree(parser);
                try {
                    items.add(reader.apply(item));
                } catch (BadInputException e) {
                    throw e.at(place);
                }
                if (!ids.add(item.path("id"))) {
                    throw new BadInputException("the id " + item.path("id") + " is used twice; give each its own")
                            .at(place);
                }
            }
            return items;
        });
    }

    private static <T> T parse(Path file, Parsing<T> parsing) {
        try (var in = Files.newInputStream(file);
                var parser = YAML.createParser(TextReader.of(in))) {
            return parsing.parse(parser);
        } catch (JsonProcessingException e) {
            // Only the complaint is shown, not the lines around it, which may hold a secret.
            var cause = e.getOriginalMessage()
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith(" "))
                    .collect(Collectors.joining(", "));
            var line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
            throw new BadInputException("this is not valid YAML (" + cause + "); check the indentation and brackets")
                    .at(file + line);
        } catch (IOException e) {
            throw new BadInputException("it cannot be read; check the path and its permissions").at(file.toString());
        }
    }
}
