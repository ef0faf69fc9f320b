package org.landfall.connectors.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.landfall.model.BadInputException;

/**
 * A file to read, whether a user's own or a download.
 *
 * @param name what to call it in messages
 * @param progress told of the bytes as they are read
 */
public record Document(Path file, String name, LongConsumer progress) {
    public static final long LARGEST_FILE = 2L << 30;
    private static final long LARGEST_EXPANDED = 4L << 30;

    /** Tables shrink to a tenth or so. Past a first allowance, far more than that is a mistake or a trap. */
    private static final long LARGEST_RATIO = 300;

    private static final long ALLOWANCE = 32L << 20;

    public Document(Path file, String name) {
        this(file, name, bytes -> {});
    }

    /** Its bytes, unpacked if they are gzip, and within the limits. */
    public InputStream open() throws IOException {
        if (Files.size(file) > LARGEST_FILE) {
            throw refusal("it is larger than " + (LARGEST_FILE >> 30) + " GiB; split it");
        }
        boolean packed = startsWith(0x1f, 0x8b);
        var raw = new CountedInput(Files.newInputStream(file), (total, step) -> progress.accept(step));
        try {
            return packed
                    ? new CountedInput(
                            new GZIPInputStream(raw, 1 << 16), (total, step) -> checkExpansion(total, raw.total()))
                    : raw;
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    /** Whether the text ends with a line end, as a file that was cut short seldom does. Packed files always count. */
    public boolean endsCleanly() throws IOException {
        try (var in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - 2));
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).matches("(?s).?[\r\n]\0?")
                    || startsWith(0x1f, 0x8b)
                    || startsWith('P', 'K');
        }
    }

    public BadInputException refusal(String why) {
        return new BadInputException(why).at(name);
    }

    /** The same file, for a look that is not to count as progress. */
    Document quietly() {
        return new Document(file, name);
    }

    boolean startsWith(int... magic) throws IOException {
        try (var in = Files.newInputStream(file)) {
            for (int expected : magic) {
                if (in.read() != expected) {
                    return false;
                }
            }
            return true;
        }
    }

    void checkExpansion(long expanded, long packed) {
        if (expanded > LARGEST_EXPANDED || expanded > ALLOWANCE + LARGEST_RATIO * packed) {
            throw refusal("it unpacks to over " + (LARGEST_EXPANDED >> 30) + " GiB, or over " + LARGEST_RATIO
                    + " times its size; check that it is the right file, or split it");
        }
    }
}
