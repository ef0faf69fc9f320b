package org.landfall.model;

import static java.util.Objects.requireNonNull;

/** Something a user gave us cannot be used. The message is written for that user: it names the cause and the cure. */
public final class BadInputException extends RuntimeException {
    private static final int LONGEST_QUOTE = 60;

    public BadInputException(String message) {
        super(message, null, false, false);
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }

    /** The same complaint, with the place it was found in front. */
    public BadInputException at(String place) {
        return new BadInputException(place + ": " + getMessage());
    }

    /** A user's text made fit for a message: in quotes, short, and without control characters. */
    public static String quoted(Object text) {
        var whole = String.valueOf(text);
        var shown = whole.length() > LONGEST_QUOTE ? whole.substring(0, LONGEST_QUOTE) + "..." : whole;
        return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
    }
}
