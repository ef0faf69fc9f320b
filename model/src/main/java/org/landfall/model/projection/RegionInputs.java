package org.landfall.model.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.projection.PlaceData.Daily;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/** Makes a {@link Region} of what was reported. It borrows from the country where it may, and names all that is missing. */
public final class RegionInputs {
    private final PlaceData place;
    private final PlaceData country;
    private final Consumer<String> notes;
    private final List<String> missing = new ArrayList<>();

    /** For a country, the two are the same. */
    public RegionInputs(PlaceData place, PlaceData country, Consumer<String> notes) {
        this.place = place;
        this.country = country;
        this.notes = notes;
    }

    /** Refuses a place that lacks any kind of input altogether. */
    public void checkPresent() {
        need(!place.population().isEmpty(), "population by age (columns location, age_group, population)");
        need(
                !place.contacts().isEmpty() || !country.contacts().isEmpty(),
                "contacts (location, setting, age_group, contact_age_group, contacts_per_day)");
        need(
                !place.fatalityRatios().isEmpty() || !country.fatalityRatios().isEmpty(),
                "infection fatality ratios (age_group, infection_fatality_ratio)");
        need(has(place, Daily.DEATHS), "deaths (location, date, new_deaths)");
        need(has(place, Daily.CASES), "cases (location, date, new_cases)");
        need(
                Stream.of(Daily.WORKPLACES, Daily.RETAIL, Daily.TRANSIT).allMatch(this::eitherHas),
                "mobility (location, date, workplaces_pct, retail_and_recreation_pct, transit_stations_pct)");
        need(eitherHas(Daily.SCHOOL_CLOSING), "school closing (location, date, c1_school_closing)");
        if (!missing.isEmpty()) {
            throw refusal().at(place.location());
        }
    }

    public Region region(Importations importations, Schedule.Wishes wishes, Hemisphere hemisphere) {
        checkPresent();
        try {
            var contacts = ownOrCountry(PlaceData::contacts, "contacts");
            var fatalityRatios = ownOrCountry(PlaceData::fatalityRatios, "infection fatality ratios");
            var schedule = wishes.given(place.series(Daily.DEATHS).days());
            var measures = measures(schedule.fitted());
            var weekBefore = new Days(schedule.start() - Schedule.WEEK, schedule.start() - 1);
            double dailyCases = place.series(Daily.CASES).meanDuring(weekBefore);
            need(!Double.isNaN(dailyCases), "cases for " + weekBefore + ", the week before --start");
            if (!missing.isEmpty()) {
                throw refusal();
            }

            var demography = Demography.of(place.population(), contacts, fatalityRatios);
            if (demography.meanFatalityRatio() == 0) {
                throw new BadInputException(
                        "every infection fatality ratio is 0, so no deaths can be fitted; correct them");
            }
            return new Region(
                    place.location(),
                    hemisphere,
                    schedule,
                    demography,
                    measures,
                    importations.into(place, country, schedule, notes),
                    Math.max(1.0 / Schedule.WEEK, dailyCases),
                    Math.max(
                            sumBefore(Daily.CASES, schedule.start()),
                            sumBefore(Daily.DEATHS, schedule.start()) / demography.meanFatalityRatio()),
                    place.series(Daily.DEATHS),
                    place.shares());
        } catch (BadInputException e) {
            throw e.at(place.location());
        }
    }

    private List<Measures> measures(Days days) {
        var work = weekly(days, "workplace mobility", data -> contactsKept(data.series(Daily.WORKPLACES)));
        var community = weekly(days, "retail and transit mobility", data -> {
            var retail = data.series(Daily.RETAIL);
            var transit = data.series(Daily.TRANSIT);
            return contactsKept(DailySeries.of(retail.days(), day -> (retail.on(day) + transit.on(day)) / 2));
        });
        var reported = filled(days, "school closing", data -> data.series(Daily.SCHOOL_CLOSING));
        var school = DailySeries.of(
                days, day -> reported.isKnownOn(day) ? reported.on(day) : reported.meanDuring(Schedule.weekOf(day)));
        needEveryDay(school, days, "school closing");
        return days.stream()
                .mapToObj(day -> new Measures(work.on(day), community.on(day), school.on(day)))
                .toList();
    }

    /** Meetings go with the square of the number of visitors. */
    private static DailySeries contactsKept(DailySeries percentChange) {
        return percentChange.map(change -> Math.pow(1 + change / 100, 2));
    }

    private DailySeries weekly(Days days, String what, Function<PlaceData, DailySeries> figure) {
        var daily = filled(new Days(Schedule.weekOf(days.first()).first(), days.last()), what, figure);
        var weekly = DailySeries.of(days, day -> daily.meanDuring(Schedule.weekOf(day)));
        needEveryDay(weekly, days, what);
        return weekly;
    }

    private DailySeries filled(Days days, String what, Function<PlaceData, DailySeries> figure) {
        var own = figure.apply(place);
        var national = figure.apply(country);
        var filled = DailySeries.of(days, day -> own.isKnownOn(day) ? own.on(day) : national.on(day));
        long borrowed = days.stream()
                .filter(day -> !own.isKnownOn(day) && national.isKnownOn(day))
                .count();
        if (borrowed > 0) {
            notes.accept(place.location() + " takes its " + what + " from " + country.location()
                    + (borrowed == days.length() ? "" : " on " + Words.count(borrowed, "day", "days")) + ".");
        }
        return filled;
    }

    private <K> Map<K, Double> ownOrCountry(Function<PlaceData, Map<K, Double>> table, String what) {
        if (table.apply(place).isEmpty() && !table.apply(country).isEmpty()) {
            notes.accept(place.location() + " takes its " + what + " from " + country.location() + ".");
            return table.apply(country);
        }
        return table.apply(place);
    }

    private double sumBefore(Daily kind, int start) {
        var series = place.series(kind).unknownAsZero();
        return Math.max(
                0,
                series.days().stream()
                        .filter(day -> day < start)
                        .mapToDouble(series::on)
                        .sum());
    }

    private boolean eitherHas(Daily kind) {
        return has(place, kind) || has(country, kind);
    }

    private static boolean has(PlaceData data, Daily kind) {
        return data.series(kind).lastKnownDay().isPresent();
    }

    private void needEveryDay(DailySeries series, Days days, String what) {
        var gaps = days.stream().filter(day -> !series.isKnownOn(day)).summaryStatistics();
        if (gaps.getCount() > 0) {
            missing.add(what + " on " + Words.count(gaps.getCount(), "day", "days") + " of "
                    + new Days(gaps.getMin(), gaps.getMax()) + " (or set --start and --fit-until to avoid them)");
        }
    }

    private void need(boolean isThere, String what) {
        if (!isThere) {
            missing.add(what);
        }
    }

    private BadInputException refusal() {
        return new BadInputException(
                "these inputs are missing; add them to the folder:\n  " + String.join("\n  ", missing));
    }
}
