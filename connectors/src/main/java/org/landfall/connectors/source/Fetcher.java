package org.landfall.connectors.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.landfall.connectors.study.StudyFiles;
import org.landfall.connectors.table.CountedInput;
import org.landfall.connectors.table.Document;
import org.landfall.connectors.table.TableReader;
import org.landfall.model.BadInputException;

/** Gets the documents for one reading of one feed, and deletes its downloads when closed. Not thread-safe. */
public final class Fetcher implements AutoCloseable {
    public static final int MOST_PAGES = 1000;
    private static final long LARGEST_JSON = 128L << 20;
    private static final Map<String, String> CONDITIONS =
            Map.of("ETag", "If-None-Match", "Last-Modified", "If-Modified-Since");
    private static final String FILES = "files";

    /** A file must have been left alone for this long, or it may be in the middle of being saved. */
    private static final Duration STILL = Duration.ofMillis(300);

    private static final ObjectMapper JSON = new ObjectMapper();

    private final Map<String, String> headers;
    private final Duration timeOut;
    private final Map<String, String> versionBefore;
    private final Map<String, String> version = new TreeMap<>();
    private final List<Path> downloads = new ArrayList<>();
    private final Map<Path, String> filesRead = new LinkedHashMap<>();
    private boolean endsCleanly = true;

    /** The source is as it was at the last reading. */
    public static final class Unchanged extends RuntimeException {
        private Unchanged() {
            super(null, null, false, false);
        }
    }

    /** The version is what {@link #version} gave after the last good reading. */
    public Fetcher(Map<String, String> headers, Duration timeOut, Map<String, String> versionBefore) {
        this.headers = headers;
        this.timeOut = timeOut;
        this.versionBefore = versionBefore;
    }

    /** A feed's only download, or every file in its folder. Throws {@link Unchanged} rather than give the same again. */
    public List<Document> documents(Address address) {
        var documents = address.path() == null ? List.of(download(address, true)) : files(address.path());
        if (address.path() != null) {
            version.put(FILES, Integer.toHexString(filesRead.toString().hashCode()));
            if (version.equals(versionBefore)) {
                throw new Unchanged();
            }
        }
        documents.forEach(
                document -> endsCleanly &= TableReader.explainingDamage(document.name(), document::endsCleanly));
        return documents;
    }

    /** One page of an API. It is always fetched, since an unchanged page says nothing of the others. */
    public JsonNode json(Address address) {
        if (downloads.size() >= MOST_PAGES) {
            throw new BadInputException("it has more than " + MOST_PAGES + " pages; ask for less, or for larger pages")
                    .at(address.toString());
        }
        var document = address.path() == null ? download(address, false) : file(address.path());
        return TableReader.explainingDamage(document.name(), () -> {
            try (var in = new CountedInput(document.open(), (total, step) -> {
                if (total > LARGEST_JSON) {
                    throw document.refusal("it is over " + (LARGEST_JSON >> 20) + " MiB of JSON; ask for less");
                }
            })) {
                return JSON.readTree(in);
            }
        });
    }

    /** A file that the feed refers to. Ask for it before {@link #documents}, so that a change to it counts as a change. */
    public Document file(Path file) {
        filesRead.put(file, fingerprint(file));
        return new Document(file, file.toString());
    }

    public Map<String, String> version() {
        return Map.copyOf(version);
    }

    public boolean endsCleanly() {
        return endsCleanly;
    }

    /** Throws if a file changed while it was being read. */
    public void checkStill() throws InterruptedException {
        Thread.sleep(filesRead.isEmpty() ? 0 : STILL.toMillis());
        filesRead.forEach((file, before) -> {
            if (!before.equals(fingerprint(file))) {
                throw new FetchException(new Address(null, file), "it changed while it was being read", Duration.ZERO);
            }
        });
    }

    @Override
    public void close() throws IOException {
        for (var download : downloads) {
            Files.deleteIfExists(download);
        }
    }

    private List<Document> files(Path path) {
        return TableReader.explainingDamage(path.toString(), () -> new StudyFiles(List.of(path), null).tables())
                .stream()
                .map(this::file)
                .toList();
    }

    private Document download(Address address, boolean conditional) {
        var sent = new HashMap<>(headers);
        CONDITIONS.forEach((answered, asked) -> Optional.ofNullable(versionBefore.get(answered))
                .filter(value -> conditional)
                .ifPresent(value -> sent.put(asked, value)));
        try {
            var file = Files.createTempFile("landfall-feed-", "");
            downloads.add(file);
            var response = new Download(address, sent, timeOut).to(file);
            if (response.statusCode() == 304) {
                throw new Unchanged();
            }
            CONDITIONS
                    .keySet()
                    .forEach(name -> response.headers().firstValue(name).ifPresent(value -> version.put(name, value)));
            return new Document(file, address.toString());
        } catch (IOException e) {
            throw new FetchException(
                    address,
                    "there is nowhere to put the download (" + e.getMessage() + "); check the temporary folder",
                    Duration.ZERO);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FetchException(address, "the download was interrupted", Duration.ZERO);
        }
    }

    private static String fingerprint(Path file) {
        var about = TableReader.explainingDamage(
                file.toString(), () -> Files.readAttributes(file, BasicFileAttributes.class));
        return about.size() + " " + about.lastModifiedTime();
    }
}
