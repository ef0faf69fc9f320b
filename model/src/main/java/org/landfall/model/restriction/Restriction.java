package org.landfall.model.restriction;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.landfall.model.BadInputException;
import org.landfall.model.Words;
import org.landfall.model.detection.Setting;
import org.landfall.model.fact.Limits;
import org.landfall.model.place.Country;

/**
 * A travel measure. A country stands for its regions too.
 *
 * @param from empty for everywhere but the destinations
 * @param to empty for everywhere but the origins
 * @param since its first day; it is never lifted
 * @param cut the fraction of infected travellers that it stops
 */
public record Restriction(List<String> from, List<String> to, LocalDate since, double cut) {
    public Restriction {
        from = from.stream().map(Limits::location).distinct().sorted().toList();
        to = to.stream().map(Limits::location).distinct().sorted().toList();
        Limits.date(since);
        checkedFraction("cut", cut);
    }

    /** The whole cut, when some travellers stay away, and some of the rest are tested and held back if positive. */
    public static double wholeCut(@Nullable Double cut, @Nullable Double tested, @Nullable Double sensitivity) {
        if (cut == null && tested == null) {
            throw new BadInputException("the measure has no size; give cut, tested or both, as in --cut 0.9");
        }
        double stayAway = checkedFraction("cut", cut == null ? 0 : cut);
        double caught = checkedFraction("tested", tested == null ? 0 : tested)
                * checkedFraction("sensitivity", sensitivity == null ? Setting.SENSITIVITY.fallback() : sensitivity);
        return stayAway + (1 - stayAway) * caught;
    }

    /** Whether it applies to a route. Travel within a country is cut only if both of its ends are named. */
    public boolean covers(String origin, String destination) {
        if (Country.codeOf(origin).equals(Country.codeOf(destination))) {
            return from.contains(origin) && names(to, destination);
        }
        return (from.isEmpty() ? !names(to, origin) : names(from, origin)) && protects(destination);
    }

    /** Whether a place is one of those that take the measure. */
    public boolean protects(String place) {
        return to.isEmpty() ? !names(from, place) : names(to, place);
    }

    /** Whether a place is named as one whose travellers are stopped. */
    boolean isAgainst(String place) {
        return names(from, place);
    }

    private static double checkedFraction(String name, double value) {
        if (!(value >= 0 && value <= 1)) {
            throw new BadInputException(
                    name + " cannot be " + Words.number(value) + "; give a fraction from 0 to 1, writing 90% as 0.9");
        }
        return value;
    }

    private static boolean names(List<String> places, String place) {
        return places.contains(place) || places.contains(Country.codeOf(place));
    }
}
