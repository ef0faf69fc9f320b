package org.landfall.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: its own description, and the two streams to write to. */
abstract class BaseCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    /** Failing is throwing. */
    abstract void run() throws IOException, InterruptedException;

    @Override
    public final Integer call() throws IOException, InterruptedException {
        run();
        return CommandLine.ExitCode.OK;
    }

    final CommandSpec spec() {
        return requireNonNull(spec);
    }

    /** For results. */
    final PrintWriter out() {
        return spec().commandLine().getOut();
    }

    /** For progress and warnings. */
    final PrintWriter err() {
        return spec().commandLine().getErr();
    }
}
