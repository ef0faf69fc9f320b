package org.landfall.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** What a test needs from the machine. */
final class Needs {
    private Needs() {}

    /** Skips with a visible reason where it is absent. CI has everything, so there it fails instead. */
    static void that(boolean present, String what) {
        if (!present && System.getenv("CI") != null) {
            throw new AssertionError("CI lacks " + what);
        }
        skipWithout(present, what);
    }

    static void skipWithout(boolean present, String what) {
        if (!present) {
            System.out.println("Skipped: this test needs " + what);
        }
        assumeTrue(present, "needs " + what);
    }
}
