package org.landfall.connectors.layout;

import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.landfall.connectors.table.Header;

/** Makes out the columns that go by no known name, from the words in theirs, such as {@code Covid_new_hospitalizations_last_7days}. */
final class LongNames {
    private static final Pattern HOSPITAL =
            Pattern.compile(".*\\b(admissions?|admitted|admits|hospitali[sz]ations?)\\b.*");
    private static final Pattern NEW = Pattern.compile(".*\\b(admissions?|admitted|admits|new|incident)\\b.*");
    private static final Pattern CUMULATIVE = Pattern.compile(".*\\b(cum|cumul|cumulative|cumulated|to date)\\b.*");

    /** Rates, averages, other illnesses, parts of the patients, and anything that is not a count of them. */
    private static final Pattern SOMETHING_ELSE = Pattern.compile(
            ".*\\b(icu|intensive|rate|per|pct|percent|million|avg|average|mean|smoothed|occupancy|current|currently|beds|adults?|pediatric|child|children|aged?|suspected|flu|influenza|rsv|change|lower|upper|date|week|reporting|coverage)\\b.*");

    private static final Pattern WINDOW = Pattern.compile(".*\\b(7|14|28) (d|day|days|t|tage)\\b.*");

    private LongNames() {}

    static OptionalInt find(Column column, Header header) {
        return switch (column) {
            case WEEK_START ->
                matching(header, name -> name.matches(".* week start( date)?")).findFirst();
            case WEEK_END ->
                matching(header, name -> name.matches(".* week end(ing)?( date)?"))
                        .findFirst();
            case ADMISSIONS -> admissions(header);
            case CASES ->
                matching(header, name -> name.matches("(cum|cumulative) (confirmed )?cases|cases cumulative"))
                        .findFirst();
            case TOTAL_COUNT ->
                matching(
                                header,
                                name -> name.matches(
                                        "(total|all|n|number)( number)?( of)? (sequenced|sequences|samples|specimens|genomes|variants)( sequenced)?|overall|grand total"))
                        .findFirst();
            default -> OptionalInt.empty();
        };
    }

    /** Whether a column's name leaves it open that it holds the beds in use. */
    static boolean mayBeOccupancy(Header header, int column) {
        return HOSPITAL.matcher(name(header, column)).matches()
                && !NEW.matcher(name(header, column)).matches()
                && !isCumulative(header, column);
    }

    static boolean isCumulative(Header header, int column) {
        return CUMULATIVE.matcher(name(header, column)).matches();
    }

    static boolean isPercent(Header header, int column) {
        return header.names().get(column).contains("%")
                || name(header, column).matches(".*\\b(percent|percentage|pct|perc|per cent)\\b.*");
    }

    /** The days that each figure is a sum over, if its name says. */
    static OptionalInt window(Header header, int column) {
        var window = WINDOW.matcher(name(header, column));
        return window.matches() && !name(header, column).matches(".*\\b(avg|average|mean|ma)\\b.*")
                ? OptionalInt.of(Integer.parseInt(window.group(1)))
                : OptionalInt.empty();
    }

    static boolean isWeekly(Header header, int column) {
        return header.words(column).contains("weekly");
    }

    /** New ones before running totals, short windows before long, and a bare "hospitalisations" last. A tie is no answer. */
    private static OptionalInt admissions(Header header) {
        var ranked = matching(
                        header,
                        name -> HOSPITAL.matcher(name).matches()
                                && !SOMETHING_ELSE.matcher(name).matches()
                                && (NEW.matcher(name).matches()
                                        || CUMULATIVE.matcher(name).matches()
                                        || name.matches("hospitali.ations")))
                .boxed()
                .collect(Collectors.groupingBy(
                        index -> mayBeOccupancy(header, index)
                                ? 200
                                : isCumulative(header, index)
                                        ? 100
                                        : window(header, index).orElse(0),
                        TreeMap::new,
                        Collectors.toList()));
        return ranked.isEmpty() || ranked.firstEntry().getValue().size() > 1
                ? OptionalInt.empty()
                : OptionalInt.of(ranked.firstEntry().getValue().get(0));
    }

    private static IntStream matching(Header header, Predicate<String> test) {
        return header.columns().filter(index -> test.test(name(header, index)));
    }

    private static String name(Header header, int column) {
        return String.join(" ", header.words(column));
    }
}
