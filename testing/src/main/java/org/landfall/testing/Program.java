package org.landfall.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Another program, run for a test. */
public record Program(Process process, Path log) implements AutoCloseable {
    static {
        // A test that is abandoned at its time-out cannot stop what it started.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    }

    public static Program start(Object... command) throws IOException {
        return start(new ProcessBuilder(Stream.of(command).map(Object::toString).toList()));
    }

    public static Program start(ProcessBuilder command) throws IOException {
        return start(command, Files.createTempFile(Path.of("target"), "program", ".txt"));
    }

    /** Adds what it prints to the end of the log. */
    public static Program start(ProcessBuilder command, Path log) throws IOException {
        return new Program(
                command.redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                        .start(),
                log);
    }

    /** One of the programs of the JDK that runs the tests. */
    public static Path ofJdk(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name);
    }

    /** Has the JDK's keytool make a certificate for 127.0.0.1, in a key store whose password is "changeit". */
    public static Path newKeyStore(Path folder) throws IOException, InterruptedException {
        var store = folder.resolve("keys.p12");
        start(
                        ofJdk("keytool"),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        store,
                        "-storepass",
                        "changeit")
                .output();
        return store;
    }

    /** Waits for it to end, and returns its exit code. If it does not end in time, it is killed. */
    public int exit() throws InterruptedException {
        try (this) {
            assertThat(process.waitFor(Waits.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .withFailMessage(() -> "the program is still running, and has printed:" + troubles())
                    .isTrue();
            return process.exitValue();
        }
    }

    /** Waits for it to succeed, and returns what it printed. */
    public String output() throws IOException, InterruptedException {
        int exit = exit();
        var output = Files.readString(log);
        assertThat(exit).as(output).isZero();
        return output;
    }

    /** Asks it to end, as Ctrl-C would, and waits until it has. */
    public void stop() throws InterruptedException {
        process.destroy();
        exit();
    }

    /** Its warnings and errors with their causes, and its last lines, for the message of a test that fails. */
    public String troubles() {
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

    /** Kills it without warning. */
    @Override
    public void close() {
        var others = process.descendants().toList();
        process.destroyForcibly();
        others.forEach(ProcessHandle::destroyForcibly);
        Waits.resultOf("the end of the killed process " + process.pid(), process.onExit());
    }
}
