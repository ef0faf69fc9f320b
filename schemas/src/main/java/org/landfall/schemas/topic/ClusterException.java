package org.landfall.schemas.topic;

import static java.util.Objects.requireNonNullElse;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The cluster cannot be reached or used. The message is written for its operator. */
public final class ClusterException extends RuntimeException {
    public ClusterException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Waits for an answer from the cluster, and explains a failure. */
    public static <T> T await(Future<T> answer, Cluster cluster) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            var cause = requireNonNullElse(e.getCause(), e);
            throw new ClusterException(
                    cause instanceof TimeoutException
                            ? "cannot reach Kafka at " + cluster
                                    + "; check the address, the security settings, and that it is running"
                            : "Kafka at " + cluster + " refused: " + cause.getMessage(),
                    cause);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ClusterException("interrupted while waiting for Kafka at " + cluster, e);
        }
    }
}
