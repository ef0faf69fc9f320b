package org.landfall.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Locale;
import java.util.stream.Collectors;

/** How constants and lists are written for users. */
public final class Words {
    private static final int LONGEST_LIST = 12;

    private Words() {}

    /** {@code SEATS_SCALED} is written {@code seats-scaled}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The constant that is written so, in any case. */
    public static <E extends Enum<E>> E parse(Class<E> type, Object text) {
        var choices = EnumSet.allOf(type);
        return choices.stream()
                .filter(choice -> of(choice).equalsIgnoreCase(text.toString().replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> new BadInputException(BadInputException.quoted(text) + " is not known; use one of "
                        + list(choices.stream().map(Words::of).toList())));
    }

    /** The first few items, and how many more there are. */
    public static String list(Collection<String> items) {
        var shown = items.stream().limit(LONGEST_LIST).collect(Collectors.joining(", "));
        return items.size() <= LONGEST_LIST ? shown : shown + " and " + (items.size() - LONGEST_LIST) + " more";
    }

    /** A number without a needless ".0" or exponent. */
    public static String number(double value) {
        return Double.isFinite(value) && Math.abs(value) < 1e18
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** To two significant digits. */
    public static String roughly(double value) {
        return new BigDecimal(value, new MathContext(2)).stripTrailingZeros().toPlainString();
    }

    /** "1 watch", "2,000 facts". */
    public static String count(long count, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
    }

    /** A whole percentage that never rounds to impossible or to certain. */
    public static String percent(double fraction) {
        if (fraction > 0.99) {
            return ">99%";
        }
        return fraction < 0.01 ? "<1%" : Math.round(100 * fraction) + "%";
    }

    public static boolean flag(Object given) {
        return switch (given.toString().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> true;
            case "false", "no", "0" -> false;
            default ->
                throw new BadInputException(BadInputException.quoted(given) + " is not allowed; give true or false");
        };
    }
}
