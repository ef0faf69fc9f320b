package org.landfall.connectors.source;

import static java.util.Objects.requireNonNull;

import java.time.Duration;

/** A source did not answer, or not with its data. It may well do so later. */
public final class FetchException extends RuntimeException {
    private final Duration retryAfter;

    public FetchException(Address address, String what, Duration retryAfter) {
        super(address + ": " + what);
        this.retryAfter = retryAfter;
    }

    /** The least time that the source asked us to wait. */
    public Duration retryAfter() {
        return retryAfter;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
