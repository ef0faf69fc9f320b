package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.landfall.testing.Folders;

/** One run of the command, in this process. */
public record Cli(int exit, String out, String err) {
    public static Cli run(Object... args) {
        return runWith(Map.of(), args);
    }

    public static Cli runWith(Map<String, String> environment, Object... args) {
        var out = new StringWriter();
        var err = new StringWriter();
        int exit = Landfall.run(
                environment,
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                Stream.of(args).map(Object::toString).toArray(String[]::new));
        return new Cli(exit, out.toString(), err.toString());
    }

    public static Cli succeed(Object... args) {
        var run = run(args);
        assertThat(run.exit).as(run.err).isZero();
        return run;
    }

    /** Copies an invented study into a folder, and returns the folder. It is release 0.1.0's demo, so it never changes. */
    public static Path invented(Path folder) throws IOException {
        return Folders.copy(Path.of("src/test/resources/released/0.1.0/study"), folder);
    }

    /** Runs estimate, and returns the folder of results. */
    public static Path estimate(Path study, Object... options) throws IOException {
        var out = Files.createTempDirectory(Files.createDirectories(Path.of("target", "estimates")), "out");
        succeed(Stream.concat(Stream.of("estimate", study, "--out", out), Stream.of(options))
                .toArray());
        return out;
    }

    /** A folder with nothing but the sequences of the demo's study. */
    static Path sequencesAlone(Path study, Path parent) throws IOException {
        var folder = Files.createDirectory(parent.resolve("sequences"));
        Files.copy(study.resolve("invented-sequences.csv"), folder.resolve("invented-sequences.csv"));
        return folder;
    }
}
