package org.landfall.app.view;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.landfall.app.topology.Stage;
import org.landfall.avro.AlertKey;
import org.landfall.avro.CalendarValue;
import org.landfall.avro.DeadLetterKey;
import org.landfall.avro.DeadLetterValue;
import org.landfall.avro.FeedAlertValue;
import org.landfall.avro.FeedKey;
import org.landfall.avro.FeedStatusValue;
import org.landfall.avro.LocationKey;
import org.landfall.avro.PresenceValue;
import org.landfall.avro.ProgressKey;
import org.landfall.avro.ProgressValue;
import org.landfall.avro.RadarAlertValue;
import org.landfall.avro.RadarValue;
import org.landfall.avro.RiskValue;
import org.landfall.avro.ShareValue;
import org.landfall.avro.UndeliveredKey;
import org.landfall.avro.UndeliveredValue;
import org.landfall.avro.VariantsValue;
import org.landfall.avro.WatchFaultValue;
import org.landfall.avro.WatchKey;
import org.landfall.avro.WatchStatusValue;
import org.landfall.avro.WatchValue;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.circulation.Flag;
import org.landfall.model.circulation.PlaceShares;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.share.ShareCurve;
import org.landfall.model.watch.Watch;
import org.landfall.reports.alert.Notice;
import org.landfall.schemas.record.AlertRecords;
import org.landfall.schemas.record.CirculationRecords;
import org.landfall.schemas.record.FeedHealth;
import org.landfall.schemas.record.PresenceRecords;
import org.landfall.schemas.record.ResultRecords;
import org.landfall.schemas.record.ShareRecords;
import org.landfall.schemas.record.WatchRecords;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/** The watches and all that was published for them, in memory. Thread-safe: one thread writes, and any may read. */
public final class Results {
    private static final int DEAD_LETTERS_KEPT = 200;
    private static final int DEAD_BYTES_KEPT = 1024;

    private final SortedMap<String, Watch> watches = new TreeMap<>();
    private final Map<String, WatchStatusValue> statuses = new HashMap<>();
    private final Curves<RiskValue, RiskCurve> risks = new Curves<>(Topic.RISK, ResultRecords::read);
    private final Curves<ShareValue, ShareCurve> shares = new Curves<>(Topic.SHARES, ShareRecords::read);
    private final Curves<PresenceValue, PresenceCurve> presence = new Curves<>(Topic.PRESENCE, PresenceRecords::read);
    private final SortedMap<String, Alert> alerts = new TreeMap<>();
    private final SortedMap<String, FeedAlertValue> feedAlerts = new TreeMap<>();
    private final SortedMap<String, WatchFaultValue> faults = new TreeMap<>();
    private final SortedMap<UndeliveredKey, UndeliveredValue> undelivered = new TreeMap<>();
    private final SortedMap<String, FeedHealth> feeds = new TreeMap<>();
    private final Deque<DeadLetter> deadLetters = new ArrayDeque<>();
    private final Set<ProgressKey> busy = new HashSet<>();
    private final SortedMap<String, PlaceShares> variants = new TreeMap<>();
    private final SortedMap<String, Flag> flags = new TreeMap<>();
    private Optional<RadarValue> radar = Optional.empty();
    private long deadLetterCount;
    private Optional<LocalDate> today = Optional.empty();

    /**
     * A refused record, with the start of its bytes in Base64.
     *
     * @param truncated whether there were more bytes
     */
    public record DeadLetter(
            String topic,
            int partition,
            long offset,
            Instant receivedAt,
            String reason,
            @Nullable String key,
            @Nullable String value,
            boolean truncated) {}

    public synchronized List<Watch> watches() {
        return List.copyOf(watches.values());
    }

    public synchronized Optional<Watch> watch(String id) {
        return Optional.ofNullable(watches.get(id));
    }

    /** The latest results, which for a moment after a change may be those of the definition before. */
    public Optional<Estimate> estimate(String id) {
        var last =
                status(id).map(status -> ResultRecords.read(id, status, risks.of(id), shares.of(id), presence.of(id)));
        return fault(id)
                .flatMap(why -> last.or(() -> watch(id).map(watch -> Estimate.empty(watch, List.of())))
                        .map(estimate -> estimate.stale(why)))
                .or(() -> last);
    }

