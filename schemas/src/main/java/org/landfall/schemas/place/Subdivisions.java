package org.landfall.schemas.place;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.landfall.model.place.Country;

/** The states, provinces and regions of countries, as ISO 3166-2 lists them. */
public final class Subdivisions {
    /** The US census's numbers for states, which the forecast hubs use. Each is followed by the state's letters. */
    private static final String FIPS =
            "01AL 02AK 04AZ 05AR 06CA 08CO 09CT 10DE 11DC 12FL 13GA 15HI 16ID 17IL 18IN 19IA 20KS 21KY 22LA 23ME 24MD 25MA 26MI 27MN 28MS 29MO 30MT 31NE 32NV 33NH 34NJ 35NM 36NY 37NC 38ND 39OH 40OK 41OR 42PA 44RI 45SC 46SD 47TN 48TX 49UT 50VT 51VA 53WA 54WV 55WI 56WY 60AS 66GU 69MP 72PR 78VI";

    private static final Map<String, PlaceNames> BY_COUNTRY = load();

    private Subdivisions() {}

    /** By its name, its whole code, or the part of that after the country's. */
    public static Optional<String> find(String country, String text) {
        return Optional.ofNullable(BY_COUNTRY.get(country)).flatMap(names -> names.find(text));
    }

    private static Map<String, PlaceNames> load() {
        var byCountry = new HashMap<String, PlaceNames>();
        PlaceNames.read("iso-names.txt", (name, code) -> {
            if (code.length() > 2) {
                var names = byCountry.computeIfAbsent(Country.codeOf(code), unused -> new PlaceNames());
                Stream.of(code.substring(3), code).forEach(spelling -> names.addCode(spelling, code));
                names.add(name, code);
            }
        });
        var states = requireNonNull(byCountry.get("US"));
        for (var state : FIPS.split(" ", -1)) {
            Stream.of(state.substring(0, 2), state.substring(0, 2).replaceFirst("^0", ""))
                    .forEach(number -> states.addCode(number, "US-" + state.substring(2)));
        }
        Stream.of("Virgin Islands", "US Virgin Islands").forEach(name -> states.add(name, "US-VI"));
        return byCountry;
    }
}
