package org.landfall.schemas.topic;

import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.config.TopicConfig;
import org.landfall.model.BadInputException;

/**
 * An operator's own settings for the topics that Landfall creates.
 *
 * @param settings by a setting's name, or by a topic's name without its prefix, a colon and a setting's name. An empty value
 *     leaves the setting to the cluster.
 */
public record TopicOverrides(Map<String, String> settings) {
    public static final TopicOverrides NONE = new TopicOverrides(Map.of());

    public TopicOverrides {
        settings = Map.copyOf(settings);
        if (settings.keySet().stream().anyMatch(name -> name.endsWith(TopicConfig.CLEANUP_POLICY_CONFIG))) {
            throw new BadInputException("another cleanup.policy would lose records; take it out of --topic-config");
        }
    }

    /** Landfall's choices for one topic, with those for all topics put over them, and then those for that one. */
    public Map<String, String> applyTo(String topic, Map<String, String> choices) {
        var all = new TreeMap<>(choices);
        settings.forEach((name, value) -> {
            if (!name.contains(":")) {
                all.put(name, value);
            }
        });
        settings.forEach((name, value) -> {
            if (name.startsWith(topic + ":")) {
                all.put(name.substring(topic.length() + 1), value);
            }
        });
        all.values().removeIf(String::isEmpty);
        return all;
    }
}
