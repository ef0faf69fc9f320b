package org.landfall.reports.alert;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import org.landfall.avro.FeedAlertValue;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.model.circulation.Flag;
import org.landfall.reports.circulation.RadarText;

/**
 * An alert of any kind, about a watch, the radar or a feed, as it is shown and delivered.
 *
 * @param watch null for the radar's and a feed's, as is the destination
 */
public record Notice(
        String id,
        Alert.State state,
        @Nullable String watch,
        @Nullable String destination,
        ObjectNode json) {
    private static final String RADAR = "radar";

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

    public static Notice of(Flag flag) {
        var state = flag.isRaised() ? Alert.State.CROSSED : Alert.State.WITHDRAWN;
        var json = JsonNodeFactory.instance
                .objectNode()
                .put("id", flag.id())
                .putNull("watch")
                .putNull("destination")
                .putNull("threshold")
                .put("state", Words.of(state))
                .put("sequence", flag.sequence())
                .put("measure", RADAR)
                .put("variant", flag.variant())
                .put("auto_watch", flag.watch())
                .put("text", RadarText.sentence(flag));
        var rise = flag.evidence();
        if (rise != null) {
            json.put("growth_per_day", rise.growth())
                    .put("lower_95", rise.lower())
                    .put("upper_95", rise.upper())
                    .put("share", rise.share())
                    .put("locations", rise.locations());
        }
        return new Notice(flag.id(), state, null, null, json);
    }

    public boolean isOfRadar() {
        return json.path("measure").asText().equals(RADAR);
    }

    public static String idOfFeed(String feed) {
        return "feed:" + feed;
    }

    public String text() {
        return json.path("text").asText();
    }

    /** Ids and codes hold nothing that needs escaping. */
    public String link(String page) {
        return page
                + (isOfRadar()
                        ? "/?view=variants"
                        : watch == null ? "/" : "/?watch=" + watch + "&place=" + destination);
    }
}
