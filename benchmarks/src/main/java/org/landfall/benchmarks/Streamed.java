package org.landfall.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.landfall.cli.Landfall;
import org.landfall.connectors.study.Study;
import org.landfall.model.series.Medians;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.topic.Wire;

/** A study that has been loaded, and an app that has caught up with it. */
final class Streamed {
    private static final int WARM_UP_DAYS = 1;
    private static final int DAYS = 5;

    final Rig rig;
    final Path files;
    final App app;
    final List<Watch> watches;
    final double backfillSeconds;

    Streamed(Rig rig, Path folder, Path files, String loadHeap, String heap, Figures figures)
            throws IOException, InterruptedException {
        this.rig = rig;
        this.files = files;
        this.watches = Parser.read(List.of(files.resolve("watches.yaml"))).watches();
        figures.note(
                "load, s",
                rig.run(
                        loadHeap,
                        Landfall.class,
                        "load",
                        files,
                        "--bootstrap-servers",
                        rig.cluster().bootstrapServers(),
                        "--schema-registry",
                        rig.cluster().registryUrl()));
        long started = System.nanoTime();
        app = new App(rig, folder.resolve("app"), heap);
        app.awaitCaughtUp(watches.get(0).id());
        backfillSeconds = figures.note("Backfill, s", Rig.secondsSince(started));
    }

    /** The median, in seconds, of several days that each come whole. */
    double oneMoreDay(World world) throws IOException {
        var seconds = new double[WARM_UP_DAYS + DAYS];
        try (var publisher = new Publisher(new Wire(rig.cluster()), "benchmark")) {
            for (int day = 0; day < seconds.length; day++) {
                var next = Parser.read(world.writeNextDay(files));
                long started = System.nanoTime();
                next.publish(Study.empty(), publisher, count -> {});
                app.awaitCaughtUp(null);
                seconds[day] = Rig.secondsSince(started);
            }
        }
        System.err.println("Each day, s: " + Arrays.toString(seconds));
        return Medians.of(Arrays.stream(seconds).skip(WARM_UP_DAYS));
    }

    /** Runs estimate on the same files, and returns the seconds that it took. It fails unless the app serves the same bytes. */
    double compareWithEstimate(Path out, String heap) throws IOException, InterruptedException {
        double seconds = rig.run(heap, Landfall.class, "estimate", files, "--out", out);
        if (!app.servesTheSameAs(out, watches.stream().map(Watch::id).toList())) {
            throw new IllegalStateException("The streamed results differ from estimate's; see " + out);
        }
        return seconds;
    }
}
