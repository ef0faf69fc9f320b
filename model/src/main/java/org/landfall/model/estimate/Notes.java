package org.landfall.model.estimate;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.landfall.model.Words;

/** Collects notes, one for each kind however many places it applies to. Not thread-safe. */
final class Notes {
    /** Every kind of note. The text is given the places it applies to, and then the variant. */
    enum Reason {
        NO_ADMISSIONS(true, "no admissions for %s"),
        NO_SEQUENCES(true, "no sequences that say anything of %2$s for %1$s"),
        NO_POPULATION(true, "no population for %s"),
        NO_TRAVEL(true, "no travellers from %s"),
        SEATS_ONLY(true, "only seats for %s; set missing_flows: seats-occupancy to use them"),
        NO_OCCUPANCY(true, "only seats for %s, and nothing says how full they are; set seat_occupancy"),
        REPORTED_TOO_LATE(true, "no travellers reported by the watch's last day for %s"),
        DATA_ENDS_EARLY(true, "admissions end on %s, too long before the watch starts"),
        TOO_SUPPRESSED(false, "left out, as suppressed on more days than max_suppressed_fraction allows: %s"),
        ADMISSIONS_START_LATE(
                false, "risk is understated, since the days before the first admissions report add nothing: %s"),
        TRAVEL_STARTS_LATE(false, "risk is understated, since the days before a route's first report add nothing: %s"),
        SEQUENCES_START_LATE(false, "the share of %2$s is taken as 0 before the first sequence report: %1$s"),
        ADMISSIONS_INTERPOLATED(false, "gaps in admissions were interpolated for %s"),
        SEQUENCES_INTERPOLATED(false, "gaps in sequences were interpolated for %s"),
        NEVER_SEQUENCED(false, "%2$s is in none of the sequences from %1$s; if that is a surprise, check its spelling"),
        STRAY_SEQUENCES(
                false,
                "stray sequences of %2$s, probably misdated, count in the risk but not in its lower limit or in shares: %1$s"),
        UNCONFIRMED_SEQUENCES(false, "one or two sequences of %2$s that nothing has confirmed yet: %1$s"),
        DEFAULT_POPULATION(false, "no population for %s was given, so the built-in recent figure is used"),
        ADMISSIONS_STOPPED(
                false, "admissions stop over four weeks before the data date, and are projected from there: %s"),
        SEQUENCES_STOPPED(
                false, "sequences stop over eight weeks before the data date, and are projected from there: %s"),
        SAMPLE_SIZE_ASSUMED(false, "proportions without a total count as 100 sequences each, for %s"),
        UNDER_REPORTING_CORRECTED(
                false, "the latest admissions were raised by as much as earlier ones grew when revised, for %s"),
        INFECTIONS_ASSUMED(
                false,
                "no prevalence without admissions, and the share assumes the mean rate of infection of the places that have them: %s"),
        POPULATION_ASSUMED(
                false, "no prevalence without a population, and the share may assume a place of average size: %s"),
        NOTHING_TO_DETECT(false, "surveillance is described, but no travel from an origin is known: %s"),
        COHORT_LEFT_OUT(false, "the community cohort is left out of detection without a population: %s"),
        NO_SHARE(false, "the first-arrival method gives no share without admissions: %s"),
        SPAN_USED_UP(false, "results stop on %s, the longest a watch can span; start a later watch");

        private final boolean lacking;
        private final String text;

        Reason(boolean lacking, String text) {
            this.lacking = lacking;
            this.text = text;
        }
    }

    private final Map<Reason, SortedSet<String>> places = new EnumMap<>(Reason.class);
    private final String variant;

    Notes(String variant) {
        this.variant = variant;
    }

    void add(Reason reason, String place) {
        places.computeIfAbsent(reason, unused -> new TreeSet<>()).add(place);
    }

    /** Adds the note if it applies, and says whether it did. */
    boolean addIf(boolean applies, Reason reason, String place) {
        if (applies) {
            add(reason, place);
        }
        return applies;
    }

    List<Note> list() {
        var notes = new ArrayList<Note>();
        places.forEach((reason, where) -> notes.add(new Note(
                Words.of(reason),
                reason.lacking,
                String.format(Locale.ROOT, reason.text, Words.list(where), variant))));
        return notes;
    }
}
