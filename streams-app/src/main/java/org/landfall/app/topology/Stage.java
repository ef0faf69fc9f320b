package org.landfall.app.topology;

import org.landfall.schemas.topic.Cluster;

/** The two stages of the topology that hold state. */
public enum Stage {
    LOCATIONS("by-location"),
    WATCHES("by-watch");

    private final String feed;

    Stage(String feed) {
        this.feed = feed;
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
