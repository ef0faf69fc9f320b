package org.landfall.connectors.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.BadInputException;

/** The clades of one round of the variant nowcast hub. */
public final class HubRound {
    private HubRound() {}

    /** From the hub's {@code tasks.json}, which has every round, or from its file for the one round. */
    public static List<String> clades(Path file, LocalDate nowcastDate) {
        var json = TableReader.explainingDamage(
                file.toString(), () -> new ObjectMapper().readTree(Files.readAllBytes(file)));
        var clades = json.has("clades")
                ? texts(json.path("clades"))
                : json.findValues("task_ids").stream()
                        .filter(task -> choices(task, "nowcast_date").contains(nowcastDate.toString()))
                        .flatMap(task -> choices(task, "clade").stream())
                        .distinct()
                        .toList();
        if (clades.isEmpty()) {
            throw new BadInputException("it has no round with the nowcast date " + nowcastDate
                            + "; fetch the hub's latest tasks.json, and give its round's Wednesday as --as-of")
                    .at(file.toString());
        }
        return clades;
    }

    private static List<String> choices(JsonNode task, String id) {
        return Stream.of("required", "optional")
                .flatMap(kind -> texts(task.path(id).path(kind)).stream())
                .toList();
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }
}