    /** Why a watch's results, or all variants', are stale. Empty if they are not. */
    public synchronized Optional<String> fault(String id) {
        return Optional.ofNullable(faults.get(Notice.idOfFault(id)))
                .filter(WatchFaultValue::getStale)
                .map(WatchFaultValue::getText);
    }

    /** Each in its latest state. */
    public synchronized List<WatchFaultValue> faults() {
        return List.copyOf(faults.values());
    }

    public List<Estimate> estimates() {
        return watches().stream()
                .flatMap(watch -> estimate(watch.id()).stream())
                .toList();
    }

    /** The date on the calendar topic. */
    public synchronized Optional<LocalDate> today() {
        return today;
    }

    /** Each alert in its latest state, in order of id. */
    public synchronized List<Alert> alerts() {
        return List.copyOf(alerts.values());
    }

    /** By feed. */
    public synchronized Map<String, FeedAlertValue> feedAlerts() {
        return new TreeMap<>(feedAlerts);
    }

    public synchronized Circulation circulation() {
        var last = radar.map(value -> CirculationRecords.read(value, variants.values()))
                .orElse(Circulation.NONE);
        return fault(Circulation.ID).map(last::stale).orElse(last);
    }

    /** The radar's, by variant. */
    public synchronized Map<String, Flag> flags() {
        return new TreeMap<>(flags);
    }

    /** Alerts of every kind, each in its latest state. */
    public synchronized List<Notice> notices() {
        return Stream.of(
                        alerts.values().stream().map(Notice::of),
                        flags.values().stream().map(Notice::of),
                        feedAlerts.values().stream().map(Notice::of),
                        faults.values().stream().map(Notice::of))
                .flatMap(kind -> kind)
                .toList();
    }

    /** The alerts that receivers refused, in order of receiver and alert. */
    public synchronized SortedMap<UndeliveredKey, UndeliveredValue> undelivered() {
        return new TreeMap<>(undelivered);
    }

    public synchronized List<FeedHealth> feeds() {
        return List.copyOf(feeds.values());
    }

    /** The most recent, newest first. */
    public synchronized List<DeadLetter> deadLetters() {
        return List.copyOf(deadLetters);
    }

    public synchronized long deadLetterCount() {
        return deadLetterCount;
    }

    /** By their partitions. */
    synchronized List<Integer> busyTasks(Stage stage) {
        return busy.stream()
                .filter(task -> task.getStage().equals(Words.of(stage)))
                .map(ProgressKey::getPartition)
                .sorted()
                .toList();
    }

    /** What to do with a record of each topic that the view reads. */
    List<Intake> intakes() {
        return List.of(
                Intake.of(Topic.WATCHES, this::putWatch),
                Intake.of(Topic.WATCH_STATUS, this::putStatus),
                Intake.of(Topic.WATCH_FAULTS, this::putFault),
                new Intake(risks.topic(), risks::take),
                new Intake(shares.topic(), shares::take),
                new Intake(presence.topic(), presence::take),
                Intake.of(Topic.CALENDAR, (key, value) -> putToday(value)),
                Intake.of(Topic.VARIANTS, this::putVariants),
                Intake.of(Topic.RADAR, (key, value) -> putRadar(value)),
                Intake.of(Topic.RADAR_ALERTS, (key, value) -> value.ifPresent(this::putFlag)),
                Intake.of(Topic.ALERTS, this::putAlert),
                Intake.of(Topic.PRESENCE_ALERTS, this::putAlert),
                Intake.of(Topic.DEAD_LETTERS, (key, value) -> value.ifPresent(some -> putDeadLetter(key, some))),
                Intake.of(Topic.FEED_STATUS, this::putFeed),
                Intake.of(Topic.UNDELIVERED, this::putUndelivered),
                Intake.of(Topic.FEED_ALERTS, (key, value) -> value.ifPresent(this::putFeedAlert)),
                Intake.of(Topic.PROGRESS, this::putProgress));
    }

