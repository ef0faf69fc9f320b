package org.landfall.model.circulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.landfall.model.Given;
import org.landfall.model.fact.Value;
import org.landfall.model.lineage.Nomenclature;
import org.landfall.model.watch.Watch;

class RadarTest {
    private static final List<String> PLACES = List.of("AT", "BE", "CH", "DE", "DK", "ES", "FR", "GB");

    /** Weeks of 300 sequences, each of which is the new variant by the chance that holds on its day. */
    private static void sample(
            Given given, String place, int firstWeek, int lastWeek, IntToDoubleFunction logOdds, Random random) {
        for (int day = 7 * firstWeek; day <= 7 * lastWeek; day += 7) {
            double share = 1 / (1 + Math.exp(-logOdds.applyAsDouble(day)));
            long found = random.doubles(300).filter(draw -> draw < share).count();
            given.sequences(place, "New", day, day + 6, Value.count((double) found, 300.0));
        }
    }

    private static Rise judged(Given given) {
        return Radar.of(Circulation.current(MixtureTest.tallies(given), Nomenclature.NONE))
                .get(0);
    }

    private static Rise everywhere(IntToDoubleFunction logOdds, long seed) {
        var given = new Given();
        var random = new Random(seed);
        PLACES.forEach(place -> sample(given, place, 0, 9, logOdds, random));
        return judged(given);
    }

    private static Rise rise(Rise.State state, double growth) {
        return new Rise("New", state, growth, growth - 0.03, growth + 0.03, 0.02, 3, 50);
    }

    @Test
    void aRiseInSeveralPlacesIsFlaggedWhileItIsRare() {
        var rise = everywhere(day -> -9 + 0.08 * day, 1);

        assertThat(rise.state()).isEqualTo(Rise.State.RISING);
        assertThat(rise.share()).isLessThan(0.03);
        assertThat(0.08).isBetween(rise.lower(), rise.upper());
    }

    @Property(seed = "16", tries = 30)
    void aSteadyShareIsNotFlagged(@ForAll long seed) {
        assertThat(everywhere(day -> -4, seed).state()).isNotEqualTo(Rise.State.RISING);
    }

    @Test
    void placesThatStartToReportAreNoRise() {
        var given = new Given();
        var random = new Random(2);
        PLACES.subList(0, 4).forEach(place -> sample(given, place, 0, 9, day -> -5, random));
        PLACES.subList(4, 8).forEach(place -> sample(given, place, 6, 9, day -> -1, random));

        assertThat(judged(given).state()).isEqualTo(Rise.State.UNCLEAR);
    }

    @Test
    void aRiseInOnePlaceIsNoFlag() {
        var given = new Given();
        var random = new Random(3);
        PLACES.forEach(place -> sample(given, place, 0, 9, day -> place.equals("DK") ? -7 + 0.1 * day : -30, random));

        assertThat(judged(given).state()).isEqualTo(Rise.State.LOCAL);
    }

    @Test
    void aLineageThatHasJustAppearedIsShrunk() {
        var rise = everywhere(day -> day < 63 ? -30 : -5, 4);

        assertThat(rise.growth()).as("the likeliest growth is endless").isBetween(0.02, 0.25);
    }

    @Test
    void aFlagStandsThroughDoubtUntilGrowthEnds() {
        var flags = new HashMap<String, Flag>();
        var history = new ArrayList<String>();
        for (var rise : List.of(
                rise(Rise.State.RISING, 0.05),
                rise(Rise.State.UNCLEAR, 0.01),
                rise(Rise.State.RISING, 0.04),
                rise(Rise.State.UNCLEAR, -0.01),
                rise(Rise.State.UNCLEAR, 0.01))) {
            for (var flag : Flag.changes(flags, List.of(rise), List.of())) {
                flags.put(flag.variant(), flag);
                history.add(flag.sequence() + " " + flag.isRaised());
            }
        }

        assertThat(history).containsExactly("1 true", "2 false");
    }

    @Test
    void aWatchedVariantRaisesNoFlag() {
        assertThat(Flag.changes(Map.of(), List.of(rise(Rise.State.RISING, 0.05)), List.of(Watch.of("w", "new"))))
                .isEmpty();
    }
}
