package org.landfall.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.reports.alert.Notice;

/** The body that each type of receiver is sent. */
record Messages(String page) {
    /** Alertmanager forgets an alert this long after it was last told of it. It is reminded far more often. */
    private static final Duration ALERTMANAGER_MEMORY = Duration.ofHours(2);

    /** Slack cuts or splits a text of over 4,000 characters. */
    private static final int LONGEST_FOR_SLACK = 3900;

    /** Teams takes about 28 KB, with what it adds itself. */
    private static final int LARGEST_FOR_TEAMS = 20_000;

    /** Far more than an alert needs, unless it quotes a failure. Escaped, it still fits a message to Slack. */
    private static final int LONGEST_SENTENCE = 700;

    boolean fits(Receiver.Type type, List<Notice> notices) {
        return switch (type) {
            case SLACK -> slack(notices).path("text").asText().length() <= LONGEST_FOR_SLACK;
            case TEAMS -> teams(notices).toString().getBytes(UTF_8).length <= LARGEST_FOR_TEAMS;
            default -> true;
        };
    }

    /** Empty if there is nothing to tell. */
    JsonNode body(Receiver.Type type, List<Notice> notices, Map<String, Notice> standing) {
        return switch (type) {
            case WEBHOOK -> webhook(notices);
            case EMAIL -> throw new IllegalArgumentException("mail has no JSON body");
            case TEAMS -> teams(notices);
            case SLACK -> slack(notices);
            case ALERTMANAGER -> alertmanager(notices, standing, Instant.now());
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
        var lines = notices.stream()
                .map(notice -> escaped(shortened(notice.text())) + " <" + escaped(notice.link(page)) + "|Open>");
        var text = notices.size() == 1
                ? lines.collect(Collectors.joining())
                : lines.collect(Collectors.joining("\n• ", notices.size() + " alerts from Landfall:\n• ", ""));
        return JsonNodeFactory.instance.objectNode().put("text", text).put("unfurl_links", false);
    }

    private static String shortened(String text) {
        return text.length() <= LONGEST_SENTENCE ? text : text.substring(0, LONGEST_SENTENCE) + "…";
    }

    /** An Adaptive Card, as a workflow's webhook takes it. A text run is never read as Markdown, so a name cannot pose as a link. */
    private JsonNode teams(List<Notice> notices) {
        var body = JsonNodeFactory.instance.objectNode().put("type", "message");
        var card = body.putArray("attachments")
                .addObject()
                .put("contentType", "application/vnd.microsoft.card.adaptive")
                .putObject("content")
                .put("$schema", "http://adaptivecards.io/schemas/adaptive-card.json")
                .put("type", "AdaptiveCard")
                .put("version", "1.4");
        card.putObject("msteams").put("width", "Full");
        var blocks = card.putArray("body");
        blocks.addObject()
                .put("type", "TextBlock")
                .put("weight", "Bolder")
                .put("text", Words.count(notices.size(), "alert", "alerts") + " from Landfall");
        for (var notice : notices) {
            var runs = blocks.addObject().put("type", "RichTextBlock").putArray("inlines");
            runs.addObject().put("type", "TextRun").put("text", notice.text() + " ");
            runs.addObject()
                    .put("type", "TextRun")
                    .put("text", "Open")
                    .putObject("selectAction")
                    .put("type", "Action.OpenUrl")
                    .put("url", notice.link(page));
        }
        return body;
    }

    /** Slack's three control characters, without which a variant's name could mention everyone or pose as a link. */
    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    /** To Alertmanager, each state is an alert of its own. So the one that holds is raised, and one that was raised before is ended. */
    private JsonNode alertmanager(List<Notice> notices, Map<String, Notice> standing, Instant now) {
        var latest = new LinkedHashMap<String, Notice>();
        notices.forEach(notice -> latest.put(notice.id(), notice));
        var body = JsonNodeFactory.instance.arrayNode();
        for (var notice : latest.values()) {
            var before = standing.get(notice.id());
            if (before != null && before.state() != notice.state()) {
                body.add(alert(before, notice.text(), now, now));
            }
            if (notice.state() != Alert.State.WITHDRAWN) {
                body.add(alert(notice, notice.text(), now, now.plus(ALERTMANAGER_MEMORY)));
            }
        }
        return body;
    }

    private JsonNode alert(Notice notice, String summary, Instant starts, Instant ends) {
        var alert = JsonNodeFactory.instance.objectNode().put("generatorURL", notice.link(page));
        var labels = alert.putObject("labels")
                .put("alertname", alertName(notice))
                .put("id", notice.id())
                .put("state", Words.of(notice.state()));
        Stream.of("watch", "destination", "measure", "threshold", "feed", "stale_watch")
                .filter(notice.json()::hasNonNull)
                .forEach(name -> labels.put(name, notice.json().get(name).asText()));
        if (notice.isOfRadar()) {
            labels.set("variant", notice.json().get("variant"));
        }
        alert.putObject("annotations").put("summary", summary);
        return alert.put("startsAt", starts.toString()).put("endsAt", ends.toString());
    }

    private static String alertName(Notice notice) {
        if (notice.isOfRadar()) {
            return "LandfallVariantRising";
        } else if (notice.staleWatch().isPresent()) {
            return "LandfallResultsStale";
        }
        return notice.watch() == null ? "LandfallFeedStale" : "LandfallThreshold";
    }
}
