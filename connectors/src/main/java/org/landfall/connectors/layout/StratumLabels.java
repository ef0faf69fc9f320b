package org.landfall.connectors.layout;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the label of a stratum says of the others. */
final class StratumLabels {
    /** Whole labels only, since All Nippon Airways and Total Linhas Aéreas are carriers like any other. */
    private static final Pattern TOTAL = Pattern.compile(
            "(?i)(grand |sub-? ?)?(totals?|all)([ _-](ages?|age.groups|sexes|genders|persons|carriers|airlines|airports|classes|modes|regions|provinces|states|counties|districts|areas|hospitals|national|country))?"
                    + "|.* total|alle|both( sexes)?|overall|persons|national|nationwide|statewide|gesamt|insgesamt|bundesgebiet|totaal|tous|ensemble|0+ ?\\+");

    private static final Pattern AGES = Pattern.compile(
            "(?i)\\D{0,4}?(?:(\\d+)\\s*(?:-|–|_|to)\\s*\\D?(\\d+)|(\\d+)\\s*(?:\\+|plus|and over)|(?:<|under )\\s*(\\d+)).*");
    private static final int OLDEST = 200;

    private StratumLabels() {}

    static boolean isTotal(String label) {
        return TOTAL.matcher(label).matches();
    }

    /** Whether one age group lies within another, as 65+ does within 18+. */
    static boolean isWithin(String label, String wider) {
        var inner = ages(label);
        var outer = ages(wider);
        return inner.isPresent()
                && outer.isPresent()
                && !inner.equals(outer)
                && outer.get().first <= inner.get().first
                && inner.get().last <= outer.get().last;
    }

    private record Ages(double first, double last) {}

    private static Optional<Ages> ages(String label) {
        var ages = AGES.matcher(label.toLowerCase(Locale.ROOT)
                .replaceFirst("^adults?$", "18+")
                .replaceFirst("^(child|children|pa?ediatric)$", "0-17")
                .replaceFirst("^(y_ge|>=|≥) ?(\\d+)", "$2+")
                .replaceFirst("^y_lt", "<")
                .replace("_plus", "+"));
        if (!ages.matches()) {
            return Optional.empty();
        } else if (ages.group(1) != null) {
            return Optional.of(new Ages(Double.parseDouble(ages.group(1)), Double.parseDouble(ages.group(2))));
        }
        return Optional.of(
                ages.group(3) != null
                        ? new Ages(Double.parseDouble(ages.group(3)), OLDEST)
                        : new Ages(0, Double.parseDouble(ages.group(4)) - 1));
    }
}
