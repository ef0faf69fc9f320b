package org.landfall.app.delivery;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.landfall.app.view.Results;
import org.landfall.avro.AlertKey;
import org.landfall.avro.FeedAlertValue;
import org.landfall.reports.alert.Notice;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.record.FeedHealth;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/** Raises an alert when a feed goes stale, and withdraws it after. That depends on the clock, so it is not in the topology. */
final class StaleFeeds {
    private static final Duration TICK = Duration.ofSeconds(1);

    /** After a restart every feed looks unread, until the first polls are done. */
    private static final Duration FIRST_POLLS = Duration.ofSeconds(5);

    private final Wire wire;
    private final Results results;

    StaleFeeds(Wire wire, Results results) {
        this.wire = wire;
        this.results = results;
    }

    /** Runs until interrupted. */
    void run() throws InterruptedException {
        Thread.sleep(FIRST_POLLS.toMillis());
        var sent = results.feedAlerts();
        while (true) {
            var changes = changes(sent, results.feeds(), Instant.now());
            if (!changes.isEmpty()) {
                try (var publisher = new Publisher(wire, "feed-alerts")) {
                    changes.forEach(alert ->
                            publisher.send(Topic.FEED_ALERTS, new AlertKey(Notice.idOfFeed(alert.getFeed())), alert));
                    publisher.commit();
                    changes.forEach(alert -> sent.put(alert.getFeed(), alert));
                }
            }
            Thread.sleep(TICK.toMillis());
        }
    }

    private static List<FeedAlertValue> changes(Map<String, FeedAlertValue> sent, List<FeedHealth> feeds, Instant now) {
        var stale = new TreeMap<String, String>();
        feeds.forEach(feed -> feed.staleness(now).ifPresent(why -> stale.put(feed.id(), why)));
        var changes = new ArrayList<FeedAlertValue>();
        Stream.concat(stale.keySet().stream(), sent.keySet().stream())
                .distinct()
                .forEach(feed -> {
                    var before = sent.get(feed);
                    var why = stale.get(feed);
                    if ((why != null) != (before != null && before.getStale())) {
                        var text =
                                "The feed " + feed + (why == null ? " is no longer stale." : " is stale: " + why + ".");
                        changes.add(new FeedAlertValue(
                                feed, why != null, before == null ? 1 : before.getSequence() + 1, text));
                    }
                });
        return changes;
    }
}
