package org.landfall.connectors.table;

import com.github.luben.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.landfall.model.BadInputException;
import org.tukaani.xz.XZInputStream;

/**
 * A file to read, whether a user's own or a download.
 *
 * @param name what to call it in messages
 * @param progress told of the bytes as they are read
 * @param isStreamed whether reading it takes the same memory however long it is, so that it may be far larger
 */
public record Document(Path file, String name, LongConsumer progress, boolean isStreamed) {
    public static final long LARGEST_FILE = 2L << 30;
    private static final long LARGEST_EXPANDED = 4L << 30;

    /** Tables shrink to a tenth or so. Past a first allowance, far more than that is a mistake or a trap. */
    private static final long LARGEST_RATIO = 300;

    private static final long ALLOWANCE = 32L << 20;

    /** How many times each limit a streamed file may be. The world's sequences are some tens of gigabytes, and very repetitive. */
    private static final long STREAMED_FACTOR = 30;

    private static final int[] GZIP = {0x1f, 0x8b};
    private static final int[] XZ = {0xfd, '7', 'z', 'X', 'Z', 0};
    private static final int[] ZSTD = {0x28, 0xb5, 0x2f, 0xfd};
    static final int[] PARQUET = {'P', 'A', 'R', '1'};

    public Document(Path file, String name) {
        this(file, name, bytes -> {});
    }

    public Document(Path file, String name, LongConsumer progress) {
        this(file, name, progress, false);
    }

    /** Its bytes, unpacked if they are gzip, xz or zstd, and within the limits. */
    public InputStream open() throws IOException {
        var raw = new CountedInput(Files.newInputStream(file), (total, step) -> {
            progress.accept(step);
            if (total > limit(LARGEST_FILE)) {
                throw refusal("it is larger than " + (limit(LARGEST_FILE) >> 30) + " GiB; split it");
            }
        });
        try {
            return isPacked()
                    ? new CountedInput(unpacked(raw), (total, step) -> checkExpansion(total, raw.total()))
                    : raw;
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    private InputStream unpacked(InputStream raw) throws IOException {
        if (startsWith(XZ)) {
            return new XZInputStream(new BufferedInputStream(raw));
        }
        return startsWith(ZSTD) ? new ZstdInputStream(raw).setLongMax(31) : new GZIPInputStream(raw, 1 << 16);
    }

    private boolean isPacked() throws IOException {
        return startsWith(GZIP) || startsWith(XZ) || startsWith(ZSTD);
    }

    private long limit(long usual) {
        return isStreamed ? STREAMED_FACTOR * usual : usual;
    }

    Document streamed() {
        return new Document(file, name, progress, true);
    }

    /** Whether the text ends with a line end, as a file that was cut short seldom does. Packed files always count. */
    public boolean endsCleanly() throws IOException {
        try (var in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - 2));
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).matches("(?s).?([\r\n]\0?|})")
                    || isPacked()
                    || startsWith(PARQUET)
                    || startsWith('P', 'K');
        }
    }

    public BadInputException refusal(String why) {
        return new BadInputException(why).at(name);
    }

    /** The same file, for a look that is not to count as progress. */
    Document quietly() {
        return new Document(file, name, bytes -> {}, isStreamed);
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
        if (expanded > limit(LARGEST_EXPANDED) || expanded > ALLOWANCE + limit(LARGEST_RATIO) * packed) {
            throw refusal("it unpacks to over " + (limit(LARGEST_EXPANDED) >> 30) + " GiB, or over "
                    + limit(LARGEST_RATIO) + " times its size; check that it is the right file, or split it");
        }
    }
}
