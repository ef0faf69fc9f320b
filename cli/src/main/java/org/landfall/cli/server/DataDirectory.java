package org.landfall.cli.server;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import org.landfall.connectors.study.DurableFile;

/** All of a server's state. One process holds it at a time, from construction until closed. */
public final class DataDirectory implements AutoCloseable {
    /** Format 1 opens as it is. It is then marked as 2, since its stores gain records that format 1 does not have. */
    private static final String FORMAT = "2";

    private static final Set<String> READABLE = Set.of("1", FORMAT);
    private static final long LEAST_FREE = 50L << 20;
    private static final String ABOUT = "landfall.properties";

    private final Path root;
    private final FileChannel lock;
    private final Properties about;

    DataDirectory(Path root) throws IOException {
        this.root = root;
        Files.createDirectories(root);
        if (Files.getFileStore(root).getUsableSpace() < LEAST_FREE) {
            throw new IOException(root + " is on a disk with under " + (LEAST_FREE >> 20)
                    + " MiB free; make room, or use another --data-dir");
        }
        this.lock = FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (lock.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
            this.about = about(root);
            if (!READABLE.contains(about.getProperty("format", FORMAT))) {
                throw new IOException(
                        root + " was written by a newer Landfall; run that version, or use another --data-dir");
            }
            remember("format", FORMAT);
            remember("instance", about.getProperty("instance", UUID.randomUUID().toString()));
        } catch (OverlappingFileLockException e) {
            lock.close();
            throw new IOException("another Landfall is running on " + root + "; stop it, or use another --data-dir", e);
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }

    public static Path logFile(Path root) {
        return root.resolve("logs").resolve("landfall.log");
    }

    /** Where the server that last ran on a directory said that it was. */
    public static String urlOfServerOn(Path root) throws IOException {
        var url = about(root).getProperty("url");
        if (url == null) {
            throw new IOException("no Landfall server has run on " + root + "; check --data-dir");
        }
        return url;
    }

    Path resolve(String name) {
        return root.resolve(name);
    }

    String instanceId() {
        return about.getProperty("instance");
    }

    Optional<String> recall(String name) {
        return Optional.ofNullable(about.getProperty(name));
    }

    void remember(String name, String value) throws IOException {
        if (!value.equals(about.setProperty(name, value))) {
            DurableFile.write(root.resolve(ABOUT), out -> about.store(out, "Written by Landfall"));
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static Properties about(Path root) throws IOException {
        var about = new Properties();
        if (Files.exists(root.resolve(ABOUT))) {
            try (var in = Files.newInputStream(root.resolve(ABOUT))) {
                about.load(in);
            }
        }
        return about;
    }
}
