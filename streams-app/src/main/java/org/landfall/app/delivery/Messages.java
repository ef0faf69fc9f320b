package org.landfall.app.delivery;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.reports.alert.Notice;

/** The body that each type of receiver is sent. */
record Messages(String page) {
    /** Alertmanager forgets an alert this long after it was last told of it. It is reminded far more often. */
    private static final Duration ALERTMANAGER_MEMORY = Duration.ofHours(2);

    JsonNode body(Receiver.Type type, List<Notice> notices) {
        return switch (type) {
            case WEBHOOK -> webhook(notices);
            case SLACK -> slack(notices);
            case ALERTMANAGER -> alertmanager(notices, Instant.now());
        };
    }

    private JsonNode webhook(List<Notice> notices) {
        var body = JsonNodeFactory.instance.objectNode();
        body.putArray("alerts")
                .addAll(notices.stream()
                        .map(notice -> notice.json().deepCopy().put("url", notice.link(page)))
                        .toList());
        return body;
    }

    private JsonNode slack(List<Notice> notices) {
        var lines =
                notices.stream().map(notice -> escaped(notice.text()) + " <" + escaped(notice.link(page)) + "|Open>");
        var text = notices.size() == 1
                ? lines.collect(Collectors.joining())
                : lines.collect(Collectors.joining("\n• ", notices.size() + " alerts from Landfall:\n• ", ""));
        return JsonNodeFactory.instance.objectNode().put("text", text).put("unfurl_links", false);
    }

    /** Slack's three control characters, without which a variant's name could mention everyone or pose as a link. */
    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** To Alertmanager, each state is an alert of its own. So the one that holds is raised, and the other is ended. */
    private JsonNode alertmanager(List<Notice> notices, Instant now) {
        var latest = new LinkedHashMap<String, Notice>();
        notices.forEach(notice -> latest.put(notice.id(), notice));
        var body = JsonNodeFactory.instance.arrayNode();
        for (var notice : latest.values()) {
            for (var state : notice.watch() == null
                    ? List.of(Alert.State.CROSSED)
                    : List.of(Alert.State.EXPECTED, Alert.State.CROSSED)) {
                var alert = body.addObject().put("generatorURL", notice.link(page));
                var labels = alert.putObject("labels")
                        .put(
                                "alertname",
                                notice.isOfRadar()
                                        ? "LandfallVariantRising"
                                        : notice.staleWatch().isPresent()
                                                ? "LandfallResultsStale"
                                                : notice.watch() == null ? "LandfallFeedStale" : "LandfallThreshold")
                        .put("id", notice.id())
                        .put("state", Words.of(state));
                Stream.of("watch", "destination", "measure", "threshold", "feed", "stale_watch")
                        .filter(notice.json()::hasNonNull)
                        .forEach(
                                name -> labels.put(name, notice.json().get(name).asText()));
                if (notice.isOfRadar()) {
                    labels.set("variant", notice.json().get("variant"));
                }
                alert.putObject("annotations").put("summary", notice.text());
                alert.put("startsAt", now.toString())
                        .put("endsAt", (state == notice.state() ? now.plus(ALERTMANAGER_MEMORY) : now).toString());
            }
        }
        return body;
    }
}
