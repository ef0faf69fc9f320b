package org.landfall.connectors.connect;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.connect.source.SourceRecord;
import org.apache.kafka.connect.source.SourceTask;
import org.landfall.connectors.feed.FeedPoller;
import org.landfall.connectors.feed.Step;
import org.landfall.schemas.topic.Cluster;

/**
 * Polls some feeds in turn. Each series of a feed is a source partition, and its offset is what has been sent of it. The
 * offset rides on the series' last record, so it is stored only once all of them are. Connect calls this from one thread.
 */
public final class FeedSourceTask extends SourceTask {
    private static final String CONTENT = "content";
    private static final int BATCH = 5000;
    private static final Duration IDLE = Duration.ofMillis(200);

    private final Map<String, FeedPoller> pollers = new LinkedHashMap<>();
    private String prefix = Cluster.DEFAULT_PREFIX;
    private String feed = "";
    private Iterator<Step> steps = Collections.emptyIterator();

    @Override
    public void start(Map<String, String> settings) {
        prefix = settings.getOrDefault(FeedSourceConnector.TOPIC_PREFIX, prefix);
        var mine = List.of(
                settings.getOrDefault(FeedSourceConnector.TASK_FEEDS, "").split(","));
        FeedSourceConnector.feeds(settings).stream()
                .filter(each -> mine.contains(each.id()))
                .forEach(each -> pollers.put(
                        each.id(),
                        new FeedPoller(each, "connect", names -> stored(each.id(), names), Clock.systemUTC())));
    }

    @Override
    public List<SourceRecord> poll() throws InterruptedException {
        if (!steps.hasNext()) {
            var due = pollers.entrySet().stream()
                    .filter(poller -> poller.getValue().isDue())
                    .map(Map.Entry::getKey)
                    .findFirst();
            if (due.isEmpty()) {
                Thread.sleep(IDLE.toMillis());
                return List.of();
            }
            // It goes to the back, so that a feed which is always due does not starve the rest.
            feed = due.get();
            var poller = requireNonNull(pollers.remove(feed));
            pollers.put(feed, poller);
            steps = poller.poll();
        }
        var batch = new ArrayList<SourceRecord>();
        while (steps.hasNext() && batch.size() < BATCH) {
            var step = steps.next();
            for (int i = 0; i < step.records().size(); i++) {
                boolean isLast = i == step.records().size() - 1;
                batch.add(record(
                        step.records().get(i), isLast ? step.entry() : "under-way", isLast ? step.content() : ""));
            }
        }
        return batch;
    }

    @Override
    public void stop() {}

    @Override
    public String version() {
        return FeedSourceConnector.VERSION;
    }

    private SourceRecord record(Step.Outgoing outgoing, String entry, String content) {
        var key = Structs.of(outgoing.key());
        var value = Structs.of(outgoing.value());
        return new SourceRecord(
                partition(feed, entry),
                Map.of(CONTENT, content),
                prefix + outgoing.topic().name(),
                key.schema(),
                key,
                value.schema(),
                value);
    }

    private Map<String, String> stored(String id, Collection<String> names) {
        var found = new HashMap<String, String>();
        context.offsetStorageReader()
                .offsets(names.stream().map(name -> partition(id, name)).toList())
                .forEach((partition, offset) -> {
                    if (offset != null) {
                        found.put(String.valueOf(partition.get("entry")), String.valueOf(offset.get(CONTENT)));
                    }
                });
        return found;
    }

    /** Sorted, since Connect finds an offset by its partition's bytes, and Map.of changes its order from run to run. */
    private static Map<String, String> partition(String id, String entry) {
        return new TreeMap<>(Map.of("feed", id, "entry", entry));
    }
}
