package org.landfall.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.landfall.cli.server.Ports;
import org.landfall.embedded.EmbeddedBroker;
import org.landfall.embedded.EmbeddedRegistry;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.TopicSetup;

/** A real broker and registry in this process, and the processes that are measured against them. */
final class Rig implements AutoCloseable {
    static final int PARTITIONS = 2;
    static final String DONE = "done";

    private final Path folder;
    private final EmbeddedRegistry registry;
    private final EmbeddedBroker broker;
    private final Cluster cluster;
    private final List<Process> processes = new ArrayList<>();

    Rig(Path folder) throws IOException {
        this.folder = folder;
        registry = new EmbeddedRegistry(folder.resolve("registry.json"), Ports.any());
        broker = new EmbeddedBroker(folder.resolve("kafka"), Ports.any(), Ports.any(), Map.of());
        cluster = Cluster.at(broker.address(), registry.url(), Cluster.DEFAULT_PREFIX);
        topics(cluster).ensure();
        topics(cluster).createMissing(List.of(new NewTopic(Baseline.OUTPUT, PARTITIONS, (short) 1)));
    }

    static TopicSetup topics(Cluster cluster) {
        return new TopicSetup(cluster, PARTITIONS, Optional.empty());
    }

    Cluster cluster() {
        return cluster;
    }

    /** A JVM with the launcher's settings for memory, and any JAVA_OPTS. Its warnings go to standard error. */
    Process start(String heap, Class<?> main, Object... args) throws IOException {
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:+UseParallelGC",
                "-XX:NewRatio=3",
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseTransparentHugePages",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path")));
        Stream.ofNullable(System.getenv("JAVA_OPTS"))
                .flatMap(Pattern.compile("\\s+")::splitAsStream)
                .forEach(command::add);
        command.add(main.getName());
        Stream.of(args).map(Object::toString).forEach(command::add);
        var builder = new ProcessBuilder(command);
        builder.environment().putIfAbsent("MALLOC_ARENA_MAX", "2");
        var process = builder.redirectError(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("errors.txt").toFile()))
                .start();
        processes.add(process);
        return process;
    }

    /** The seconds that it took. */
    double run(String heap, Class<?> main, Object... args) throws IOException, InterruptedException {
        long started = System.nanoTime();
        var process = start(heap, main, args);
        process.getInputStream().transferTo(OutputStream.nullOutputStream());
        if (process.waitFor() != 0) {
            throw new IllegalStateException(
                    main.getSimpleName() + " failed: " + Files.readString(folder.resolve("errors.txt")));
        }
        return secondsSince(started);
    }

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    @Override
    public void close() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
        broker.close();
        registry.close();
    }
}
