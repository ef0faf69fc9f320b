package org.landfall.schemas.place;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlacesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Congo, Dem. Rep.           | CD
            Congo (Dem Rep)            | CD
            Congo, Rep.                | CG
            Korea, Dem. People's Rep.  | KP
            Korea, Rep.                | KR
            St. Martin (French part)   | MF
            Bahamas, The               | BS
            Turks & Caicos Is.         | TC
            Guinea                     | GN
            Equatorial Guinea          | GQ
            Dominica                   | DM
            Dominican Rep              | DO
            Niger                      | NE
            Central African Rep        | CF
            Bosnia-Herzegovina         | BA
            United Kingdom (the)       | GB
            """)
    void aSpellingIsItsOwnCountrys(String text, String code) {
        assertThat(Places.code(text)).contains(code);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Virgin Islands", "Georgia (US)", "Republic", "Madrid"})
    void whatCouldBeSeveralPlacesIsNone(String text) {
        assertThat(Places.find(text)).isEmpty();
    }

    @Test
    void everyIsoNameOfACountryIsFound() {
        PlaceNames.read(
                "iso-names.txt",
                (name, code) -> assertThat(
                                code.length() == 2 ? Places.find(name) : Subdivisions.find(code.substring(0, 2), code))
                        .as(name)
                        .contains(code));
    }

    @ParameterizedTest
    @CsvSource({
        "ES, Catalonia, ES-CT",
        "BR, Sao Paulo, BR-SP",
        "US, washington, US-WA",
        "CA, Quebec, CA-QC",
        "ZA, KwaZulu Natal, ZA-KZN",
        "DE, Nordrhein-Westfalen, DE-NW"
    })
    void aSubdivisionIsFoundWithinItsCountry(String country, String name, String code) {
        assertThat(Subdivisions.find(country, name)).contains(code);
    }
}
