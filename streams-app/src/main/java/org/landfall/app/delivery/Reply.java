package org.landfall.app.delivery;

import java.time.Duration;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a receiver made of one message.
 *
 * @param reason in its own words where it gave any, and with no secret in it
 * @param retryAfter the least time that it asked us to wait
 */
public record Reply(Kind kind, String reason, Duration retryAfter) {
    static final Reply TAKEN = new Reply(Kind.TAKEN, "", Duration.ZERO);

    private static final int LONGEST_QUOTE = 300;

    /** Shorter parts of an address are words such as "api". */
    private static final int SHORTEST_SECRET = 6;

    /** What follows from it. */
    public enum Kind {
        TAKEN,
        /** It can take no message now: it is down or busy, or its address or password is wrong. Everything waits. */
        UNAVAILABLE,
        /** It may take a smaller message. */
        TOO_LARGE,
        /** It will never take this one. */
        REFUSED
    }

    /** A receiver's words may repeat its address, which is often its password too. */
    static Reply of(Kind kind, Receiver receiver, String what, String itsWords, Duration retryAfter) {
        var url = receiver.url();
        var words = itsWords;
        for (var part : Stream.of(
                        url.getRawUserInfo(),
                        url.getUserInfo(),
                        url.getRawPath(),
                        url.getPath(),
                        url.getRawQuery(),
                        url.getQuery(),
                        receiver.secret())
                .filter(Objects::nonNull)
                .flatMap(Pattern.compile("[/:&=]")::splitAsStream)
                .toList()) {
            words = part.length() < SHORTEST_SECRET ? words : words.replace(part, "…");
        }
        words = words.replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
        return new Reply(
                kind,
                receiver + " " + what
                        + (words.isEmpty()
                                ? ""
                                : " (" + words.substring(0, Math.min(words.length(), LONGEST_QUOTE)) + ")"),
                retryAfter);
    }
}
