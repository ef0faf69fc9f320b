package org.landfall.schemas.topic;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.config.TopicConfig;
import org.landfall.avro.AdmissionsKey;
import org.landfall.avro.AdmissionsValue;
import org.landfall.avro.AlertKey;
import org.landfall.avro.AlertValue;
import org.landfall.avro.CalendarKey;
import org.landfall.avro.CalendarValue;
import org.landfall.avro.CasesValue;
import org.landfall.avro.CurveKey;
import org.landfall.avro.DeadLetterKey;
import org.landfall.avro.DeadLetterValue;
import org.landfall.avro.FeedAlertValue;
import org.landfall.avro.FeedKey;
import org.landfall.avro.FeedStateKey;
import org.landfall.avro.FeedStateValue;
import org.landfall.avro.FeedStatusValue;
import org.landfall.avro.LocationKey;
import org.landfall.avro.MobilityValue;
import org.landfall.avro.NomenclatureKey;
import org.landfall.avro.NomenclatureValue;
import org.landfall.avro.PeriodKey;
import org.landfall.avro.PopulationKey;
import org.landfall.avro.PopulationValue;
import org.landfall.avro.PresenceAlertValue;
import org.landfall.avro.PresenceValue;
import org.landfall.avro.PrevalenceValue;
import org.landfall.avro.ProgressKey;
import org.landfall.avro.ProgressValue;
import org.landfall.avro.RadarAlertValue;
import org.landfall.avro.RadarKey;
import org.landfall.avro.RadarValue;
import org.landfall.avro.RestrictionAnswer;
import org.landfall.avro.RestrictionKey;
import org.landfall.avro.RestrictionRequest;
import org.landfall.avro.RiskValue;
import org.landfall.avro.SeatsValue;
import org.landfall.avro.SequencesKey;
import org.landfall.avro.SequencesValue;
import org.landfall.avro.ShareValue;
import org.landfall.avro.TravelKey;
import org.landfall.avro.UndeliveredKey;
import org.landfall.avro.UndeliveredValue;
import org.landfall.avro.VariantsValue;
import org.landfall.avro.WatchFaultValue;
import org.landfall.avro.WatchKey;
import org.landfall.avro.WatchStatusValue;
import org.landfall.avro.WatchValue;
import org.landfall.model.fact.Kind;

/**
 * The catalogue: every topic that is not internal to Kafka Streams. {@code docs/topics.md} describes each.
 *
 * @param name without the prefix
 * @param <K> the Avro class of its keys
 * @param <V> the Avro class of its values
 */
