package org.landfall.connectors.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.table.Document;
import org.landfall.model.watch.Lineages;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.place.Subdivisions;
import org.landfall.schemas.watch.WatchJson;

/** A YAML file of watches. A watch's Pango alias key is applied here, so that the watch stands alone from then on. */
final class WatchFile {
    private WatchFile() {}

    /** With a country, origins are its subdivisions wherever they can be, as the places in tables are. */
    static List<Watch> read(Path file, @Nullable String country) {
        return YamlFile.readList(file, "watches", node -> {
            var key = node instanceof ObjectNode fields ? fields.remove(WatchJson.ALIAS_KEY) : null;
            if (country != null && node instanceof ObjectNode fields && fields.hasNonNull("origins")) {
                var given = fields.get("origins");
                var origins = fields.putArray("origins");
                (given.isArray() ? given.valueStream() : Stream.of(given))
                        .map(JsonNode::asText)
                        .forEach(origin ->
                                origins.add(Subdivisions.find(country, origin).orElse(origin)));
            }
            var watch = WatchJson.read(node);
            if (key == null || key.isNull()) {
                return watch;
            }
            var patterns = Stream.concat(Stream.of(watch.variant()), watch.aliases().stream())
                    .toList();
            return watch.withAliases(Lineages.expanded(patterns, aliasKey(file.resolveSibling(key.asText()))));
        });
    }

    private static Map<String, String> aliasKey(Path file) {
        var document = new Document(file, file.toString());
        return NomenclatureFile.aliasKey(document)
                .orElseThrow(() -> document.refusal("this is not Pango's alias_key.json; name that file"));
    }
}
