package org.landfall.model.estimate;

/**
 * Something that a reader of a result should know.
 *
 * @param code a stable name for this kind of note
 * @param lacking whether something is missing from the result, rather than assumed in it
 */
public record Note(String code, boolean lacking, String text) {
    /** The code of the note on results that could not be brought up to date. */
    public static final String STALE = "stale";
}
