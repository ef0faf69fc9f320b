package org.landfall.reports.alert;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.landfall.avro.FeedAlertValue;
import org.landfall.avro.WatchFaultValue;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.circulation.Flag;
import org.landfall.reports.circulation.RadarText;

/**
 * An alert of any kind, about a place, the radar, a feed or stale results, as it is shown and delivered.
 *
 * @param watch null unless it is about a place, as is the destination
 */
public record Notice(
        String id,
        Alert.State state,
        @Nullable String watch,
        @Nullable String destination,
        ObjectNode json) {
    private static final String RADAR = "radar";
    private static final String STALE = "stale";

    public static Notice of(Alert alert) {
        var trigger = alert.trigger();
        return new Notice(trigger.id(), alert.state(), trigger.watch(), trigger.destination(), AlertJson.write(alert));
    }

    public static Notice of(FeedAlertValue alert) {
        var notice =
                ofNoPlace(idOfFeed(alert.getFeed()), "feed", alert.getStale(), alert.getSequence(), alert.getText());
        notice.json.put("feed", alert.getFeed());
        return notice;
    }

    public static Notice of(WatchFaultValue fault) {
        var subject = fault.getWatch().equals(Circulation.ID)
                ? "All variants and the radar"
                : "The watch " + fault.getWatch();
        var notice = ofNoPlace(
                idOfFault(fault.getWatch()),
                STALE,
                fault.getStale(),
                fault.getSequence(),
                subject + ": " + fault.getText() + ".");
        notice.json.put("stale_watch", fault.getWatch());
        return notice;
    }

    public static Notice of(Flag flag) {
        var notice = ofNoPlace(flag.id(), RADAR, flag.isRaised(), flag.sequence(), RadarText.sentence(flag));
        notice.json.put("variant", flag.variant()).put("auto_watch", flag.watch());
        var rise = flag.evidence();
        if (rise != null) {
            notice.json
                    .put("growth_per_day", rise.growth())
                    .put("lower_95", rise.lower())
                    .put("upper_95", rise.upper())
                    .put("share", rise.share())
                    .put("locations", rise.locations());
        }
        return notice;
    }

    private static Notice ofNoPlace(String id, String measure, boolean isRaised, int sequence, String text) {
        var state = isRaised ? Alert.State.CROSSED : Alert.State.WITHDRAWN;
        var json = JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .putNull("watch")
                .putNull("destination")
                .putNull("threshold")
                .put("state", Words.of(state))
                .put("sequence", sequence)
                .put("measure", measure)
                .put("text", text);
        return new Notice(id, state, null, null, json);
    }

    /** The watch whose results have gone stale or recovered, if that is what it is about. */
    public Optional<String> staleWatch() {
        return Optional.ofNullable(json.path("stale_watch").textValue());
    }

    public static String idOfFault(String watch) {
        return STALE + ":" + watch;
    }

    public boolean isOfRadar() {
        return json.path("measure").asText().equals(RADAR);
    }

    public static String idOfFeed(String feed) {
        return "feed:" + feed;
    }

    public int sequence() {
        return json.path("sequence").asInt();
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