public record Topic<K extends SpecificRecord, V extends SpecificRecord>(
        String name, Class<K> key, Class<V> value, Keeping keeping) {
    public static final Topic<AdmissionsKey, AdmissionsValue> ADMISSIONS =
            new Topic<>("admissions", AdmissionsKey.class, AdmissionsValue.class, Keeping.FACTS);
    public static final Topic<SequencesKey, SequencesValue> SEQUENCES =
            new Topic<>("sequences", SequencesKey.class, SequencesValue.class, Keeping.FACTS);
    public static final Topic<TravelKey, MobilityValue> MOBILITY =
            new Topic<>("mobility", TravelKey.class, MobilityValue.class, Keeping.FACTS);
    public static final Topic<TravelKey, SeatsValue> SEATS =
            new Topic<>("seats", TravelKey.class, SeatsValue.class, Keeping.FACTS);
    public static final Topic<PopulationKey, PopulationValue> POPULATIONS =
            new Topic<>("populations", PopulationKey.class, PopulationValue.class, Keeping.FACTS);
    public static final Topic<PeriodKey, CasesValue> CASES =
            new Topic<>("cases", PeriodKey.class, CasesValue.class, Keeping.FACTS);
    public static final Topic<PeriodKey, PrevalenceValue> PREVALENCE =
            new Topic<>("prevalence", PeriodKey.class, PrevalenceValue.class, Keeping.FACTS);
    public static final Topic<CalendarKey, CalendarValue> CALENDAR =
            new Topic<>("calendar", CalendarKey.class, CalendarValue.class, Keeping.ORDERED);
    public static final Topic<NomenclatureKey, NomenclatureValue> NOMENCLATURE =
            new Topic<>("nomenclature", NomenclatureKey.class, NomenclatureValue.class, Keeping.ORDERED);
    public static final Topic<WatchKey, WatchValue> WATCHES =
            new Topic<>("watches", WatchKey.class, WatchValue.class, Keeping.ORDERED);

    public static final Topic<CurveKey, RiskValue> RISK =
            new Topic<>("introduction-risk", CurveKey.class, RiskValue.class, Keeping.LATEST);
    public static final Topic<CurveKey, ShareValue> SHARES =
            new Topic<>("variant-shares", CurveKey.class, ShareValue.class, Keeping.LATEST);
    public static final Topic<CurveKey, PresenceValue> PRESENCE =
            new Topic<>("presence", CurveKey.class, PresenceValue.class, Keeping.LATEST);
    public static final Topic<WatchKey, WatchStatusValue> WATCH_STATUS =
            new Topic<>("watch-status", WatchKey.class, WatchStatusValue.class, Keeping.ORDERED);
    public static final Topic<AlertKey, WatchFaultValue> WATCH_FAULTS =
            new Topic<>("watch-faults", AlertKey.class, WatchFaultValue.class, Keeping.EVENTS);
    public static final Topic<AlertKey, AlertValue> ALERTS =
            new Topic<>("alerts", AlertKey.class, AlertValue.class, Keeping.EVENTS);

    /** Apart from the other alerts, whose readers could not decode a measure that their schema does not list. */
    public static final Topic<AlertKey, PresenceAlertValue> PRESENCE_ALERTS =
            new Topic<>("presence-alerts", AlertKey.class, PresenceAlertValue.class, Keeping.EVENTS);

    public static final Topic<LocationKey, VariantsValue> VARIANTS =
            new Topic<>("variants", LocationKey.class, VariantsValue.class, Keeping.LATEST);
    public static final Topic<RadarKey, RadarValue> RADAR =
            new Topic<>("radar", RadarKey.class, RadarValue.class, Keeping.ORDERED);
    public static final Topic<AlertKey, RadarAlertValue> RADAR_ALERTS =
            new Topic<>("radar-alerts", AlertKey.class, RadarAlertValue.class, Keeping.EVENTS);

    public static final Topic<DeadLetterKey, DeadLetterValue> DEAD_LETTERS =
            new Topic<>("dead-letters", DeadLetterKey.class, DeadLetterValue.class, Keeping.EXPIRING);
    public static final Topic<ProgressKey, ProgressValue> PROGRESS =
            new Topic<>("progress", ProgressKey.class, ProgressValue.class, Keeping.ORDERED);

    public static final Topic<FeedKey, FeedStatusValue> FEED_STATUS =
            new Topic<>("feed-status", FeedKey.class, FeedStatusValue.class, Keeping.ORDERED);
    public static final Topic<AlertKey, FeedAlertValue> FEED_ALERTS =
            new Topic<>("feed-alerts", AlertKey.class, FeedAlertValue.class, Keeping.EVENTS);
    public static final Topic<FeedStateKey, FeedStateValue> FEED_STATE =
            new Topic<>("feed-state", FeedStateKey.class, FeedStateValue.class, Keeping.ORDERED);

    public static final Topic<UndeliveredKey, UndeliveredValue> UNDELIVERED =
            new Topic<>("undelivered", UndeliveredKey.class, UndeliveredValue.class, Keeping.ORDERED);

    public static final Topic<RestrictionKey, RestrictionRequest> RESTRICTION_REQUESTS =
            new Topic<>("restriction-requests", RestrictionKey.class, RestrictionRequest.class, Keeping.BRIEF);
    public static final Topic<RestrictionKey, RestrictionAnswer> RESTRICTION_ANSWERS =
            new Topic<>("restriction-answers", RestrictionKey.class, RestrictionAnswer.class, Keeping.BRIEF);

    public static final List<Topic<?, ?>> INPUTS = List.of(
            ADMISSIONS, SEQUENCES, MOBILITY, SEATS, POPULATIONS, CASES, PREVALENCE, CALENDAR, NOMENCLATURE, WATCHES);
    public static final List<Topic<?, ?>> OUTPUTS = List.of(
            RISK,
            SHARES,
            PRESENCE,
            WATCH_STATUS,
            WATCH_FAULTS,
            ALERTS,
            PRESENCE_ALERTS,
            VARIANTS,
            RADAR,
            RADAR_ALERTS,
            DEAD_LETTERS,
            PROGRESS);
    public static final List<Topic<?, ?>> ALL = Stream.of(
                    INPUTS,
                    OUTPUTS,
                    List.<Topic<?, ?>>of(
                            FEED_STATUS,
                            FEED_ALERTS,
                            FEED_STATE,
                            UNDELIVERED,
                            RESTRICTION_REQUESTS,
                            RESTRICTION_ANSWERS))
            .flatMap(List::stream)
            .toList();

    /** How a topic keeps its records. */
    public enum Keeping {
        /** The last record of each key, stamped by the broker so that no producer's clock decides between two. */
        FACTS,
        /** The last record of each key. */
        LATEST,
        /** The last record of each key, on one partition so that they have one order whoever writes them. */
        ORDERED,
        /** In order; every record for 30 days, and then the last of each key. */
        EVENTS,
        /** In order, for 30 days. */
        EXPIRING,
        /** In order, for an hour, stamped by the broker. */
        BRIEF;

        /** In bytes. Confluent Cloud allows no less. */
        public static final int SMALLEST_SEGMENT = 50 << 20;

        boolean needsOnePartition() {
            return this != FACTS && this != LATEST;
        }

        public Map<String, String> settings() {
            var month = Long.toString(Duration.ofDays(30).toMillis());
            var policy = TopicConfig.CLEANUP_POLICY_CONFIG;
            var compact = TopicConfig.CLEANUP_POLICY_COMPACT;
            return switch (this) {
                case FACTS -> Map.of(policy, compact, TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
                // Small segments, since the one being written is never compacted and every instance reads it on start.
                case LATEST, ORDERED ->
                    Map.of(policy, compact, TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(SMALLEST_SEGMENT));
                case EVENTS -> Map.of(policy, compact, TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, month);
                case EXPIRING ->
                    Map.of(policy, TopicConfig.CLEANUP_POLICY_DELETE, TopicConfig.RETENTION_MS_CONFIG, month);
                case BRIEF ->
                    Map.of(
                            policy,
                            TopicConfig.CLEANUP_POLICY_DELETE,
                            TopicConfig.RETENTION_MS_CONFIG,
                            Long.toString(Duration.ofHours(1).toMillis()),
                            TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
                            "LogAppendTime");
            };
        }
    }

    public static Topic<?, ?> of(Kind kind) {
        return switch (kind) {
            case ADMISSIONS -> ADMISSIONS;
            case SEQUENCES -> SEQUENCES;
            case MOBILITY -> MOBILITY;
            case SEATS -> SEATS;
            case POPULATIONS -> POPULATIONS;
            case CASES -> CASES;
            case PREVALENCE -> PREVALENCE;
        };
    }
}
