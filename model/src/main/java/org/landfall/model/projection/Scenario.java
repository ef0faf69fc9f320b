package org.landfall.model.projection;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landfall.model.series.Days;

/**
 * What becomes of the last measures that were seen.
 *
 * @param work what contacts at work are multiplied by
 * @param community the same for the community
 * @param schoolClosing the levels to add to the closing of schools: a negative number opens them
 * @param from the day of the change, if it is later than the day after the fit
 */
public record Scenario(
        String id,
        double work,
        double community,
        double schoolClosing,
        @Nullable LocalDate from) {
    public static final Scenario STATUS_QUO = new Scenario("status-quo", 1, 1, 0, null);

    /** The three of Gozzi et al. */
    public static final List<Scenario> PUBLISHED = List.of(
            STATUS_QUO,
            new Scenario("conservative", 1.25, 1.25, -1, null),
            new Scenario("moderate", 1.5, 1.5, -2, null));

    Measures on(int day, Measures lastSeen) {
        if (from != null && day < Days.day(from)) {
            return lastSeen;
        }
        return new Measures(
                lastSeen.work() * work,
                lastSeen.community() * community,
                Math.max(0, Math.min(Measures.ALL_SCHOOLS_CLOSED, lastSeen.schoolClosing() + schoolClosing)));
    }
}
