package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Another program, run for a test. */
record Program(Process process, Path log) implements AutoCloseable {
    static Program start(Object... command) throws IOException {
        return start(new ProcessBuilder(Stream.of(command).map(Object::toString).toList()));
    }

    static Program start(ProcessBuilder command) throws IOException {
        var log = Files.createTempFile(Path.of("target"), "program", ".txt");
        return new Program(
                command.redirectErrorStream(true).redirectOutput(log.toFile()).start(), log);
    }

    /** Waits for it to succeed, and returns what it printed. */
    String output() throws IOException, InterruptedException {
        assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("finished in time").isTrue();
        var output = Files.readString(log);
        assertThat(process.exitValue()).as(output).isZero();
        return output;
    }

    /** Its warnings and errors with their causes, and its last lines, for the message of a test that fails. */
    String troubles() {
        try {
            var lines = Files.readAllLines(log);
            return Stream.concat(
                            lines.stream()
                                    .filter(line -> line.matches("(WARN|ERROR|Caused by|\\S+(Exception|Error)).*"))
                                    .limit(20),
                            lines.stream().skip(Math.max(0, lines.size() - 10)))
                    .collect(Collectors.joining("\n", "\n", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static JsonNode fetch(String url) throws IOException {
        try (var in = URI.create(url).toURL().openStream()) {
            return Served.JSON.readTree(in);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
