package org.landfall.embedded;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.kafka.common.utils.Utils;

/** The embedded registry's schemas and subjects, saved on every change. Thread-safe. */
final class SchemaStore {
    private static final int FORMAT = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path file;
    private Saved saved;

    /** The file. A schema's id is its place in the list, from 1; a subject lists the id of each of its versions. */
    record Saved(int format, List<String> schemas, SortedMap<String, List<Integer>> subjects) {}

    /** One version of a subject, as the API gives it. */
    record Version(String subject, int version, int id, String schema) {}

    /** A request that is refused, with Confluent's code for the reason. The first three digits are the HTTP status. */
    static final class Refusal extends RuntimeException {
        final int code;

        Refusal(int code, String message) {
            super(message);
            this.code = code;
        }
    }

    SchemaStore(Path file) throws IOException {
        this.file = file;
        if (Files.exists(file) && JSON.readTree(file.toFile()).path("format").asInt() != FORMAT) {
            throw new IOException(file + " was written by a newer Landfall; run that version");
        }
        this.saved = Files.exists(file)
                ? JSON.readValue(file.toFile(), Saved.class)
                : new Saved(FORMAT, List.of(), new TreeMap<>());
    }

    synchronized Set<String> subjects() {
        return saved.subjects.keySet();
    }

    synchronized String schema(int id) {
        if (id < 1 || id > saved.schemas.size()) {
            throw new Refusal(40403, "Schema " + id + " not found");
        }
        return saved.schemas.get(id - 1);
    }

    synchronized List<Version> versions(String subject) {
        var ids = saved.subjects.get(subject);
        if (ids == null) {
            throw new Refusal(40401, "Subject '" + subject + "' not found");
        }
        return IntStream.range(0, ids.size())
                .mapToObj(i -> new Version(subject, i + 1, ids.get(i), schema(ids.get(i))))
                .toList();
    }

    synchronized Version version(String subject, String number) {
        var versions = versions(subject);
        var wanted = number.equals("latest") || number.equals("-1") ? Integer.toString(versions.size()) : number;
        return versions.stream()
                .filter(version -> wanted.equals(Integer.toString(version.version)))
                .findFirst()
                .orElseThrow(() -> new Refusal(40402, "Version " + number + " not found"));
    }

    synchronized Version find(String subject, String schema) {
        var text = parse(schema).toString();
        return versions(subject).stream()
                .filter(version -> version.schema.equals(text))
                .findFirst()
                .orElseThrow(() -> new Refusal(40403, "Schema not found"));
    }

    /** As in Confluent's default, a new version must be able to read what the one before wrote. */
    synchronized int register(String subject, String schema) throws IOException {
        var text = parse(schema).toString();
        var schemas = new ArrayList<>(saved.schemas);
        if (!schemas.contains(text)) {
            schemas.add(text);
        }
        int id = schemas.indexOf(text) + 1;
        var ids = new ArrayList<>(saved.subjects.getOrDefault(subject, List.of()));
        if (!ids.contains(id)) {
            if (!ids.isEmpty() && !canRead(schema, version(subject, "latest"))) {
                throw new Refusal(409, "The schema is not backward compatible with the latest version of " + subject);
            }
            ids.add(id);
            var subjects = new TreeMap<>(saved.subjects);
            subjects.put(subject, ids);
            var next = new Saved(FORMAT, schemas, subjects);
            save(next);
            saved = next;
        }
        return id;
    }

    static boolean canRead(String schema, Version written) {
        return SchemaCompatibility.checkReaderWriterCompatibility(parse(schema), parse(written.schema))
                        .getType()
                == SchemaCompatibility.SchemaCompatibilityType.COMPATIBLE;
    }

    /** After a crash the file is either the old one or the new one, whole. */
    private void save(Saved next) throws IOException {
        var draft = Files.write(file.resolveSibling(file.getFileName() + ".tmp"), JSON.writeValueAsBytes(next));
        Utils.flushFileIfExists(draft);
        Utils.atomicMoveWithFallback(draft, file);
    }

    private static Schema parse(String schema) {
        try {
            return new Schema.Parser().parse(schema);
        } catch (RuntimeException e) {
            throw new Refusal(42201, "Invalid Avro schema: " + e.getMessage());
        }
    }
}