    record Intake(Topic<?, ?> topic, BiConsumer<Wire, ConsumerRecord<byte[], byte[]>> take) {
        static <K extends SpecificRecord, V extends SpecificRecord> Intake of(
                Topic<K, V> topic, BiConsumer<K, Optional<V>> put) {
            return new Intake(
                    topic,
                    (wire, record) -> wire.of(topic)
                            .tryToRead(record)
                            .ifPresent(read -> put.accept(read.getKey(), read.getValue())));
        }
    }

    private synchronized Optional<WatchStatusValue> status(String id) {
        return Optional.ofNullable(statuses.get(id));
    }

    private synchronized void putWatch(WatchKey key, Optional<WatchValue> value) {
        putOrRemove(watches, key.getId(), value.map(some -> WatchRecords.read(key.getId(), some)));
    }

    private synchronized void putToday(Optional<CalendarValue> value) {
        today = value.map(CalendarValue::getToday);
    }

    private synchronized void putVariants(LocationKey key, Optional<VariantsValue> value) {
        putOrRemove(variants, key.getLocation(), value.map(some -> CirculationRecords.read(key.getLocation(), some)));
    }

    private synchronized void putRadar(Optional<RadarValue> value) {
        radar = value;
    }

    private synchronized void putFlag(RadarAlertValue value) {
        flags.put(value.getVariant(), CirculationRecords.read(value));
    }

    private synchronized void putFault(AlertKey key, Optional<WatchFaultValue> value) {
        putOrRemove(faults, key.getId(), value);
    }

    private synchronized void putUndelivered(UndeliveredKey key, Optional<UndeliveredValue> value) {
        putOrRemove(undelivered, key, value);
    }

    private synchronized void putStatus(WatchKey key, Optional<WatchStatusValue> value) {
        putOrRemove(statuses, key.getId(), value);
    }

    private synchronized void putAlert(AlertKey key, Optional<? extends SpecificRecord> value) {
        putOrRemove(alerts, key.getId(), value.map(AlertRecords::read));
    }

    private synchronized void putDeadLetter(DeadLetterKey key, DeadLetterValue value) {
        boolean truncated = Stream.of(value.getKey(), value.getValue())
                .anyMatch(bytes -> bytes != null && bytes.remaining() > DEAD_BYTES_KEPT);
        // A reset reads the inputs again, and so refuses the same records again.
        if (deadLetters.removeIf(letter -> letter.topic.equals(key.getTopic())
                && letter.partition == key.getPartition()
                && letter.offset == key.getOffset()
                && letter.reason.equals(value.getReason()))) {
            deadLetterCount--;
        }
        deadLetters.addFirst(new DeadLetter(
                key.getTopic(),
                key.getPartition(),
                key.getOffset(),
                value.getReceivedAt(),
                value.getReason(),
                head(value.getKey()),
                head(value.getValue()),
                truncated));
        deadLetterCount++;
        if (deadLetters.size() > DEAD_LETTERS_KEPT) {
            deadLetters.removeLast();
        }
    }

    private synchronized void putFeed(FeedKey key, Optional<FeedStatusValue> value) {
        putOrRemove(feeds, key.getId(), value.map(status -> new FeedHealth(key.getId(), status)));
    }

    private synchronized void putFeedAlert(FeedAlertValue alert) {
        feedAlerts.put(alert.getFeed(), alert);
    }

    private synchronized void putProgress(ProgressKey task, Optional<ProgressValue> value) {
        if (value.filter(ProgressValue::getBusy).isPresent()) {
            busy.add(task);
        } else {
            busy.remove(task);
        }
    }

    private static <K, V> void putOrRemove(Map<K, V> map, K key, Optional<V> value) {
        value.ifPresentOrElse(some -> map.put(key, some), () -> map.remove(key));
    }

    private static @Nullable String head(@Nullable ByteBuffer bytes) {
        if (bytes == null) {
            return null;
        }
        var head = new byte[Math.min(bytes.remaining(), DEAD_BYTES_KEPT)];
        bytes.duplicate().get(head);
        return Base64.getEncoder().encodeToString(head);
    }
}
