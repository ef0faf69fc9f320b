package org.landfall.reports.alert;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import org.landfall.avro.FeedAlertValue;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;

/**
 * An alert of either kind, about a watch or about a feed, as it is shown and delivered.
 *
 * @param watch null for a feed's alert, as is the destination
 */
public record Notice(
        String id,
        Alert.State state,
        @Nullable String watch,
        @Nullable String destination,
        ObjectNode json) {
    public static Notice of(Alert alert) {
        var trigger = alert.trigger();
        return new Notice(trigger.id(), alert.state(), trigger.watch(), trigger.destination(), AlertJson.write(alert));
    }

    public static Notice of(FeedAlertValue alert) {
        var state = alert.getStale() ? Alert.State.CROSSED : Alert.State.WITHDRAWN;
        var json = JsonNodeFactory.instance
                .objectNode()
                .put("id", idOfFeed(alert.getFeed()))
                .putNull("watch")
                .putNull("destination")
                .putNull("threshold")
                .put("state", Words.of(state))
                .put("sequence", alert.getSequence())
                .put("measure", "feed")
                .put("feed", alert.getFeed())
                .put("text", alert.getText());
        return new Notice(idOfFeed(alert.getFeed()), state, null, null, json);
    }

    public static String idOfFeed(String feed) {
        return "feed:" + feed;
    }

    public String text() {
        return json.path("text").asText();
    }

    /** Ids and codes hold nothing that needs escaping. */
    public String link(String page) {
        return page + (watch == null ? "/" : "/?watch=" + watch + "&place=" + destination);
    }
}
