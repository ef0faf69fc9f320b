package org.landfall.schemas.place;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.landfall.model.BadInputException;
import org.landfall.model.place.Country;

/** Locations as people write them. */
public final class Places {
    private static final Pattern REGION = Pattern.compile("[A-Z]{2}-[A-Z0-9]{1,3}");
    private static final Pattern AGGREGATE = Pattern.compile(
            "world|global|international|(grand|sub)?totals?|sum|all(countries)?|other|unknown"
                    + "|eu|eea|eueea|europeanunion.*|e[ua][0-9]+|europe|africa|asia|oceania|americas|(north|south)america|.*income(countries)?|owid.*");

    private Places() {}

    /** Loaded only if a name has to be looked up, since reading Java's locale data is slow. */
    private static final class Names {
        static final Map<String, String> CODES = load();

        private static Map<String, String> load() {
            var codes = new HashMap<String, String>();
            for (var code : Locale.getISOCountries()) {
                Stream.of(code, new Locale.Builder().setRegion(code).build().getISO3Country(), Country.nameOf(code))
                        .forEach(spelling -> codes.put(folded(spelling), code));
            }
            try (var lines = new BufferedReader(new InputStreamReader(
                    requireNonNull(Places.class.getResourceAsStream("place-names.txt")), UTF_8))) {
                lines.lines()
                        .filter(line -> !line.startsWith("#"))
                        .map(line -> line.split(" ", 2))
                        .forEach(line -> Stream.of(line[1].split("\\|"))
                                .forEach(spelling -> codes.put(folded(spelling), line[0])));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return codes;
        }
    }

    /** The code for a code or an English name, in any case. Empty for an aggregate, such as "World". */
    public static Optional<String> code(String text) {
        var upper = text.toUpperCase(Locale.ROOT);
        if (isAssigned(upper)) {
            return Optional.of(upper);
        }
        var folded = folded(text);
        var code = Names.CODES.get(folded);
        if (code != null) {
            return Optional.of(code);
        } else if (AGGREGATE.matcher(folded).matches()) {
            return Optional.empty();
        } else if (upper.matches("[A-Z]{2}") || REGION.matcher(upper).matches()) {
            return Optional.of(upper.replaceFirst("^UK-", "GB-"));
        }
        throw new BadInputException(BadInputException.quoted(text)
                + " is not a known place; use a country's English name, or an ISO 3166 code such as GB, GBR or ES-MD");
    }

    /** The code for a place where an aggregate will not do. */
    public static String single(String text) {
        return code(text)
                .orElseThrow(() ->
                        new BadInputException(BadInputException.quoted(text) + " is a group of places; name one"));
    }

    /** Whether ISO has given out a code, or the first part of a region's. Kosovo's XK counts too. */
    public static boolean isAssigned(String code) {
        var country = code.length() > 2 && REGION.matcher(code).matches() ? code.substring(0, 2) : code;
        return country.equals("XK")
                || Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2).contains(country);
    }

    private static String folded(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replace("&", " and ")
                .replaceAll("\\bst\\.? ", "saint ")
                .replaceAll("\\bthe\\b|[^\\p{L}\\p{N}]", "");
    }
}
