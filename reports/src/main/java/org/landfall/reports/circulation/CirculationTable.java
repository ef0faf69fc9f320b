package org.landfall.reports.circulation;

import java.util.List;
import org.landfall.model.circulation.Circulation;
import org.landfall.model.circulation.PlaceShares;
import org.landfall.model.circulation.RadarReplay;
import org.landfall.model.circulation.Rise;
import org.landfall.model.series.Days;
import org.landfall.reports.table.Table;

/** The tables that need no watch. */
public enum CirculationTable {
    VARIANTS,
    RADAR;

    public Table of(Circulation circulation) {
        return this == VARIANTS ? shares(circulation.places()) : radar(circulation.radar());
    }

    public static Table shares(List<PlaceShares> places) {
        return Table.of(
                "location,variant,date,share,lower_95,upper_95",
                () -> places.stream()
                        .flatMap(place -> place.shares().entrySet().stream().flatMap(variant -> {
                            var share = variant.getValue();
                            return share.value().days().stream()
                                    .mapToObj(day -> Table.row(
                                            place.location(),
                                            variant.getKey(),
                                            Days.date(day),
                                            share.value().on(day),
                                            share.lower().on(day),
                                            share.upper().on(day)));
                        })));
    }

    public static Table radar(List<Rise> radar) {
        return Table.of(
                "variant,state,growth_per_day,lower_95,upper_95,share,locations,sequences",
                () -> radar.stream()
                        .map(rise -> Table.row(
                                rise.variant(),
                                rise.state(),
                                rise.growth(),
                                rise.lower(),
                                rise.upper(),
                                rise.share(),
                                rise.locations(),
                                rise.sequences())));
    }

    public static Table replay(RadarReplay replay) {
        return Table.of(
                "variant,flagged_on,known_share,later_share,went_on_rising,common_on,lead_days",
                () -> replay.outcomes().stream()
                        .map(each -> Table.row(
                                each.variant(),
                                each.flagged(),
                                each.knownShare(),
                                each.laterShare(),
                                each.wentOnRising().orElse(null),
                                each.common(),
                                each.leadDays().orElse(null))));
    }
}
