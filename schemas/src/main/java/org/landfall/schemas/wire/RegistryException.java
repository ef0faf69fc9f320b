package org.landfall.schemas.wire;

import org.jspecify.annotations.Nullable;

/** The registry could not be reached, or would not do what was asked. No record is to blame for it. */
public final class RegistryException extends RuntimeException {
    private final boolean isRefusal;

    RegistryException(String message, @Nullable Throwable cause) {
        super(message, cause);
        this.isRefusal = false;
    }

    /** For an answer with an HTTP status. */
    RegistryException(String message, int status) {
        super(message);
        this.isRefusal = status == 401 || status == 403 || status == 409;
    }

    /** Whether it answered that it will not, which waiting seldom changes. */
    boolean isRefusal() {
        return isRefusal;
    }
}
