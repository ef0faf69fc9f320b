package org.landfall.connectors.feed;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.landfall.connectors.study.DurableFile;
import org.landfall.connectors.study.FactTable;
import org.landfall.model.fact.Fact;
import org.landfall.model.fact.Report;
import org.landfall.model.fact.Subject;

/**
 * What a feed has sent, as small entries of text that the caller stores: one for each series, and an index. Kafka
 * Connect keeps them as offsets, and the server on a topic. Not thread-safe.
 */
final class FeedMemory {
    static final String INDEX = "index";
    private static final String FORMAT = "1:";
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Function<Collection<String>, Map<String, String>> stored;
    private final Map<String, Optional<String>> entries = new HashMap<>();

    /**
     * What is known of the last good reading.
     *
     * @param version tells whether the source has changed since
     * @param badRows a hash of each row that has been dead-lettered
     * @param stamp the reported_at last used, in milliseconds
     * @param status the last status sent, in Avro and then Base64
     */
    record Index(
            int definition,
            Map<String, String> version,
            boolean endsCleanly,
            List<Subject> series,
            Set<Integer> badRows,
            long stamp,
            @Nullable String status) {
        static final Index EMPTY = new Index(0, Map.of(), false, List.of(), Set.of(), 0, null);
    }

    /** The function looks up stored entries by name, and leaves out those that there are none of. */
    FeedMemory(Function<Collection<String>, Map<String, String>> stored) {
        this.stored = stored;
    }

    static String nameOf(Subject subject) {
        return subject.kind() + "/" + subject.location() + "/" + subject.detail();
    }

    /** Fetches entries in one go, ahead of their use. */
    void prefetch(Collection<String> names) {
        var missing = names.stream().filter(name -> !entries.containsKey(name)).toList();
        if (!missing.isEmpty()) {
            var found = stored.apply(missing);
            missing.forEach(name -> entries.put(name, Optional.ofNullable(found.get(name))));
        }
    }

    Index index() {
        return read(INDEX, in -> JSON.readValue((InputStream) in, Index.class)).orElse(Index.EMPTY);
    }

    List<Report> reports(Subject subject) {
        return read(nameOf(subject), FactTable::readFrom)
                .map(table -> table.reports(subject))
                .orElse(List.of());
    }

    /** Returns the entry to store. */
    String put(Index index) {
        return write(INDEX, out -> out.write(JSON.writeValueAsBytes(index)));
    }

    /** Returns the entry to store. */
    String put(Subject subject, Collection<Report> reports) {
        var table = new FactTable();
        reports.forEach(report -> table.add(new Fact(subject, report)));
        return write(nameOf(subject), out -> table.writeTo(new DataOutputStream(out)));
    }

    private interface Decoding<T> {
        T from(DataInputStream in) throws IOException;
    }

    private <T> Optional<T> read(String name, Decoding<T> decoding) {
        prefetch(List.of(name));
        return requireNonNull(entries.get(name)).map(text -> {
            if (!text.startsWith(FORMAT)) {
                throw new IllegalStateException("A feed's state was written by a newer Landfall; run that version");
            }
            try (var in = new DataInputStream(new GZIPInputStream(
                    new ByteArrayInputStream(Base64.getDecoder().decode(text.substring(FORMAT.length())))))) {
                return decoding.from(in);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private String write(String name, DurableFile.Content content) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        var text = FORMAT + Base64.getEncoder().encodeToString(bytes.toByteArray());
        entries.put(name, Optional.of(text));
        return text;
    }
}
