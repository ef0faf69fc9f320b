package org.landfall.model.share;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.landfall.model.Given.day;
import static org.landfall.model.Given.watch;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.landfall.model.Given;
import org.landfall.model.alert.Alert;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.model.series.Logit;
import org.landfall.model.watch.Watch;

class ShareNowcastTest {
    private static final double ADVANTAGE = 0.1;

    /** Britain reaches a half on day 30, and sends the same number of travellers to each of the others. */
    private static Given outbreak(String... destinations) {
        var given = sequencing(new Given().admissions("GB", -42, 69, 11_200).population("GB", 1e7), "GB", 30, 2000);
        Stream.of(destinations)
                .forEach(to -> given.travellers("GB", to, 0, 69, 100)
                        .admissions(to, -42, 69, 11_200)
                        .population(to, 1e7));
        return given;
    }

    private static Given sequencing(Given given, String location, int dominance, double perWeek) {
        IntStream.range(-3, 10)
                .forEach(week -> given.sequences(
                        location,
                        "V",
                        7 * week,
                        7 * week + 6,
                        Value.count(perWeek * Logit.toShare(ADVANTAGE * (7 * week + 3 - dominance)), perWeek)));
        return given;
    }

    private static ShareCurve share(Given given, String location) {
        return given.estimate(watch()).only(Set.of(location)).shares().get(0);
    }

    private static double on(int day, Given given, String location) {
        return share(given, location).share().value().on(day(day));
    }

    @Test
    void aWellSequencedPlaceFollowsItsSequencesAndGivesItsGrowth() {
        var france = share(sequencing(outbreak("FR"), "FR", 75, 2000), "FR");

        assertThat(france.restsOn()).isEqualTo(ShareCurve.Support.BOTH);
        assertThat(france.share().value().on(day(60))).isCloseTo(Logit.toShare(-1.5), within(0.03));
        assertThat(france.takeover().growth()).isCloseTo(ADVANTAGE, within(0.02));
        assertThat(Days.day(france.takeover().dominance())).isCloseTo(day(75), within(3));
        assertThat(france.prevalence().on(day(60)))
                .isCloseTo(france.share().value().on(day(60)) * 220, withinPercentage(1));
    }

    @Test
    void moreSequencesMoveTheEstimateFromImportationTowardsThem() {
        double seen = Logit.toShare(ADVANTAGE * 5);
        var distances = Stream.of(
                        outbreak("FR"),
                        sequencing(outbreak("FR"), "FR", 55, 0.2),
                        sequencing(outbreak("FR"), "FR", 55, 100))
                .map(given -> Math.abs(on(60, given, "FR") - seen))
                .toList();

        assertThat(distances).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(distances.get(2)).isLessThan(0.05);
    }

    @Test
    void placesThatSequenceCorrectThoseThatDoNot() {
        var informed = outbreak("FR", "ES", "IT", "PL");
        Stream.of("FR", "ES", "IT").forEach(location -> sequencing(informed, location, 60, 500));

        assertThat(on(60, outbreak("PL"), "PL")).isLessThan(0.05);
        assertThat(on(60, informed, "PL")).isBetween(0.2, 0.6);
        assertThat(share(informed, "PL").restsOn()).isEqualTo(ShareCurve.Support.IMPORTATION);
    }

    @Test
    void withoutAdmissionsThereIsAShareButNoPrevalenceAndItIsSaid() {
        var given = outbreak("FR").travellers("GB", "ES", 0, 69, 100).population("ES", 1e7);

        assertThat(on(60, given, "ES")).isCloseTo(on(60, given, "FR"), withinPercentage(0.01));
        assertThat(share(given, "ES").prevalence().on(day(60))).isNaN();
        assertThat(given.estimate(watch()).notes())
                .anyMatch(note ->
                        note.code().equals("infections-assumed") && note.text().endsWith(": Spain"));
    }

    @Test
    void aShareThresholdRaisesItsOwnAlerts() {
        var plain = watch();
        var watch = new Watch(
                "w",
                "V",
                List.of(),
                plain.origins(),
                plain.start(),
                null,
                null,
                List.of(),
                List.of(0.5),
                plain.parameters(),
                Map.of());
        var alerts = Alert.changes(
                List.of(),
                sequencing(outbreak("FR", "ES"), "FR", 76, 2000)
                        .without(fact -> fact.subject().detail().equals("ES"))
                        .estimate(watch)
                        .signals(),
                "V");

        assertThat(alerts)
                .extracting(alert -> alert.trigger().id(), Alert::state)
                .containsExactly(
                        tuple("w:FR:share:0.5", Alert.State.EXPECTED), tuple("w:GB:share:0.5", Alert.State.CROSSED));
    }

    @Test
    void firstArrivalIsAMixtureThatIsZeroUntilArrivalIsLikely() {
        var estimate = outbreak("FR").estimate(watch("share_method", "first-arrival", "transmissibility_ratio", 1.5));
        var risk = estimate.risks().get(0).probability().value();
        var share = estimate.shares().get(0).share();

        assertThat(share.lower().firstDayAtLeast(1e-300).orElseThrow())
                .isEqualTo(risk.firstDayAtLeast(0.975).orElseThrow() + 1);
        assertThat(share.upper().firstDayAtLeast(1e-300).orElseThrow())
                .isEqualTo(risk.firstDayAtLeast(0.025).orElseThrow() + 1);
    }
}
