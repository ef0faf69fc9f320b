package org.landfall.embedded;

import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.image.MetadataDelta;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.image.loader.LoaderManifest;
import org.apache.kafka.image.loader.MetadataLoader;
import org.apache.kafka.image.publisher.MetadataPublisher;
import org.apache.kafka.metadata.MetadataCache;
import scala.Option;

/**
 * Works around KAFKA-20734. A transaction ends with a marker on each of its partitions, and Kafka 4.4.0 drops the marker for
 * a partition that has no leader, as if it had been deleted. A lone broker's partitions have none while it stops, after it
 * has missed its heartbeats, and for a moment as it starts after a kill. A transaction that is committing just then stays
 * open, and its readers wait for ever.
 *
 * <p>No setting prevents that, so this reaches into the broker, and has it keep such markers until there is a leader.
 */
final class MarkerRouting {

    private MarkerRouting() {}

    /** Starts the server, with the workaround in place. */
    static void start(KafkaRaftServer server, int node) {
        try {
            // The repair can be made only to a broker that has started, so until then it must lead nothing.
            var controller = (ControllerServer) part(server, "controller");
            controller.startup();
            awaitFencing(controller.sharedServer().loader(), node);
            server.startup();
            var broker = (BrokerServer) part(server, "broker");
            var coordinator = broker.transactionCoordinator();
            var sender = field(coordinator, "txnMarkerChannelManager").get(coordinator);
            var cache = field(sender, "metadataCache");
            cache.set(sender, waitingForLeaders((MetadataCache) cache.get(sender)));

        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this version of Kafka does not fit the workaround for KAFKA-20734", e);
        }
    }

    /** A broker that was killed is on record as the leader until its session runs out, and would start by acting as one. */
    private static void awaitFencing(MetadataLoader metadata, int node) {
        var fenced = new CompletableFuture<Boolean>();
        var watcher = new MetadataPublisher() {
            @Override
            public String name() {
                return "await-fencing";
            }

            @Override
            public void onMetadataUpdate(MetadataDelta delta, MetadataImage image, LoaderManifest manifest) {
                var registration = image.cluster().broker(node);
                if (registration == null || registration.fenced()) {
                    fenced.complete(true);
                }
            }
        };
        metadata.installPublishers(List.of(watcher)).join();
        fenced.completeOnTimeout(false, 1, TimeUnit.MINUTES).join();
        metadata.removeAndClosePublisher(watcher).join();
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

    private static Object part(KafkaRaftServer server, String name) throws ReflectiveOperationException {
        return ((Option<?>) field(server, name).get(server)).get();
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        var field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
