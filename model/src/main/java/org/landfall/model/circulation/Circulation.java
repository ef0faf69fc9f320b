package org.landfall.model.circulation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.Words;
import org.landfall.model.evidence.Today;
import org.landfall.model.growth.VariantShares;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.screen.Doubt;
import org.landfall.model.screen.LoneRows;
import org.landfall.model.series.Days;

/**
 * What is circulating, for a study with or without watches.
 *
 * @param today the last day that is not a forecast; null, as is the next, if there are no usable sequences
 * @param lastSequenced the last day that any sample covers
 * @param places in order
 * @param notes on what was merged or left out
 */
public record Circulation(
        @Nullable LocalDate today,
        @Nullable LocalDate lastSequenced,
        List<PlaceShares> places,
        List<Rise> radar,
        List<String> notes) {
    public static final Circulation NONE = new Circulation(null, null, List.of(), List.of(), List.of());

    /** What it goes by among the watches. No watch can have this id. */
    public static final String ID = "+variants";

    private static final int DAYS_BACK = 56;
    private static final int HORIZON_DAYS = 14;

    /** A new variant could have taken over unseen in this time, so shares are not carried further than this past the sequences. */
    private static final int LONGEST_PROJECTION = 120;

    private static final int OLD_SEQUENCES_DAYS = 28;

    /** Places whose sequences stopped half a year before the newest are left out. */
    public static Mixture current(Collection<Tally> tallies, Nomenclature nomenclature) {
        var periods = tallies.stream().map(Tally::days).sorted().toList();
        int newest = periods.isEmpty()
                ? 0
                : periods.get(periods.size() - 1 - LoneRows.atEndOf(periods)).last();
        return Mixture.of(
                tallies.stream()
                        .filter(tally -> tally.days().last() > newest - Tally.HISTORY_DAYS)
                        .toList(),
                nomenclature);
    }

    public static Circulation of(Collection<Tally> tallies, Nomenclature nomenclature, @Nullable Today wanted) {
        var mixture = current(tallies, nomenclature);
        var notes = new ArrayList<>(notesOn(mixture));
        if (mixture.samples().isEmpty()) {
            return new Circulation(null, null, List.of(), List.of(), notes);
        }
        int newest = mixture.lastDay();
        // A sample's period may still be running today. A date that is further off than that is not this study's.
        int today =
                wanted != null && wanted.day() >= newest - DAYS_BACK / 2 && wanted.day() <= newest + LONGEST_PROJECTION
                        ? wanted.day()
                        : newest;
        if (newest < today - OLD_SEQUENCES_DAYS) {
            notes.add("the newest sequences end on " + Days.date(newest)
                    + "; all shares since are projected, and leave out any variant that has arisen since");
        } else if (wanted != null && wanted.isAsked() && wanted.day() > today) {
            notes.add("the newest sequences end on " + Days.date(newest) + ", too long before "
                    + Days.date(wanted.day()) + " to say what circulates then");
        }
        var days = new Days(Math.min(today, newest) - DAYS_BACK, today + HORIZON_DAYS);
        var fit = new VariantShares(mixture.samples());
        var places = List.copyOf(fit.locations()).parallelStream()
                .map(location -> PlaceShares.of(location, mixture, fit, days))
                .toList();
        return new Circulation(Days.date(today), Days.date(newest), places, Radar.of(mixture), notes);
    }

    /** The same results, led by a note that they could not be brought up to date. */
    public Circulation stale(String why) {
        return new Circulation(
                today,
                lastSequenced,
                places,
                radar,
                Stream.concat(Stream.of(why), notes.stream()).toList());
    }

    public Circulation only(Predicate<String> locations) {
        return new Circulation(
                today,
                lastSequenced,
                places.stream()
                        .filter(place -> locations.test(place.location()))
                        .toList(),
                radar,
                notes);
    }

    /** What was left out of a mixture, and what was merged. */
    public static List<String> notesOn(Mixture mixture) {
        var merged = Stream.of(mixture.merged())
                .filter(names -> !names.isEmpty())
                .map(names ->
                        "names that have no share of their own count with their nearest ancestor that is shown, or as other: "
                                + Words.list(names));
        return Stream.concat(Doubt.sentences(mixture.doubts().stream()).values().stream(), merged)
                .toList();
    }
}
