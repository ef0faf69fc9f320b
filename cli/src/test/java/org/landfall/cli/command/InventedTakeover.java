package org.landfall.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.landfall.model.projection.AgeGroup;
import org.landfall.model.projection.Conditions;
import org.landfall.model.projection.Contact;
import org.landfall.model.projection.Hemisphere;
import org.landfall.model.projection.Importations;
import org.landfall.model.projection.Parameters;
import org.landfall.model.projection.PlaceData;
import org.landfall.model.projection.PlaceData.Daily;
import org.landfall.model.projection.RegionInputs;
import org.landfall.model.projection.Scenario;
import org.landfall.model.projection.Schedule;
import org.landfall.model.projection.Simulation;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;
import org.landfall.reports.table.Table;

/** Writes the tables of examples/takeover into the folder that it is given. Deaths and shares are one run of the model. */
final class InventedTakeover {
    static final String PLACE = "NO";
    static final Parameters TRUTH = new Parameters(1.3, 0.8, 18, 4, 0.05, 0.5, 1);

    private static final List<AgeGroup> AGES =
            Stream.of("0-19", "20-64", "65+").map(AgeGroup::parse).toList();
    private static final Map<AgeGroup, Double> PEOPLE = byAge(1_200_000, 3_000_000, 800_000);
    private static final Map<AgeGroup, Double> FATALITY = byAge(0.00005, 0.003, 0.05);

    /** Contacts a day by setting, with a row of three for each age group. */
    private static final double[][] CONTACTS = {
        {1.5, 2, 0.1, 0.8, 1.5, 0.2, 0.15, 0.75, 0.8},
        {7, 0.5, 0, 0.2, 0.1, 0, 0, 0, 0},
        {0.1, 0.25, 0, 0.1, 5, 0.08, 0, 0.3, 0.05},
        {1, 2, 0.4, 0.8, 2.5, 0.6, 0.6, 2.25, 1}
    };

    private static final int START = Days.day(LocalDate.of(2024, 9, 2));
    private static final Days REPORTED = new Days(START - 7, START + 20 * 7 - 1);
    private static final int LOCKDOWN = START + 10 * 7;
    private static final DailySeries CASES = DailySeries.of(new Days(START - 7, START - 1), day -> 150);
    private static final DailySeries MOBILITY = DailySeries.of(REPORTED, day -> day < LOCKDOWN ? -10 : -30);
    private static final DailySeries SCHOOLS = DailySeries.of(REPORTED, day -> day < LOCKDOWN ? 1 : 2);
    private static final DailySeries ARRIVALS =
            DailySeries.of(new Days(START + 42, REPORTED.last()), day -> 1 + (day - START - 42) / 10.0);

    private InventedTakeover() {}

    public static void main(String[] args) throws IOException {
        write(Files.createDirectories(Path.of(args[0])));
    }

    static void write(Path folder) throws IOException {
        var run = outbreak();
        var weeks = REPORTED.stream()
                .filter(day -> (day - START) % 7 == 0)
                .mapToObj(day -> new Days(day, day + 6))
                .toList();
        Table.of(
                        "location,age_group,population,infection_fatality_ratio",
                        () -> AGES.stream().map(ages -> Table.row(PLACE, ages, PEOPLE.get(ages), FATALITY.get(ages))))
                .writeCsv(folder.resolve("people.csv"));
        Table.of(
                        "location,setting,age_group,contact_age_group,contacts_per_day",
                        () -> contacts().entrySet().stream()
                                .map(cell -> Table.row(
                                        PLACE,
                                        cell.getKey().setting(),
                                        cell.getKey().person(),
                                        cell.getKey().met(),
                                        cell.getValue())))
                .writeCsv(folder.resolve("contacts.csv"));
        Table.of(
                        "location,week_start,workplaces_pct,retail_and_recreation_pct,transit_stations_pct,c1_school_closing",
                        () -> weeks.stream().map(week -> {
                            double change = MOBILITY.on(week.first());
                            return Table.row(PLACE, week.start(), change, change, change, SCHOOLS.on(week.first()));
                        }))
                .writeCsv(folder.resolve("measures.csv"));
        Table.of(
                        "location,week_start,new_deaths,new_cases",
                        () -> weeks.stream()
                                .map(week -> week.first() < START
                                        ? Table.row(PLACE, week.start(), 0, 7 * CASES.on(week.first()))
                                        : Table.row(
                                                PLACE,
                                                week.start(),
                                                run.deathsDuring(week),
                                                Math.round(run.infectionsDuring(week) / TRUTH.infectionsPerCase()))))
                .writeCsv(folder.resolve("deaths-cases.csv"));
        Table.of(
                        "location,week_start,variant_count,total_count",
                        () -> weeks.stream()
                                .filter(week -> week.first() >= LOCKDOWN)
                                .map(week ->
                                        Table.row(PLACE, week.start(), Math.round(1000 * run.shareDuring(week)), 1000)))
                .writeCsv(folder.resolve("shares.csv"));
        Table.of(
                        "watch,destination,date,daily_introductions",
                        () -> ARRIVALS.days().stream()
                                .mapToObj(day -> Table.row("invented", PLACE, Days.date(day), ARRIVALS.on(day))))
                .writeCsv(folder.resolve("risk.csv"));
    }

    static Simulation outbreak() {
        var data = new PlaceData(
                PLACE,
                PEOPLE,
                contacts(),
                FATALITY,
                Map.of(
                        Daily.DEATHS, DailySeries.of(REPORTED, day -> 0),
                        Daily.CASES, CASES,
                        Daily.WORKPLACES, MOBILITY,
                        Daily.RETAIL, MOBILITY,
                        Daily.TRANSIT, MOBILITY,
                        Daily.SCHOOL_CLOSING, SCHOOLS),
                List.of());
        var region = new RegionInputs(data, data, note -> {})
                .region(new Importations(PLACE, ARRIVALS, null), Schedule.Wishes.NONE, Hemisphere.NORTH);
        var run = new Simulation(new Conditions(region, Scenario.STATUS_QUO), TRUTH, 1);
        run.runThrough(region.schedule().end());
        return run;
    }

    private static Map<Contact, Double> contacts() {
        var contacts = new LinkedHashMap<Contact, Double>();
        var settings = Contact.Setting.values();
        for (int setting = 0; setting < settings.length; setting++) {
            for (int cell = 0; cell < 9; cell++) {
                contacts.put(
                        new Contact(settings[setting], AGES.get(cell / 3), AGES.get(cell % 3)),
                        CONTACTS[setting][cell]);
            }
        }
        return contacts;
    }

    private static Map<AgeGroup, Double> byAge(double young, double adult, double old) {
        return Map.of(AGES.get(0), young, AGES.get(1), adult, AGES.get(2), old);
    }
}
