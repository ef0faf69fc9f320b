package org.landfall.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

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

    /** Writes the demo's study into a folder, and returns the folder. */
    public static Path invented(Path folder) {
        succeed("demo", "--write", folder);
        return folder;
    }

    /** Runs estimate, and returns the folder of results. */
    public static Path estimate(Path study, Object... options) throws IOException {
        var out = Files.createTempDirectory(Files.createDirectories(Path.of("target", "estimates")), "out");
        succeed(Stream.concat(Stream.of("estimate", study, "--out", out), Stream.of(options))
                .toArray());
        return out;
    }
}
