package org.landfall.app.delivery;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.landfall.app.metrics.Meters;
import org.landfall.app.view.Results;
import org.landfall.avro.UndeliveredKey;
import org.landfall.avro.UndeliveredValue;
import org.landfall.model.Words;
import org.landfall.reports.alert.Notice;
import org.landfall.schemas.client.Publisher;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/**
 * The alerts that one receiver refused, kept on a topic until it takes them or a later state of theirs. Not thread-safe, but
 * for its static methods.
 */
public final class Undelivered implements Dispatcher.Outcomes {
    private final String receiver;
    private final Wire wire;
    private final Results results;
    private final Meters meters;

    /** By alert, what has yet to go on the topic. Empty for one that is to come off it. */
    private final Map<String, Optional<UndeliveredValue>> changes = new HashMap<>();

    /** By alert, when it was refused, for those that are set aside. The view shows a change only a moment after it is written. */
    private final Map<String, Instant> setAside = new HashMap<>();

    Undelivered(String receiver, Wire wire, Results results, Meters meters) {
        this.receiver = receiver;
        this.wire = wire;
        this.results = results;
        this.meters = meters;
        wire.readLatest(Topic.UNDELIVERED, key -> key.getReceiver().equals(receiver))
                .forEach((key, value) -> setAside.put(key.getAlert(), value.getRefusedAt()));
    }

    /** Asks for some to be sent again, whichever instance is delivering, and returns how many. A null receiver stands for all. */
    public static int resend(
            Map<UndeliveredKey, UndeliveredValue> all, @Nullable String receiver, Publisher publisher) {
        var chosen = all.entrySet().stream()
                .filter(entry ->
                        receiver == null || entry.getKey().getReceiver().equals(receiver))
                .toList();
        chosen.forEach(entry -> publisher.send(
                Topic.UNDELIVERED,
                entry.getKey(),
                UndeliveredValue.newBuilder(entry.getValue()).setResend(true).build()));
        return chosen.size();
    }

    /** One sentence for each receiver that has any. */
    public static List<String> problems(SortedMap<UndeliveredKey, UndeliveredValue> all) {
        return all.entrySet().stream()
                .collect(Collectors.groupingBy(
                        entry -> entry.getKey().getReceiver(),
                        TreeMap::new,
                        Collectors.mapping(Map.Entry::getValue, Collectors.toList())))
                .values()
                .stream()
                .map(refused -> Words.count(refused.size(), "alert was", "alerts were") + " set aside, since "
                        + Collections.max(refused, Comparator.comparing(UndeliveredValue::getRefusedAt))
                                .getReason()
                        + "; /api/v1/undelivered lists them, and landfall alerts resend sends them again")
                .toList();
    }

    /** Each in the state that it has now, so that an old one is never the last word. Those that are gone are dropped. */
    List<Notice> askedFor() {
        var ids = results.undelivered().entrySet().stream()
                .filter(entry -> entry.getKey().getReceiver().equals(receiver)
                        && entry.getValue().getResend()
                        && entry.getValue()
                                .getRefusedAt()
                                .equals(setAside.get(entry.getKey().getAlert())))
                .map(entry -> entry.getKey().getAlert())
                .collect(Collectors.toSet());
        ids.forEach(this::clear);
        return ids.isEmpty()
                ? List.of()
                : results.notices().stream()
                        .filter(notice -> ids.contains(notice.id()))
                        .toList();
    }

    @Override
    public void taken(List<Notice> notices) {
        meters.recordDelivered(receiver, notices.size());
        notices.forEach(notice -> clear(notice.id()));
    }

    @Override
    public void refused(Notice notice, String reason) {
        var value = new UndeliveredValue(notice.sequence(), notice.text(), reason, Instant.now(), false);
        changes.put(notice.id(), Optional.of(value));
        setAside.put(notice.id(), value.getRefusedAt());
    }

    /** To be called before the receiver's place moves on, so that no alert is lost. */
    void save() {
        if (!changes.isEmpty()) {
            try (var publisher = new Publisher(wire, "undelivered-" + receiver)) {
                changes.forEach((alert, value) ->
                        publisher.send(Topic.UNDELIVERED, new UndeliveredKey(receiver, alert), value.orElse(null)));
                publisher.commit();
            }
            changes.clear();
        }
    }

    private void clear(String alert) {
        if (setAside.remove(alert) != null) {
            changes.put(alert, Optional.empty());
        }
    }
}
