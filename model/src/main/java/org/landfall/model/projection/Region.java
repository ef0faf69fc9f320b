package org.landfall.model.projection;

import java.util.List;
import org.landfall.model.series.DailySeries;

/**
 * A place with all that a projection needs of it.
 *
 * @param measures one for each fitted day
 * @param dailyCases the mean of the week before the start
 * @param earlierInfections those that the deaths and cases reported before the start imply
 */
public record Region(
        String location,
        Hemisphere hemisphere,
        Schedule schedule,
        Demography demography,
        List<Measures> measures,
        DailySeries importations,
        double dailyCases,
        double earlierInfections,
        DailySeries deaths,
        List<Observed> shares) {

    Measures measuresOn(int day, Scenario scenario) {
        return day <= schedule.fitUntil()
                ? measures.get(day - schedule.start())
                : scenario.on(day, measures.get(measures.size() - 1));
    }

    /** A week with a day missing is unknown. Corrections can make a day negative, but not a week. */
    List<Observed> weeklyDeaths(int longestDelay) {
        return schedule.weeksOfDeaths(longestDelay).stream()
                .map(week -> new Observed(
                        week, Math.max(0, week.stream().mapToDouble(deaths::on).sum())))
                .toList();
    }
}
