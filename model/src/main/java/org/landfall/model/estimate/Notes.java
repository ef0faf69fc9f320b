package org.landfall.model.estimate;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.landfall.model.Words;
import org.landfall.model.evidence.Route;
import org.landfall.model.place.Country;
import org.landfall.model.screen.Doubt;

/** Collects notes, one for each kind however many places it applies to. Not thread-safe. */
final class Notes {
    /** Every kind of note. The text is given the places it applies to, the variant, and any figure that it states. */
    enum Reason {
        NOT_FOUND(
                true,
                "%2$s is in none of the sequences, strays aside, so there is no presence to estimate; if that is a surprise, check its spelling with landfall check"),
        NO_DAYS(true, "the sequences say nothing of the watch's days; move its start or its end"),
        START_CHOSEN(false, "the watch starts on %s, %3$s; set start to choose another day"),
        SEQUENCES_OLD(false, "the newest sequences end on %s, and all shares since are projected"),
        NOT_TAKEN_OFF(
                false,
                "%2$s has not taken off anywhere (10 sequences in four weeks, at a share of 2%%), so presence elsewhere rests on scattered finds, and is too high if they are misdated"),
        TRAVEL_MODELLED(
                false,
                "%s of the introductions behind presence and shares come by modelled travel, in which a route is typically off by a factor of 4"),
        TRAVEL_LEVEL(false, "travel is multiplied by %s for presence and shares, to fit the places that sequence"),
        TRAVEL_LEVEL_UNKNOWN(
                false,
                "the level of travel could not be checked against any other place's sequences, so presence elsewhere is rough"),
        OUTLYING_SAMPLES(
                false,
                "samples far from those around them, probably targeted or misdated, are left out of shares and growth: %s"),
        STRAYS_DO_NOT_CONFIRM(false, "stray sequences, probably misdated, do not confirm %2$s: %1$s"),
        INFECTIONS_ASSUMED(
                false,
                "%3$s%% of people are assumed to be infected, and no prevalence is given, where there is no usable prevalence, admissions or cases: %1$s"),
        CASES_USED(false, "reported cases are taken to be %3$s%% of infections (case_ascertainment): %1$s"),
        SERIES_STOPPED(
                false,
                "series with no recent report do not say how many are infected, and are passed over for presence and shares: %s"),
        SERIES_TOO_LOW(
                false, "series too low to be of the whole population are passed over for presence and shares: %s"),
        SEVERITY_ASSUMED(
                false,
                "6%% of symptomatic cases are taken to be admitted, as in omicron-2021; set hospitalised_fraction for another"),
        NO_RISK(
                false,
                "the papers' risk is not given, since it needs a country with admissions, sequences and reported travel"),
        NO_ADMISSIONS(true, "no admissions for %s, which the papers' risk needs of an origin"),
        NO_SEQUENCES(
                true, "no sequences that say anything of %2$s for %1$s, which the papers' risk needs of an origin"),
        NO_POPULATION(true, "no population for %s, which the papers' risk needs of an origin"),
        NO_TRAVEL(true, "no travellers from %s, which the papers' risk needs of an origin"),
        SEATS_ONLY(true, "only seats for %s; set missing_flows: seats-occupancy to use them"),
        NO_OCCUPANCY(true, "only seats for %s, and nothing says how full they are; set seat_occupancy"),
        REPORTED_TOO_LATE(true, "no travellers reported by the watch's last day for %s"),
        DATA_ENDS_EARLY(true, "admissions end on %s, too long before the watch starts"),
        TOO_SUPPRESSED(false, "left out, as suppressed on more days than max_suppressed_fraction allows: %s"),
        ADMISSIONS_TOO_FEW(
                false,
                "admissions are under 1 in 100,000 a year, too few to be of the whole population, so the papers' risk from there is far too low: %s"),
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
        UNCONFIRMED_SEQUENCES(
                false, "the risk rests on one or two sequences of %2$s that no others have followed yet: %1$s"),
        DEFAULT_POPULATION(false, "no population for %s was given, so the built-in recent figure is used"),
        ADMISSIONS_STOPPED(
                false,
                "admissions stop over four weeks before the data date, and the papers' risk projects them from there: %s"),
        SEQUENCES_STOPPED(
                false, "sequences stop over eight weeks before the data date, and are projected from there: %s"),
        SAMPLE_SIZE_ASSUMED(false, "proportions without a total count as 100 sequences each, for %s"),
        UNDER_REPORTING_CORRECTED(
                false, "the latest admissions were raised by as much as earlier ones grew when revised, for %s"),

        POPULATION_ASSUMED(
                false,
                "no prevalence without a population, and the share assumes one: a tenth of its country or less: %s"),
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
    private final Map<Reason, String> figures = new EnumMap<>(Reason.class);
    private final List<Doubt> doubts = new ArrayList<>();
    private final String variant;

    Notes(String variant) {
        this.variant = variant;
    }

    /** Places are given by code, and written by name. */
    void add(Reason reason, String place) {
        addText(reason, Country.nameOf(place));
    }

    void add(Reason reason, String place, String detail) {
        addText(reason, Country.nameOf(place) + " (" + detail + ")");
    }

    void add(Reason reason, Route route) {
        addText(reason, Country.nameOf(route.origin()) + " to " + Country.nameOf(route.destination()));
    }

    void addText(Reason reason, String text) {
        places.computeIfAbsent(reason, unused -> new TreeSet<>()).add(text);
    }

    void addDoubts(Stream<Doubt> more) {
        more.forEach(doubts::add);
    }

    /** Sets the figure that a note states. */
    void state(Reason reason, String figure) {
        figures.put(reason, figure);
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
        Doubt.sentences(doubts.stream())
                .forEach((kind, text) ->
                        notes.add(new Note(Doubt.CODE_PREFIX + Words.of(kind), kind == Doubt.Kind.EXPIRED, text)));
        if (doubts.stream().anyMatch(doubt -> doubt.kind() == Doubt.Kind.NO_DENOMINATOR)) {
            places.remove(Reason.NOT_FOUND); // It was found, and the doubt says why that gives no result.
        }
        places.forEach((reason, where) -> notes.add(new Note(
                Words.of(reason),
                reason.lacking,
                String.format(Locale.ROOT, reason.text, Words.list(where), variant, figures.get(reason)))));
        return notes;
    }
}
