package org.landfall.model.circulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.landfall.model.Given;
import org.landfall.model.fact.Value;
import org.landfall.model.growth.Sample;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.lineage.Scheme;

class MixtureTest {
    private static final Nomenclature KEY =
            Nomenclature.NONE.with(Scheme.PANGO, Map.of("BA", "B.1.1.529", "BF", "B.1.1.529.5.2.1"));

    private static Given week(Given given, String location, Map<String, Integer> counts) {
        counts.forEach((name, count) -> given.sequences(location, name, 0, 6, Value.count(count)));
        return given;
    }

    static List<Tally> tallies(Given given) {
        return given.locations()
                .flatMap(location -> Tally.of(location).stream())
                .toList();
    }

    @Test
    void whatATotalLeavesOverIsOther() {
        var given = new Given()
                .sequences("GB", "Alpha", 0, 6, Value.count(3, 10.0))
                .sequences("GB", "ALPHA", 7, 13, Value.proportion(0.5, 40.0));

        var mixture = Mixture.of(tallies(given), Nomenclature.NONE);

        assertThat(mixture.variants()).containsExactly("ALPHA", "other");
        assertThat(mixture.samples().get("GB"))
                .extracting(Sample::counts)
                .containsExactly(List.of(3.0, 7.0), List.of(20.0, 20.0));
    }

    @Test
    void rareLineagesJoinTheirNearestAncestorWithEnough() {
        var given = week(new Given(), "GB", Map.of("BA.2", 100, "BF.7", 6, "BA.5.2.1", 3, "BA.5.2", 2, "XZ", 1));

        var mixture = Mixture.of(tallies(given), KEY);

        assertThat(mixture.variants()).containsExactly("BA.2", "BA.5.2", "other");
        assertThat(mixture.samples().get("GB").get(0).counts()).containsExactly(100.0, 11.0, 1.0);
    }

    @Test
    void aSmallLineageThatSurgesIsNotCrowdedOut() {
        var given = new Given();
        for (int week = 0; week < 12; week++) {
            for (int large = 1; large <= 50; large++) {
                given.sequences("GB", "BA.2." + large, 7 * week, 7 * week + 6, Value.count(50 + large));
            }
            given.sequences("GB", "BF.7", 7 * week, 7 * week + 6, Value.count((1 << week) / 64.0));
        }

        assertThat(Mixture.of(tallies(given), KEY).variants()).contains("BF.7").doesNotContain("BA.2.1");
    }

    @Property(seed = "15", tries = 20)
    void mergingLosesNoSequenceAndLeavesFewGroups(@ForAll long seed) {
        var random = new Random(seed);
        var counts = new HashMap<String, Integer>();
        while (counts.size() < 300) {
            counts.put(
                    random.ints(1 + random.nextInt(3), 1, 9)
                            .mapToObj(Integer::toString)
                            .collect(Collectors.joining(".", random.nextBoolean() ? "BA." : "BF.", "")),
                    1 + random.nextInt(40));
        }

        var mixture = Mixture.of(tallies(week(new Given(), "GB", counts)), KEY);

        assertThat(mixture.variants()).hasSizeBetween(2, 31);
        assertThat(mixture.samples().get("GB").get(0).size())
                .isEqualTo(counts.values().stream().mapToDouble(count -> count).sum());
    }

    @Test
    void twoSchemesAreNeverRivals() {
        var given = week(new Given(), "GB", Map.of("BA.2", 60, "BA.5", 40, "21L", 60, "22B", 40));
        week(given, "FR", Map.of("BA.2", 10, "BA.5", 30));

        var mixture = Mixture.of(tallies(given), Nomenclature.NONE);

        assertThat(mixture.variants()).containsExactly("BA.2", "BA.5");
        assertThat(mixture.samples().get("GB").get(0).counts()).containsExactly(60.0, 40.0);
        assertThat(Circulation.notesOn(mixture)).singleElement().asString().contains("Pango lineages");
    }
}
