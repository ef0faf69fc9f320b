package org.landfall.embedded;

import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.Optional;
import kafka.server.BrokerServer;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.metadata.MetadataCache;
import scala.Option;

/**
 * Works around KAFKA-20734. A transaction ends with a marker on each of its partitions, and Kafka 4.4.0 drops the marker for
 * a partition that has no leader, as if it had been deleted. A lone broker's partitions have none while it stops, or after it
 * has missed its heartbeats. A transaction that commits just then stays open, and its readers wait for ever.
 *
 * <p>No setting covers both cases, so this reaches into the broker, and has it keep such markers until there is a leader.
 */
final class MarkerRouting {

    private MarkerRouting() {}

    /** The server must have started. */
    static void repair(KafkaRaftServer server) {
        try {
            var broker = (BrokerServer) ((Option<?>) field(server, "broker").get(server)).get();
            var coordinator = broker.transactionCoordinator();
            var sender = field(coordinator, "txnMarkerChannelManager").get(coordinator);
            var cache = field(sender, "metadataCache");
            cache.set(sender, waitingForLeaders((MetadataCache) cache.get(sender)));

        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this version of Kafka does not fit the workaround for KAFKA-20734", e);
        }
    }

    /** To the sender of markers, an empty answer means deleted, and {@code noNode} means try again. */
    private static MetadataCache waitingForLeaders(MetadataCache real) {
        return (MetadataCache) Proxy.newProxyInstance(
                MetadataCache.class.getClassLoader(), new Class<?>[] {MetadataCache.class}, (proxy, method, args) -> {
                    var answer = method.invoke(real, args);
                    boolean isLeaderless = method.getName().equals("getPartitionLeaderEndpoint")
                            && Optional.empty().equals(answer)
                            && real.contains(new TopicPartition((String) args[0], (Integer) args[1]));
                    return isLeaderless ? Optional.of(Node.noNode()) : answer;
                });
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        var field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
