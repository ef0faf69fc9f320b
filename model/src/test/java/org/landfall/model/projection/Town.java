package org.landfall.model.projection;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.landfall.model.projection.PlaceData.Daily;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/** An invented place of two age groups, with measures that never change. */
final class Town {
    static final AgeGroup YOUNG = AgeGroup.parse("0-49");
    static final AgeGroup OLD = AgeGroup.parse("50+");

    /** A Monday. */
    static final int START = Days.day(LocalDate.of(2023, 1, 2));

    /** All settings together. Its leading eigenvalue is 10. */
    static final double[][] CONTACTS = {{8, 4}, {2, 6}};

    private Town() {}

    static PlaceData data(String location, double people) {
        var contacts = new HashMap<Contact, Double>();
        var groups = List.of(YOUNG, OLD);
        for (var setting : Contact.Setting.values()) {
            for (int i = 0; i < 2; i++) {
                for (int j = 0; j < 2; j++) {
                    contacts.put(new Contact(setting, groups.get(i), groups.get(j)), CONTACTS[i][j] / 4);
                }
            }
        }
        var daily = new EnumMap<Daily, DailySeries>(Daily.class);
        Stream.of(Daily.values()).forEach(kind -> daily.put(kind, steady(kind == Daily.CASES ? 100 : 0)));
        return new PlaceData(
                location,
                Map.of(YOUNG, people / 3, OLD, 2 * people / 3),
                contacts,
                Map.of(YOUNG, 0.001, OLD, 0.02),
                daily,
                List.of());
    }

    static DailySeries steady(double value) {
        return DailySeries.of(new Days(START - 7, START + 720), day -> value);
    }

    static PlaceData with(PlaceData data, Daily kind, DailySeries series) {
        var daily = new EnumMap<>(data.daily());
        daily.put(kind, series);
        return new PlaceData(
                data.location(), data.population(), data.contacts(), data.fatalityRatios(), daily, data.shares());
    }

    static Schedule.Wishes days(int fitted, int all, int importing) {
        return new Schedule.Wishes(
                Days.date(START),
                Days.date(START + fitted - 1),
                Days.date(START + all - 1),
                Days.date(START + importing - 1));
    }

    static Region region(PlaceData data, double arrivals, Schedule.Wishes days) {
        return new RegionInputs(data, data, note -> {})
                .region(new Importations(data.location(), steady(arrivals), null), days, Hemisphere.TROPICS);
    }

    static Simulation run(Region region, Parameters parameters) {
        var run = new Simulation(new Conditions(region, Scenario.STATUS_QUO), parameters, 1);
        run.runThrough(region.schedule().end());
        return run;
    }

    static Days week(int number) {
        return Schedule.weekOf(START + 7 * number);
    }
}
