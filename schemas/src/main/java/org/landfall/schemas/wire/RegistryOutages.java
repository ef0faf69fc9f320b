package org.landfall.schemas.wire;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.landfall.schemas.fault.Health;
import org.landfall.schemas.fault.Retries;
import org.slf4j.LoggerFactory;

/** Waits for as long as the registry is out or refuses us, since that is no fault of the record that is being read. */
public final class RegistryOutages {
    private static final String PART = "schema-registry";

    private RegistryOutages() {}

    /** Any other failure is thrown. */
    public static <T> T through(Health health, Supplier<T> reading) {
        try {
            return reading.get(); // Every record comes this way, so the retries are set up only when they are needed.
        } catch (RuntimeException e) {
            if (!isOutage(e)) {
                throw e;
            }
        }
        var waits = Retries.<T>patiently().handleIf(RegistryOutages::isOutage).onRetryScheduled(retry -> {
            var failure = retry.getLastException();
            LoggerFactory.getLogger(RegistryOutages.class).warn("A record is waiting: {}", failure.getMessage());
            health.failed(
                    PART, failure, failure instanceof RegistryException said && said.isRefusal(), retry.getDelay());
        });
        try {
            return Failsafe.with(waits.build()).get(reading::get);
        } catch (FailsafeException e) {
            throw new InterruptException("interrupted while waiting for the schema registry");
        } finally {
            health.recovered(PART);
        }
    }

    /** Another serde does not throw our exception, so the usual signs of a network failure count too. */
    private static boolean isOutage(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> cause instanceof RegistryException
                        || cause instanceof RetriableException
                        || cause instanceof SocketException
                        || cause instanceof SocketTimeoutException
                        || cause instanceof UnknownHostException);
    }
}
