package org.landfall.model.projection;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.landfall.model.BadInputException;

/** Ages in whole years, both ends included. */
public record AgeGroup(int youngest, int oldest) implements Comparable<AgeGroup> {
    /** Where a group such as 80+ ends. */
    static final int OLDEST = 120;

    private static final Pattern FORM =
            Pattern.compile("(?i)(\\d{1,3})\\s*(?:(?:[-–—_]|to)\\s*(\\d{1,3})|(\\+|plus|and over))?(?:\\s*years)?");

    public static AgeGroup parse(String text) {
        var parts = FORM.matcher(text.strip());
        if (parts.matches()) {
            int youngest = Integer.parseInt(parts.group(1));
            int oldest = parts.group(3) != null
                    ? OLDEST
                    : Math.min(OLDEST, Integer.parseInt(requireNonNullElse(parts.group(2), parts.group(1))));
            if (youngest <= oldest) {
                return new AgeGroup(youngest, oldest);
            }
        }
        throw new BadInputException(BadInputException.quoted(text)
                + " is not an age group; write it like 10-19 or 80+, as text so that no spreadsheet makes it a date");
    }

    /** The narrowest of these groups, in order. They must leave no age out, from 0 up to the oldest of them. */
    static List<AgeGroup> narrowest(Collection<AgeGroup> groups, String what) {
        var narrowest = groups.stream()
                .distinct()
                .filter(group -> groups.stream().noneMatch(other -> !other.equals(group) && group.contains(other)))
                .sorted()
                .toList();
        int next = 0;
        for (var group : narrowest) {
            if (group.youngest != next) {
                throw new BadInputException(what + ": the age groups "
                        + (group.youngest > next
                                ? "leave out " + new AgeGroup(next, group.youngest - 1)
                                : "overlap at " + group)
                        + "; give every age one group");
            }
            next = group.oldest + 1;
        }
        if (next <= OLDEST) {
            throw new BadInputException(what + ": the age groups leave out " + new AgeGroup(next, OLDEST)
                    + "; end with an open group, such as 80+");
        }
        return narrowest;
    }

    boolean contains(AgeGroup other) {
        return youngest <= other.youngest && other.oldest <= oldest;
    }

    /** The fraction of this group's people who are in the other, if they are spread evenly over its years. */
    double fractionIn(AgeGroup other) {
        // Few people are more than 15 years into an open group.
        int last = oldest == OLDEST ? Math.min(OLDEST, youngest + 14) : oldest;
        return Math.max(0, Math.min(last, other.oldest) - Math.max(youngest, other.youngest) + 1)
                / (last - youngest + 1.0);
    }

    @Override
    public int compareTo(AgeGroup other) {
        return youngest != other.youngest
                ? Integer.compare(youngest, other.youngest)
                : Integer.compare(oldest, other.oldest);
    }

    @Override
    public String toString() {
        return oldest == OLDEST ? youngest + "+" : youngest + "-" + oldest;
    }
}
