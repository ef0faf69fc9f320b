package org.landfall.app;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.landfall.app.view.Progress;
import org.landfall.app.view.Results;
import org.landfall.avro.AlertKey;
import org.landfall.model.circulation.Flag;
import org.landfall.model.watch.Watch;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.record.CirculationRecords;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/**
 * Raises and lowers the radar's flags, and makes the automatic watches, while this instance leads. It writes watches, which
 * are input, so it is not in the topology. A flag and its watch are written in one transaction.
 *
 * @param mostWatches how many automatic watches there may be
 */
record RadarAlerts(Wire wire, Results results, Progress progress, int mostWatches, BooleanSupplier leads) {
    /** The ids of automatic watches start so. */
    static final String AUTOMATIC = "auto-";

    private static final Duration TICK = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    boolean isUpToDate() {
        return changes().isEmpty();
    }

    /** Runs until interrupted. */
    void run() throws InterruptedException {
        while (true) {
            Thread.sleep(TICK.toMillis());
            if (!isUpToDate() && leads.getAsBoolean()) {
                // Making the publisher shuts out an earlier leader, so the flags that are read after it are the latest.
                try (var publisher = new Publisher(wire, "radar")) {
                    if (progress.viewShows(List.of(Topic.WATCHES, Topic.RADAR_ALERTS), PATIENCE)) {
                        publish(publisher);
                        progress.viewShows(List.of(Topic.RADAR_ALERTS), PATIENCE);
                    }
                }
            }
        }
    }

    private List<Flag> changes() {
        return Flag.changes(results.flags(), results.circulation().radar(), results.watches());
    }

    private void publish(Publisher publisher) {
        var flags = results.flags();
        var automatic = new ArrayList<>(results.watches().stream()
                .filter(watch -> watch.id().startsWith(AUTOMATIC))
                .toList());
        for (var change : changes()) {
            flags.put(change.variant(), change);
            var flag = change;
            if (flag.isRaised() && mostWatches > 0 && hasRoom(automatic, flags, publisher)) {
                var watch = requireNonNull(flag.evidence()).watch(AUTOMATIC);
                publisher.put(watch);
                automatic.add(watch);
                flag = flag.withWatch(watch.id());
            }
            publisher.send(Topic.RADAR_ALERTS, new AlertKey(flag.id()), CirculationRecords.value(flag));
        }
        publisher.commit();
    }

    /** At the limit, a watch whose own flag has been lowered makes way. */
    private boolean hasRoom(List<Watch> automatic, Map<String, Flag> flags, Publisher publisher) {
        var spent = automatic.stream()
                .filter(watch -> flags.containsKey(watch.variant())
                        && !flags.get(watch.variant()).isRaised())
                .findFirst();
        if (automatic.size() >= mostWatches && spent.isPresent()) {
            publisher.deleteWatch(spent.get().id());
            automatic.remove(spent.get());
        }
        return automatic.size() < mostWatches;
    }
}
