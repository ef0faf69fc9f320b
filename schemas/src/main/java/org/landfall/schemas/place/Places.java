package org.landfall.schemas.place;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.landfall.model.BadInputException;
import org.landfall.model.place.Country;

/** Locations as people write them. */
public final class Places {
    private static final Pattern REGION = Pattern.compile("[A-Z]{2}-[A-Z0-9]{1,3}");
    private static final Pattern AGGREGATE = Pattern.compile(
            "world|global|international|(grand|sub)?totals?|sum|all(countries)?|other|unknown"
                    + "|eu|eea|eueea|europeanunion.*|e[ua][0-9]+|europe|africa|asia|oceania|americas|(north|south)america|.*income(countries)?|owid(?!eng|nir|sct|wls|kos).*"
                    // WHO's codes for ships, and the World Bank's for its groups.
                    + "|xx[a-z]|internationalc.*|afe|afw|arb|ceb|css|eap|ear|eas|eca|ecs|emu|euu|fcs|hic|hpc|ibd|ibt|ida|idb|idx|inx|lac|lcn|ldc|lic|lmc|lmy|lte|mea|mic|mna|nac|oed|oss|pre|pss|pst|sas|ssa|ssf|sst|tea|tec|tla|tmn|tsa|tss|umc|wld"
                    + "|arabworld|euroarea|southasia|.*(smallstates|demographicdividend|members|hipc|unclassification|situations)|i(da|brd).*|notclassified|africa(eastern|western).*|(eastasia|europeand|latinamerica|middleeast|subsaharan|centraleuropeand).*");

    private Places() {}

    /** Loaded only if a name has to be looked up, since reading Java's locale data is slow. */
    private static final class Names {
        static final PlaceNames COUNTRIES = load();

        private static PlaceNames load() {
            var names = new PlaceNames();
            PlaceNames.read("place-names.txt", names::add);
            for (var code : Locale.getISOCountries()) {
                Stream.of(code, new Locale.Builder().setRegion(code).build().getISO3Country())
                        .forEach(spelling -> names.addCode(spelling, code));
                names.add(Country.nameOf(code), code);
            }
            PlaceNames.read("iso-names.txt", (name, code) -> {
                if (code.length() == 2) {
                    names.add(name, code);
                }
            });
            return names;
        }
    }

    /** The code for a code or an English name, in any case. Empty for an aggregate, such as "World". */
    public static Optional<String> code(String text) {
        var known = find(text);
        var upper = text.toUpperCase(Locale.ROOT);
        if (known.isPresent() || isGroup(text)) {
            return known;
        } else if (upper.matches("[A-Z]{2}") || REGION.matcher(upper).matches()) {
            return Optional.of(upper.replaceFirst("^UK-", "GB-"));
        }
        throw new BadInputException(
                BadInputException.quoted(text)
                        + " is not a known place; use a country's English name, or an ISO 3166 code such as GB, GBR or ES-MD; for a country's states or regions, pass --country");
    }

    /** Empty unless it is a country, or the code of a region in one. */
    public static Optional<String> find(String text) {
        var upper = text.toUpperCase(Locale.ROOT);
        if (isAssigned(upper)) {
            return Optional.of(upper);
        }
        // A remark in brackets seldom changes the country that is meant, but "Georgia (US)" is none.
        var bare = text.replaceFirst("\\s*[(\\[][^()\\[\\]]*[)\\]]$", "");
        return isGroup(text)
                ? Optional.empty()
                : Names.COUNTRIES
                        .find(text)
                        .or(() -> Names.COUNTRIES
                                .find(bare)
                                .filter(code -> !Set.of("GE", "CG", "CN").contains(code)
                                        || text.matches("(?i).*(country|mainland).*")));
    }

    /** Whether it names a total, or a group of countries. */
    public static boolean isGroup(String text) {
        return AGGREGATE.matcher(PlaceNames.folded(text)).matches();
    }

    /** The code for a place where an aggregate will not do. */
    public static String single(String text) {
        return code(text)
                .orElseThrow(() ->
                        new BadInputException(BadInputException.quoted(text) + " is a group of places; name one"));
    }

    /** The codes for a list of such places. It is empty for the one word "any". */
    public static List<String> several(List<String> texts) {
        return texts.size() == 1 && texts.get(0).strip().equalsIgnoreCase("any")
                ? List.of()
                : texts.stream().map(text -> single(text.strip())).toList();
    }

    /** Whether ISO has given out a code, or the first part of a region's. Kosovo's XK counts too. */
    public static boolean isAssigned(String code) {
        var country = code.length() > 2 && REGION.matcher(code).matches() ? code.substring(0, 2) : code;
        return country.equals("XK")
                || Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2).contains(country);
    }
}
