package org.landfall.benchmarks;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.landfall.app.NowcasterSettings;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;
import org.landfall.schemas.record.FactRecords;
import org.landfall.schemas.topic.Cluster;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.topic.Wire;

/** What Kafka itself costs: each fact is decoded, re-keyed twice and encoded, with the app's settings. Runs as its own process. */
public final class Baseline {
    static final String OUTPUT = "baseline-output";

    private static final List<Kind> KINDS = List.of(Kind.values());

    private Baseline() {}

    private record Decoded(Kind kind, SpecificRecord key, SpecificRecord value) {}

    /** Takes the brokers, the registry, a state directory and a number of facts, and prints a line once it has passed on so many. */
    public static void main(String[] args) {
        var setup = Rig.topics(Cluster.at(args[0], args[1], Cluster.DEFAULT_PREFIX));
        var wire = new Wire(setup.cluster());
        var left = new AtomicLong(Long.parseLong(args[3]));
        var builder = new StreamsBuilder();
        var facts = Stream.of(Kind.values())
                .map(kind -> read(builder, kind, wire))
                .reduce((all, more) -> all.merge(more))
                .orElseThrow();
        var byOrigin = rekey(facts, "by-origin", Subject::location, wire);
        rekey(
                        byOrigin,
                        "by-destination",
                        subject -> subject.kind().isTravel() ? subject.detail() : subject.location(),
                        wire)
                .map((key, fact) -> {
                    if (left.decrementAndGet() == 0) {
                        System.out.println(Rig.DONE);
                    }
                    var record = wire.of(Topic.of(fact.kind)).record(fact.key, fact.value);
                    return KeyValue.pair(record.key(), record.value());
                })
                .to(OUTPUT, Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
        var settings = new NowcasterSettings(setup, "baseline", Path.of(args[2]), Duration.ZERO, List.of(), "", 0)
                .forStreams("baseline");
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, "baseline");
        new KafkaStreams(builder.build(), settings).start();
    }

    private static KStream<byte[], Decoded> read(StreamsBuilder builder, Kind kind, Wire wire) {
        var codec = wire.of(Topic.of(kind));
        return builder.stream(
                        wire.cluster().nameOf(Topic.of(kind)), Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                .mapValues((key, value) ->
                        new Decoded(kind, codec.key(key), codec.value(value).orElseThrow()));
    }

    private static KStream<String, Decoded> rekey(
            KStream<?, Decoded> facts, String name, Function<Subject, String> key, Wire wire) {
        return facts.selectKey((old, fact) ->
                        key.apply(FactRecords.readKey(fact.kind, fact.key).subject()))
                .repartition(Repartitioned.with(Serdes.String(), serde(wire))
                        .withName(name)
                        .withNumberOfPartitions(Rig.PARTITIONS));
    }

    private static Serde<Decoded> serde(Wire wire) {
        return Serdes.serdeFrom(
                (topic, fact) -> {
                    var record = wire.of(Topic.of(fact.kind)).record(fact.key, fact.value);
                    return ByteBuffer.allocate(2 + record.key().length + record.value().length)
                            .put((byte) KINDS.indexOf(fact.kind))
                            .put((byte) record.key().length)
                            .put(record.key())
                            .put(record.value())
                            .array();
                },
                (topic, bytes) -> {
                    var kind = KINDS.get(bytes[0]);
                    var codec = wire.of(Topic.of(kind));
                    return new Decoded(
                            kind,
                            codec.key(Arrays.copyOfRange(bytes, 2, 2 + bytes[1])),
                            codec.value(Arrays.copyOfRange(bytes, 2 + bytes[1], bytes.length))
                                    .orElseThrow());
                });
    }
}
