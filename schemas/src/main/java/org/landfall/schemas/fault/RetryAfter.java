package org.landfall.schemas.fault;

import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;

/** HTTP's header by which a server asks for a pause. */
public final class RetryAfter {
    private static final Duration LONGEST = Duration.ofDays(1);

    private RetryAfter() {}

    /** It may be given in seconds or as a date. Zero if it is absent, past or unreadable. */
    public static Duration of(HttpResponse<?> response) {
        var text = response.headers().firstValue("Retry-After").orElse("0").strip();
        try {
            var wait = text.matches("\\d{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(text))
                    : Duration.between(
                            Instant.now(),
                            ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME)
                                    .toInstant());
            return wait.isNegative() ? Duration.ZERO : Collections.min(List.of(wait, LONGEST));
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }
}
