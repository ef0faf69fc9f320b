package org.landfall.schemas.wire;

import org.jspecify.annotations.Nullable;

/** The registry could not be reached, or would not do what was asked. No record is to blame for it. */
public final class RegistryException extends RuntimeException {
    RegistryException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
