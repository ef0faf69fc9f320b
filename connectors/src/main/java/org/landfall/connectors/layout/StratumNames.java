package org.landfall.connectors.layout;

import java.util.Set;
import org.landfall.connectors.table.Header;

/** The names of columns whose rows are known to be parts of one figure, such as provinces, ages and carriers. */
final class StratumNames {
    private static final Set<String> SUBDIVISIONS = words(
            "province provincie provincia prov state division county district bundesland canton department departement prefecture");

    private static final Set<String> OTHERS = words(
            "region area municipality city landkreis nuts hospital facility trust site lab laboratory"
                    + " age agegroup ageband agegrp altersgruppe sex gender geschlecht ethnicity race"
                    + " carrier airline operator airport iata aircraft class cabin mode port flight purpose nationality");

    /** Any other word, as in "hospital_beds", may make the column a figure. */
    private static final Set<String> QUALIFIERS = words(
            "name id code group band range type category origin dest destination unique new entity config seq market health nhs of number 1 2 3");

    private StratumNames() {}

    static boolean isStratum(Header header, int column) {
        var words = header.words(column);
        return words.stream().anyMatch(StratumNames::isPart)
                && words.stream().allMatch(word -> isPart(word) || QUALIFIERS.contains(word));
    }

    static boolean isSubdivision(Header header, int column) {
        return isStratum(header, column) && header.words(column).stream().anyMatch(SUBDIVISIONS::contains);
    }

    static boolean isAge(Header header, int column) {
        return header.words(column).stream().anyMatch(word -> word.startsWith("age") || word.equals("altersgruppe"));
    }

    private static boolean isPart(String word) {
        return SUBDIVISIONS.contains(word) || OTHERS.contains(word);
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" "));
    }
}
