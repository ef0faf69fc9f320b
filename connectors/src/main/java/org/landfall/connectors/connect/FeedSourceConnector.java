package org.landfall.connectors.connect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.config.Config;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.connect.connector.Task;
import org.apache.kafka.connect.source.ExactlyOnceSupport;
import org.apache.kafka.connect.source.SourceConnector;
import org.apache.kafka.connect.util.ConnectorUtils;
import org.landfall.connectors.feed.Feed;
import org.landfall.model.BadInputException;
import org.landfall.schemas.topic.Cluster;

/** Polls the feeds of a {@code feeds.yaml} into Landfall's input topics. Each task takes some of the feeds. */
public final class FeedSourceConnector extends SourceConnector {
    static final String VERSION =
            requireNonNullElse(FeedSourceConnector.class.getPackage().getImplementationVersion(), "0");
    static final String FEEDS_FILE = "feeds.file";
    static final String TOPIC_PREFIX = "topic.prefix";
    static final String TASK_FEEDS = "task.feeds";

    private Map<String, String> settings = Map.of();

    @Override
    public ConfigDef config() {
        return new ConfigDef()
                .define(
                        FEEDS_FILE,
                        ConfigDef.Type.STRING,
                        ConfigDef.Importance.HIGH,
                        "The path of a feeds.yaml, which every worker must have.")
                .define(
                        TOPIC_PREFIX,
                        ConfigDef.Type.STRING,
                        Cluster.DEFAULT_PREFIX,
                        ConfigDef.Importance.MEDIUM,
                        "The --topic-prefix of the Landfall server.");
    }

    @Override
    public Config validate(Map<String, String> given) {
        var config = super.validate(given);
        for (var value : config.configValues()) {
            try {
                if (value.name().equals(TOPIC_PREFIX) && value.value() != null) {
                    Cluster.checkPrefix(value.value().toString());
                } else if (value.value() != null
                        && Feed.readAll(Path.of(value.value().toString())).isEmpty()) {
                    value.addErrorMessage("the file lists no feeds; add one");
                }
            } catch (BadInputException e) {
                value.addErrorMessage(e.getMessage());
            }
        }
        return config;
    }

    @Override
    public void start(Map<String, String> given) {
        settings = Map.copyOf(given);
    }

    @Override
    public List<Map<String, String>> taskConfigs(int mostTasks) {
        var ids = feeds(settings).stream().map(Feed::id).toList();
        return ConnectorUtils.groupPartitions(ids, Math.min(mostTasks, ids.size())).stream()
                .<Map<String, String>>map(some -> {
                    var task = new HashMap<>(settings);
                    task.put(TASK_FEEDS, String.join(",", some));
                    return task;
                })
                .toList();
    }

    static List<Feed> feeds(Map<String, String> settings) {
        return Feed.readAll(Path.of(requireNonNull(settings.get(FEEDS_FILE), FEEDS_FILE)));
    }

    @Override
    public Class<? extends Task> taskClass() {
        return FeedSourceTask.class;
    }

    @Override
    public ExactlyOnceSupport exactlyOnceSupport(Map<String, String> given) {
        return ExactlyOnceSupport.SUPPORTED;
    }

    @Override
    public void stop() {}

    @Override
    public String version() {
        return VERSION;
    }
}
