package org.landfall.connectors.connect;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.connect.data.Schema;
import org.apache.kafka.connect.data.SchemaAndValue;
import org.apache.kafka.connect.data.Struct;
import org.apache.kafka.connect.errors.DataException;
import org.apache.kafka.connect.storage.Converter;
import org.jspecify.annotations.Nullable;
import org.landfall.schemas.fault.Health;
import org.landfall.schemas.topic.Topic;
import org.landfall.schemas.wire.RegistryClient;
import org.landfall.schemas.wire.RegistryOutages;
import org.landfall.schemas.wire.RegistrySerde;

/** Writes the connector's records with Landfall's own schemas, in Confluent's wire format. Thread-safe once configured. */
public final class LandfallAvroConverter implements Converter {
    private final Map<String, Function<Struct, byte[]>> writers = new ConcurrentHashMap<>();
    private @Nullable RegistryClient registry;
    private boolean isKey;

    @Override
    public void configure(Map<String, ?> given, boolean forKeys) {
        if (given.get(RegistryClient.URL) == null) {
            throw new ConfigException("Set " + (forKeys ? "key" : "value") + ".converter." + RegistryClient.URL);
        }
        var settings = new HashMap<String, String>();
        given.forEach((name, value) -> settings.put(name, String.valueOf(value)));
        registry = new RegistryClient(settings);
        isKey = forKeys;
    }

    @Override
    public byte[] fromConnectData(String topic, Schema schema, Object value) {
        if (!(value instanceof Struct struct)) {
            throw new DataException("This converter is only for Landfall's own connector");
        }
        return writers.computeIfAbsent(
                        topic, name -> writer(name, typeNamed(struct.schema().name())))
                .apply(struct);
    }

    @Override
    public SchemaAndValue toConnectData(String topic, byte[] value) {
        throw new DataException("This converter only writes; use Confluent's Avro converter for a sink");
    }

    private <T extends SpecificRecord> Function<Struct, byte[]> writer(String topic, Class<T> type) {
        var serde = new RegistrySerde<>(requireNonNull(registry), topic + (isKey ? "-key" : "-value"), type);
        RegistryOutages.through(new Health(), serde::register);
        return struct -> {
            try {
                return serde.serializer()
                        .serialize(topic, Structs.into(type.getConstructor().newInstance(), struct));
            } catch (ReflectiveOperationException e) {
                throw new DataException("Cannot make a " + type.getName(), e);
            }
        };
    }

    private static Class<? extends SpecificRecord> typeNamed(String name) {
        return Topic.ALL.stream()
                .<Class<? extends SpecificRecord>>flatMap(topic -> Stream.of(topic.key(), topic.value()))
                .filter(type -> type.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new DataException(name + " is none of Landfall's schemas"));
    }
}
