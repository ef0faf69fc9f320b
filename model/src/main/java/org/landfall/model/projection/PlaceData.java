package org.landfall.model.projection;

import java.util.List;
import java.util.Map;
import org.landfall.model.series.DailySeries;

/** What is known of one place, as it was reported. Anything may be empty. */
public record PlaceData(
        String location,
        Map<AgeGroup, Double> population,
        Map<Contact, Double> contacts,
        Map<AgeGroup, Double> fatalityRatios,
        Map<Daily, DailySeries> daily,
        List<Observed> shares) {

    /** The figures that are reported day by day. Mobility is in percent change from the usual. */
    public enum Daily {
        DEATHS,
        CASES,
        WORKPLACES,
        RETAIL,
        TRANSIT,
        SCHOOL_CLOSING
    }

    DailySeries series(Daily kind) {
        return daily.getOrDefault(kind, DailySeries.from(0));
    }
}
