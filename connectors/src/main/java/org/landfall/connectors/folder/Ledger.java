package org.landfall.connectors.folder;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.landfall.connectors.study.DurableFile;
import org.landfall.connectors.study.FactTable;
import org.landfall.connectors.study.Study;
import org.landfall.model.lineage.Scheme;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.watch.WatchJson;

/**
 * What a folder last published, kept on disk so that rows removed while the server was down are still erased. The next
 * state is written before it is sent, so a run that dies in between is finished by the one after. Not thread-safe.
 */
final class Ledger {
    private static final String FORMAT = "landfall-ledger-2";

    /** Release 0.1.0's, which ends before the lists of descent. */
    private static final String FIRST_FORMAT = "landfall-ledger-1";

    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path done;
    private final Path underWay;
    private final Path sources;

    Ledger(Path file) {
        this.done = file;
        this.underWay = file.resolveSibling(file.getFileName() + ".next");
        this.sources = file.resolveSibling(file.getFileName() + ".sources");
    }

    /** Brings the topics to a state made from the one published last. */
    void publish(UnaryOperator<Study> change, Supplier<Publisher> publishers) throws IOException {
        try (var publisher = publishers.get()) {
            var before = Files.exists(done) ? read(done) : Study.empty();

            if (Files.exists(underWay)) {
                var unfinished = read(underWay);
                send(unfinished, before, publisher);
                before = unfinished;
            }
            var next = change.apply(before);
            DurableFile.write(underWay, out -> write(next, out));
            send(next, before, publisher);
        }
    }

    /** The absolute paths of the files that gave the facts published last. */
    Set<String> sources() throws IOException {
        return Files.exists(sources) ? Set.of(JSON.readValue(sources.toFile(), String[].class)) : Set.of();
    }

    void noteSources(Set<String> paths) throws IOException {
        DurableFile.write(sources, out -> out.write(JSON.writeValueAsBytes(paths)));
    }

    private void send(Study next, Study before, Publisher publisher) throws IOException {
        next.publish(before, publisher, facts -> {});
        Files.move(underWay, done, StandardCopyOption.ATOMIC_MOVE);
    }

    private static void write(Study study, OutputStream stream) throws IOException {
        var out = new DataOutputStream(stream);
        out.writeUTF(FORMAT);
        out.writeInt(study.watches().size());
        for (var watch : study.watches()) {
            out.writeUTF(WatchJson.write(watch).toString());
        }
        study.facts().writeTo(out);
        for (var scheme : Scheme.values()) {
            var list = study.facts().nomenclature().of(scheme);
            out.writeInt(list.size());
            for (var entry : list.entrySet()) {
                out.writeUTF(entry.getKey());
                out.writeUTF(entry.getValue());
            }
        }
    }

    private static Study read(Path file) throws IOException {
        try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            var format = in.readUTF();
            if (!format.equals(FORMAT) && !format.equals(FIRST_FORMAT)) {
                throw new IOException(file + " was written by a newer Landfall; run that version");
            }
            var watches = new ArrayList<Watch>();
            for (int left = in.readInt(); left > 0; left--) {
                watches.add(WatchJson.read(JSON.readTree(in.readUTF())));
            }
            var facts = FactTable.readFrom(in);
            for (var scheme : format.equals(FORMAT) ? Scheme.values() : new Scheme[0]) {
                var list = new HashMap<String, String>();
                for (int left = in.readInt(); left > 0; left--) {
                    list.put(in.readUTF(), in.readUTF());
                }
                facts.name(scheme, list);
            }
            return new Study(facts, watches);
        }
    }
}
