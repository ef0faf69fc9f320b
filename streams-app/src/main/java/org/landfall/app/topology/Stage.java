package org.landfall.app.topology;

import java.time.Duration;
import org.landfall.schemas.topic.Cluster;

/** The two stages of the topology that hold state. */
public enum Stage {
    /** A burst is a load of facts, which is best taken whole. */
    LOCATIONS("by-location", 50, Duration.ofSeconds(2)),
    /** A burst is one location's evidence. After more than that, a watch waits for the input to settle. */
    WATCHES("by-watch", 1, Duration.ofMillis(100));

    private final String feed;

    private final int recordsPerMillisecond;
    private final Duration longestPause;

    Stage(String feed, int recordsPerMillisecond, Duration longestPause) {
        this.feed = feed;
        this.recordsPerMillisecond = recordsPerMillisecond;
        this.longestPause = longestPause;
    }

    /** How long the input must pause after a burst of records, before work starts. */
    Duration pauseAfter(long burst) {
        return Duration.ofMillis(Math.min(burst / recordsPerMillisecond, longestPause.toMillis()));
    }

    /** The name of the repartitioning that feeds it. */
    String feed() {
        return feed;
    }

    /** The topic that Kafka Streams makes for that. */
    public String topic(Cluster cluster) {
        return NowcastTopology.applicationId(cluster) + "-" + feed + "-repartition";
    }
}
