package org.landfall.model.screen;

import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.landfall.model.Words;

/**
 * Something that was inferred about a series, or that looks wrong in it. Users see one sentence for each kind.
 *
 * @param where the series and the days, in words
 * @param day the last day that it concerns
 */
public record Doubt(Kind kind, String where, int day) {
    /** The prefix of these notes' codes, by which the page knows to show them unfolded. */
    public static final String CODE_PREFIX = "data-";

    /** Each with its sentence. Stored data holds these names. */
    public enum Kind {
        SPACED(
                "figures that are dated a week or more apart are read as covering the time between: %s; give start_date and end_date if that is wrong"),
        CAUGHT_UP("a figure that makes up for the empty days before it is spread over them: %s"),
        SPARSE(
                "figures are given for scattered single days, and the days between are interpolated: %s; if each covers the days since the last, give start_date and end_date"),
        NEVER_FALLS(
                "a series that never falls may be a running total, which would make the results far too high: %s; if so, read it as a feed with cumulative: true"),
        TOO_SMOOTH(
                "daily figures that are smoother than counts can be may be 7-day sums, which would count seven times over: %s; if so, read them as a feed with period_days: 7"),
        ENDS_IN_ZEROS(
                "a series that suddenly ends in zeros is taken as not yet reported on those days: %s; set take_as_reported if the zeros are real"),
        ENDS_INCOMPLETE(
                "the last figures look incomplete, and are taken as not yet reported: %s; set take_as_reported if they are whole"),
        SPIKE(
                "a figure far above those on both sides, probably a backlog, counts as reported but is left out of the projection: %s"),
        DIP(
                "a figure far below those on both sides, probably a closed day or a slip, counts as reported but is left out of the projection: %s"),
        FAR_AHEAD(
                "a lone row far ahead of the rest, probably with a mistyped date, is held back until others confirm it: %s"),
        TRAVEL_STOPS("travel stops being reported, and its last figures are carried forward: %s"),
        TRAVEL_ZERO("travel has gone to 0: %s; if the source broke, remove those rows"),
        COARSE_SEQUENCES(
                "sequences that are dated only by month or a longer period are left out where finer dates outnumber them: %s"),
        TOTAL_ROWS("rows named as a total are used as the total, and not as a variant, for %s"),
        UNASSIGNED("sequences with no variant assigned are left out of the total, for %s"),
        OVERLAP(
                "a variant always equals the sum of others, so it may be their total and count twice: %s; if so, remove its rows"),
        SOLE_VARIANT(
                "only one variant is listed, with no total, so its share is 100%%: %s; if others were sequenced, add their rows or a total_count column"),
        NO_DENOMINATOR(
                "the sequences list one variant and no total, so they have no denominator and give no share: %s; add a total_count column, or rows for the other variants"),
        DESCENDANTS(
                "lineages below the watched one count against it: %s; to count them for it, add its name with .* to the aliases"),
        NO_ALIAS_KEY(
                "the watch's wildcard has no alias key, so it misses any descendants that Pango renamed, which may include %s; put alias_key.json in the study folder, or set alias_key"),
        SUCCESSORS(
                "the variant's share fell as newer names rose: %s; if they are its descendants or its new label, add them to the aliases, or give the hierarchy"),
        TWO_SCHEMES(
                "the sequences are named in two schemes, of which only one is used, so that none is counted twice: %s"),
        EXPIRED(
                "old reports that this watch may need have passed --retention-days and left the stores, so it can differ from landfall estimate: %s; landfall reset reads them from the input topics again");

        private final String sentence;

        Kind(String sentence) {
            this.sentence = sentence;
        }
    }

    /** One sentence for each kind, in order. */
    public static SortedMap<Kind, String> sentences(Stream<Doubt> doubts) {
        var places = doubts.collect(Collectors.groupingBy(
                Doubt::kind, Collectors.mapping(Doubt::where, Collectors.toCollection(TreeSet::new))));
        var sentences = new TreeMap<Kind, String>();
        places.forEach(
                (kind, where) -> sentences.put(kind, String.format(Locale.ROOT, kind.sentence, Words.list(where))));
        return sentences;
    }
}
