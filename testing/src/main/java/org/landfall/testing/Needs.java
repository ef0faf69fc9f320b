package org.landfall.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a test needs from the machine. */
public final class Needs {
    private Needs() {}

    /** Skips with a visible reason where it is absent. CI has everything, so there it fails instead. */
    public static void that(boolean present, String what) {
        if (!present && System.getenv("CI") != null) {
            throw new AssertionError("CI lacks " + what);
        }
        skipWithout(present, what);
    }

    /** A program on the PATH, by the first of its names that is there. */
    public static Path program(String... names) {
        var found = Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        that(found.isPresent(), names[0] + " on the PATH");
        return found.orElseThrow();
    }

    /** Skips with a visible reason where it is absent, in CI too. */
    public static void skipWithout(boolean present, String what) {
        if (!present) {
            System.out.println("Skipped: this test needs " + what);
        }
        assumeTrue(present, "needs " + what);
    }
}
