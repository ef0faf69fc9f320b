package org.landfall.model.projection;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * The infected people who are expected to arrive each day (γ), as a watch reported them.
 *
 * @param destination the place itself, or its country
 * @param share the fraction of them who come to the place, if the user gave it
 */
public record Importations(
        String destination, DailySeries reported, @Nullable Double share) {

    /** A figure for every day of the schedule. Nobody arrives before the watch began, or after the last day. */
    DailySeries into(PlaceData place, PlaceData country, Schedule schedule, Consumer<String> notes) {
        var known = reported.days();
        int last = Math.min(schedule.lastImportation(), schedule.end());
        if (known.first() > last || known.last() < schedule.start()) {
            throw new BadInputException("the importations cover " + known + ", but the projection takes them from "
                    + Days.date(schedule.start()) + " until " + Days.date(last)
                    + "; use a watch for that period, or set --start and --last-importation");
        }
        var filled = reported.interpolated();
        double recent = filled.meanDuring(new Days(known.last() - Schedule.WEEK + 1, known.last()).intersect(known));
        if (!known.stream().allMatch(reported::isKnownOn)) {
            notes.accept("Days that the importations leave out are interpolated.");
        }
        if (known.first() < schedule.start()) {
            notes.accept("Importations before " + Days.date(schedule.start())
                    + " are left out; an earlier --start takes them in.");
        }
        if (known.last() < last) {
            notes.accept("The importations end on " + known.end() + ", so their last week's mean is held until "
                    + Days.date(last) + ". A longer watch gives figures for those days.");
        }
        double fraction = share != null ? share : populationShare(place, country, notes);
        return DailySeries.of(schedule.all(), day -> {
            if (day < known.first() || day > last) {
                return 0;
            }
            return fraction * (day > known.last() ? recent : filled.on(day));
        });
    }

    private double populationShare(PlaceData place, PlaceData country, Consumer<String> notes) {
        if (destination.equals(place.location())) {
            return 1;
        }
        double fraction = country.population().isEmpty()
                ? Double.NaN
                : new Census(place.population()).total() / new Census(country.population()).total();
        if (!(fraction <= 1)) {
            throw new BadInputException(
                    "its share of the arrivals in " + destination + " is not known; add the population of "
                            + destination + ", which must be the larger, or pass --arrivals-share");
        }
        notes.accept(place.location() + " takes " + Words.percent(fraction) + " of the arrivals in " + destination
                + ", its share of the people; --arrivals-share sets another.");
        return fraction;
    }
}
