package org.landfall.schemas.record;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.Optional;
import org.landfall.avro.FeedStatusValue;

/** A feed's status, judged by the clock. */
public record FeedHealth(String id, FeedStatusValue status) {
    private static final int POLLS_MISSED = 3;
    private static final Duration GRACE = Duration.ofSeconds(5);

    /** Since the end of its newest data. Empty if it has given none. */
    public Optional<Duration> dataAge(Instant now) {
        return Optional.ofNullable(status.getNewestData())
                .map(day -> Duration.between(day.plusDays(1).atStartOfDay(ZoneOffset.UTC), now.atZone(ZoneOffset.UTC)));
    }

    public boolean isFailing() {
        return status.getLastErrorAt() != null
                && (status.getLastSuccess() == null || status.getLastErrorAt().isAfter(status.getLastSuccess()));
    }

    /** Why the feed is stale, as the end of a sentence; empty if it is not. */
    public Optional<String> staleness(Instant now) {
        var heard = requireNonNullElse(status.getLastSuccess(), status.getFirstAttempt());
        if (now.isAfter(
                heard.plusSeconds(POLLS_MISSED * status.getPollSeconds()).plus(GRACE))) {
            return Optional.of("it has not been read since " + heard.truncatedTo(ChronoUnit.SECONDS)
                    + (isFailing() ? " (" + status.getLastError() + ")" : ""));
        }
        return dataAge(now)
                .filter(age -> age.toSeconds() > status.getStaleAfterSeconds())
                .map(age -> "its newest data is for " + status.getNewestData());
    }

    public ObjectNode toJson(Instant now) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .put("source", status.getSource())
                .put("state", staleness(now).isPresent() ? "stale" : isFailing() ? "failing" : "ok")
                .put("stale_because", staleness(now).orElse(null))
                .put("last_success", Objects.toString(status.getLastSuccess(), null))
                .put("newest_data", Objects.toString(status.getNewestData(), null))
                .put("last_error", status.getLastError())
                .put("last_error_at", Objects.toString(status.getLastErrorAt(), null))
                .put("facts", status.getFacts())
                .put("bad_rows", status.getBadRows());
    }
}
