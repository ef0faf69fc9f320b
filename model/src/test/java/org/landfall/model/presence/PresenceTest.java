package org.landfall.model.presence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.model.Given.day;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.landfall.model.Given;
import org.landfall.model.alert.Alert;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.estimate.Note;
import org.landfall.model.place.Country;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Parameter;
import org.landfall.model.watch.Watch;

class PresenceTest {
    private static final Watch WORLD = Watch.of("w", "V");
    private static final Watch REPORTED_ONLY = WORLD.with(Parameter.MODELLED_TRAVEL, false);
    private static final int TODAY = day(55);

    /** The variant passes a half in Britain in its eighth week. */
    private static Given outbreak() {
        return new Given().weekly("GB", 1000, 7, 15, 29, 57, 109, 198, 332, 500);
    }

    private static PresenceCurve in(String location, Estimate estimate) {
        return estimate.only(Set.of(location)).presence().get(0);
    }

    private static double chance(String location, Estimate estimate) {
        return in(location, estimate).probability().value().on(TODAY);
    }

    @Test
    void oneCountrysSequencesAnswerForTheWorldAndSayWhatThatRestsOn() {
        var estimate = outbreak().estimate(WORLD);

        assertThat(estimate.state()).isEqualTo(Estimate.State.COMPLETE);
        assertThat(estimate.presence()).hasSizeGreaterThan(230).hasSameSizeAs(estimate.shares());
        assertThat(estimate.presence())
                .filteredOn(place -> place.confirmed() != null)
                .extracting(PresenceCurve::location)
                .containsExactly("GB");
        assertThat(chance("IE", estimate)).isGreaterThan(0.95).isLessThan(1);
        assertThat(chance("TL", estimate)).isLessThan(0.5);
        assertThat(in("IE", estimate).mainSource()).contains("GB");
        assertThat(in("IE", estimate).modelledFraction().on(TODAY)).isEqualTo(1);
        assertThat(estimate.notes())
                .extracting(Note::code)
                .contains("start-chosen", "travel-modelled", "travel-level-unknown", "infections-assumed", "no-risk");
    }

    @Test
    void aCountryThatSequencesNothingPassesTheVariantOn() {
        var estimate = outbreak()
                .travellers("GB", "FR", 0, 60, 50_000)
                .travellers("FR", "MA", 0, 60, 50_000)
                .estimate(REPORTED_ONLY);

        assertThat(chance("MA", estimate)).isGreaterThan(0.5);
        assertThat(in("MA", estimate).mainSource()).contains("FR");
        assertThat(in("MA", estimate).modelledFraction().on(TODAY)).isZero();
        assertThat(in("FR", estimate).exportedFraction()).isPositive();
    }

    @Test
    void aPlacesOwnSequencesConfirmItWhateverTravelSays() {
        var estimate = outbreak()
                .travellers("GB", "SK", 0, 60, 0)
                .weekly("SK", 300, 0, 0, 0, 0, 0, 0, 5, 7)
                .estimate(REPORTED_ONLY);

        assertThat(in("SK", estimate).confirmed()).isEqualTo(Days.date(day(48)));
        assertThat(chance("SK", estimate)).isEqualTo(1);
        assertThat(in("SK", estimate).probability().value().on(day(47))).isLessThan(1);
    }

    @Test
    void aStraySequenceConfirmsNothingAndIsNamed() {
        var estimate = outbreak()
                .travellers("GB", "SK", 0, 60, 1)
                .weekly("SK", 300, 1, 0, 0, 0, 0, 0, 0, 0)
                .estimate(REPORTED_ONLY);

        assertThat(in("SK", estimate).confirmed()).isNull();
        assertThat(chance("SK", estimate)).isLessThan(0.5);
        assertThat(estimate.notes())
                .extracting(Note::text)
                .anyMatch(text -> text.endsWith("do not confirm V: Slovakia (2021-03-01 to 2021-03-07)"));
    }

    @Test
    void theMoreSequencesWithoutItTheLessLikelyItIs() {
        var chances = DoubleStream.of(1, 500, 20_000)
                .mapToObj(size -> outbreak()
                        .travellers("GB", "IS", 0, 60, 50)
                        .weekly("IS", size, new double[8])
                        .estimate(REPORTED_ONLY))
                .map(estimate -> chance("IS", estimate))
                .toList();

        assertThat(chances).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(chances.get(0)).isGreaterThan(0.5);
        assertThat(chances.get(2)).isLessThan(0.1);
    }

    @Test
    void aRegionsSequencesConfirmItsCountryAndMakeItASource() {
        var estimate = new Given()
                .weekly("US-MA", 500, 3, 7, 15, 28, 55, 99, 166, 250)
                .weekly("US-NY", 500, new double[8])
                .estimate(WORLD);

        assertThat(in("US", estimate).confirmed())
                .isEqualTo(in("US-MA", estimate).confirmed())
                .isNotNull();
        assertThat(in("US-NY", estimate).confirmed()).isNull();
        assertThat(in("CA", estimate).mainSource()).contains("US");
    }

    @Test
    void withoutModelledTravelAPlaceThatNothingReachesHasNoAnswerRatherThanZero() {
        assertThat(outbreak().weekly("JP", 50, 0, 0).estimate(REPORTED_ONLY).presence())
                .extracting(PresenceCurve::location)
                .containsExactly("GB");
    }

    @Test
    void aShortFormWatchAlertsOnPresenceAndOnConfirmation() {
        var estimate = outbreak()
                .travellers("GB", "FR", 0, 60, 50_000)
                .travellers("GB", "NZ", 0, 60, 0)
                .estimate(REPORTED_ONLY);

        assertThat(Alert.changes(List.of(), estimate.signals(), "V"))
                .map(alert -> alert.trigger().id() + " " + alert.state())
                .containsExactly("w:FR:presence:0.5 CROSSED", "w:GB:presence:0.5 CROSSED", "w:GB:confirmed:1 CROSSED");
    }

    @Test
    void aWatchWithoutPresenceThresholdsRaisesNeither() {
        assertThat(outbreak().estimate(Given.watch("modelled_travel", true)).signals())
                .isEmpty();
    }

    @Property(seed = "13", tries = 8, shrinking = ShrinkingMode.OFF)
    void presenceNeverFallsAndNeverDisagreesWithShare(@ForAll long seed) {
        var random = new Random(seed);
        var given = outbreak();
        random.ints(12, 0, Country.ALL.size())
                .distinct()
                .mapToObj(Country.ALL::get)
                .filter(country -> !country.code().equals("GB"))
                .forEach(country -> given.weekly(
                        country.code(),
                        40,
                        random.ints(1 + random.nextInt(8), -30, 40)
                                .mapToDouble(count -> Math.max(0, count))
                                .toArray()));

        var estimate = given.estimate(WORLD);

        for (var share : estimate.shares()) {
            var presence = in(share.location(), estimate).probability().value();
            assertThat(presence.toArray()).isSorted();
            assertThat(presence.days().stream()
                            .filter(day -> !(presence.on(day)
                                            >= Math.min(
                                                    0.5,
                                                    5 * share.share().value().on(day))
                                    && presence.on(day) <= 1)))
                    .as(share.location())
                    .isEmpty();
        }
    }
}
