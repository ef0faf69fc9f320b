package org.landfall.app.topology;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.landfall.app.compute.ComputePool;
import org.landfall.app.store.Store;
import org.landfall.app.store.Stored;
import org.landfall.avro.internal.LocationInput;
import org.landfall.avro.internal.WatchInput;
import org.landfall.model.Words;
import org.landfall.model.fact.Kind;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/**
 * The wiring, and nothing else. Its shape is the same under every setting.
 *
 * @param partitions of the two repartition topics; it cannot change once they exist
 * @param retention how long facts that no watch needs are kept after they last changed, and the alerts of a deleted watch
 */
public record NowcastTopology(
        UnusableRecords unusable, int partitions, Duration retention, Upstream upstream, ComputePool pool) {
    public static final List<Store<?>> STORES = Stream.concat(
                    LocationProcessor.STORES.stream(), WatchProcessor.STORES.stream())
            .toList();

    public static String applicationId(Cluster cluster) {
        return cluster.prefix() + "nowcast";
    }

    Wire wire() {
        return unusable.wire();
    }

    public Topology build() {
        var builder = new StreamsBuilder();

        var checked = check(builder, Topic.WATCHES, () -> InputCheck.ofWatches(unusable));
        for (var kind : Kind.values()) {
            var facts = check(builder, Topic.of(kind), () -> InputCheck.ofFacts(kind, unusable));
            checked = checked.merge(facts, Named.as("merge-" + Words.of(kind)));
        }
        checked = checked.merge(
                check(builder, Topic.CALENDAR, () -> InputCheck.ofCalendar(unusable)), Named.as("merge-calendar"));
        checked = checked.merge(
                check(builder, Topic.NOMENCLATURE, () -> InputCheck.ofNomenclature(unusable)),
                Named.as("merge-nomenclature"));
        checked = checked.merge(
                check(builder, Topic.RESTRICTION_REQUESTS, () -> InputCheck.ofRestrictions(unusable)),
                Named.as("merge-restrictions"));
        publish(checked, "input", Topic.DEAD_LETTERS);

        var located = regroup(checked, Stage.LOCATIONS, LocationInput.class)
                .process(
                        () -> new LocationProcessor(this),
                        Named.as("settle-reports"),
                        add(builder, LocationProcessor.STORES));
        publish(located, "location", Topic.PROGRESS, Topic.DEAD_LETTERS);

        var results = regroup(located, Stage.WATCHES, WatchInput.class)
                .process(
                        () -> new WatchProcessor(this),
                        Named.as("estimate-watches"),
                        add(builder, WatchProcessor.STORES));
        publish(
                results,
                "watch",
                Topic.RISK,
                Topic.SHARES,
                Topic.PRESENCE,
                Topic.WATCH_STATUS,
                Topic.WATCH_FAULTS,
                Topic.DEAD_LETTERS,
                Topic.ALERTS,
                Topic.PRESENCE_ALERTS,
                Topic.VARIANTS,
                Topic.RADAR,
                Topic.RESTRICTION_ANSWERS,
                Topic.PROGRESS);

        return builder.build();
    }

    private KStream<String, Output<LocationInput>> check(
            StreamsBuilder builder,
            Topic<?, ?> topic,
            ProcessorSupplier<byte[], byte[], String, Output<LocationInput>> check) {
        var consumed = Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                .withTimestampExtractor((record, streamTime) -> Math.max(0, record.timestamp()))
                .withName("read-" + topic.name());
        return builder.stream(wire().cluster().nameOf(topic), consumed)
                .process(check, Named.as("check-" + topic.name()));
    }

    private <T extends SpecificRecord> KStream<String, T> regroup(
            KStream<String, Output<T>> outputs, Stage next, Class<T> type) {
        return outputs.flatMapValues(Output::forNextStage, Named.as("pick-for-" + Words.of(next)))
                .repartition(Repartitioned.with(Serdes.String(), Stored.serde(type))
                        .withName(next.feed())
                        .withNumberOfPartitions(partitions)
                        .withStreamPartitioner(new KeyPartitioner<>()));
    }

    private <T> void publish(KStream<String, Output<T>> outputs, String from, Topic<?, ?>... topics) {
        for (var topic : topics) {
            var name = wire().cluster().nameOf(topic);
            outputs.flatMap((key, output) -> output.forTopic(name), Named.as("pick-" + from + "-" + topic.name()))
                    .to(
                            name,
                            Produced.with(Serdes.ByteArray(), Serdes.ByteArray())
                                    .withName("write-" + from + "-" + topic.name()));
        }
    }

    private static String[] add(StreamsBuilder builder, List<Store<?>> stores) {
        stores.forEach(store -> builder.addStateStore(store.builder()));
        return stores.stream().map(Store::name).toArray(String[]::new);
    }
}
