package org.landfall.connectors.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.landfall.connectors.table.Document;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.lineage.Scheme;

/** Pango's alias key and Nextstrain's hierarchy of clades, each known by what it holds. */
public final class NomenclatureFile {
    private static final int LARGEST_KEY = 4 << 20;

    private NomenclatureFile() {}

    /** Says which of the two a file is, having given its list to the collector. Empty if it is neither. */
    public static Optional<Scheme> read(Document document, TableReader tables, FactCollector facts) {
        var key = aliasKey(document);
        if (key.isPresent()) {
            facts.name(Scheme.PANGO, key.get(), document.name());
            return Optional.of(Scheme.PANGO);
        }
        var parents = new HashMap<String, String>();
        tables.find(document, header -> header.hasAll("clade", "parent"))
                .forEach(table -> table.forEach(row -> {
                    if (!row.text("parent").isEmpty()) {
                        parents.put(row.text("clade"), row.text("parent"));
                    }
                }));
        if (!parents.isEmpty()) {
            facts.name(Scheme.CLADE, parents, document.name());
        }
        return Optional.of(Scheme.CLADE).filter(scheme -> !parents.isEmpty());
    }

    /** The full name that each prefix stands for. Recombinants, which list their parents, belong to neither. */
    static Optional<Map<String, String>> aliasKey(Document document) {
        var bytes = TableReader.explainingDamage(document.name(), () -> {
            try (var in = document.open()) {
                var start = in.readNBytes(64);
                return new String(start, UTF_8).matches("(?s)\\W*\\{.*")
                        ? new SequenceInputStream(new ByteArrayInputStream(start), in).readNBytes(LARGEST_KEY)
                        : new byte[0];
            }
        });
        try {
            var key = new ObjectMapper().readTree(bytes);
            var aliases = key.propertyStream()
                    .filter(alias -> alias.getValue().isTextual()
                            && !alias.getValue().asText().isEmpty())
                    .collect(Collectors.toMap(
                            Map.Entry::getKey, alias -> alias.getValue().asText()));
            return Optional.of(aliases)
                    .filter(some -> !some.isEmpty()
                            && some.entrySet().stream()
                                    .allMatch(alias -> (alias.getKey() + "=" + alias.getValue())
                                            .matches("[A-Z]+=[A-Z]+(\\.\\d+)*")));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
