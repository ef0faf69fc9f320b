package org.landfall.model.restriction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.landfall.model.Given;
import org.landfall.model.alert.Trigger;
import org.landfall.model.estimate.Estimator;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.model.series.Logit;

class AppraisalTest {
    private static final double GROWTH = 0.1;
    private static final Trigger.Measure[] MEASURES = {
        Trigger.Measure.RISK, Trigger.Measure.PRESENCE, Trigger.Measure.SHARE
    };

    /** In GB the variant grows steadily, and is still far from taking over when it reaches ES, a much smaller country. */
    private static Given steadyRise() {
        var given = new Given().population("GB", 6e7).population("ES", 1e7).population("FR", 1e7);
        for (int day = -40; day <= 150; day++) {
            given.admissions("GB", day, day, 3000)
                    .sequences("GB", "V", day, day, Value.proportion(Logit.toShare(GROWTH * (day - 140)), 1e8));
        }
        return given.travellers("GB", "ES", -40, 150, 5000);
    }

    private static Appraisal appraise(Given given, List<String> to, int since, double cut) {
        return appraise(
                given,
                new Inquiry(new Restriction(List.of("GB"), to, Given.START.plusDays(since), cut), 150, null, null));
    }

    private static Appraisal appraise(Given given, Inquiry inquiry) {
        return Estimator.appraise(Given.watch(), Evidence.of(Given.watch(), given.locations()), inquiry);
    }

    private static Gain inSpain(Appraisal appraisal, Trigger.Measure measure) {
        return appraisal.gains().stream()
                .filter(gain -> gain.location().equals("ES") && gain.measure() == measure)
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.75, 0.9})
    void underSteadyGrowthACutFromTheStartGainsWhatTheorySays(double cut) {
        var appraisal = appraise(steadyRise(), List.of(), 0, cut);
        double theory = -Math.log(1 - cut) / GROWTH;

        for (var measure : MEASURES) {
            var gain = inSpain(appraisal, measure);

            assertThat(gain.days()).as("%s", measure).isCloseTo(theory, withinPercentage(5));
            assertThat(gain.days()).isBetween(gain.lower(), gain.upper());
        }
    }

    @Test
    void aCutOfNothingGainsNothingAndTheDatesAreTheWatchsOwn() {
        var given = steadyRise();
        var estimate = given.estimate(Given.watch("horizon_days", 120));

        var appraisal = appraise(given, List.of(), 0, 0);

        assertThat(appraisal.gains())
                .filteredOn(gain -> gain.without() != null)
                .hasSizeGreaterThan(3)
                .allSatisfy(gain -> {
                    assertThat(gain.with()).isEqualTo(gain.without());
                    assertThat(List.of(gain.days(), gain.lower(), gain.upper())).containsOnly(0.0);
                });
        assertThat(Stream.of(MEASURES)
                        .map(measure -> inSpain(appraisal, measure).without()))
                .containsExactlyElementsOf(Stream.of(
                                estimate.risks().get(0).probability(),
                                estimate.presence().get(0).probability(),
                                estimate.shares().get(0).share())
                        .map(curve ->
                                Days.date(curve.value().firstDayAtLeast(0.5).orElseThrow()))
                        .toList());
    }

    @Test
    void aClosedRouteKeepsItOutUnlessThereIsAWayRound() {
        var roundByFrance = steadyRise()
                .travellers("GB", "FR", -40, 150, 5000)
                .travellers("FR", "ES", -40, 150, 5000)
                .travellers("ES", "FR", -40, 150, 5000);

        var sealed = inSpain(appraise(steadyRise(), List.of("ES"), -400, 1), Trigger.Measure.PRESENCE);
        var leaky = inSpain(appraise(roundByFrance, List.of("ES"), -400, 1), Trigger.Measure.PRESENCE);
        var allClosed = inSpain(appraise(roundByFrance, List.of(), -400, 1), Trigger.Measure.PRESENCE);

        assertThat(sealed.with()).isNull();
        assertThat(sealed.lower()).isGreaterThan(100);
        assertThat(leaky.days()).isBetween(10.0, 60.0);
        assertThat(allClosed.days()).isGreaterThan(leaky.days() + 50);
    }

    @Test
    void aPlacesOwnSequencesDoNotCancelTheEffect() {
        var given = steadyRise();
        for (int day = 0; day < 150; day += 7) {
            given.sequences(
                    "ES",
                    "V",
                    day,
                    day + 6,
                    Value.count((double) Math.round(2000 * Logit.toShare(GROWTH * (day - 155))), 2000.0));
        }

        var appraisal = appraise(given, List.of(), 0, 0.75);

        for (var measure : MEASURES) {
            assertThat(inSpain(appraisal, measure).days())
                    .as("%s", measure)
                    .isCloseTo(Math.log(4) / GROWTH, withinPercentage(5));
        }
    }

    @Test
    void aLateMeasureCannotUndoAnArrivalAndGainsLessOnTheShare() {
        var early = appraise(steadyRise(), List.of(), 0, 0.9);
        var late = appraise(steadyRise(), List.of(), 140, 0.9);

        assertThat(inSpain(early, Trigger.Measure.PRESENCE).presentBefore()).isLessThan(0.1);
        assertThat(inSpain(late, Trigger.Measure.PRESENCE).presentBefore()).isGreaterThan(0.9);
        assertThat(inSpain(late, Trigger.Measure.PRESENCE).days()).isZero();
        assertThat(inSpain(late, Trigger.Measure.SHARE).days())
                .isPositive()
                .isLessThan(inSpain(early, Trigger.Measure.SHARE).days() / 4);
    }

    @Property(tries = 10, seed = "26")
    void aLargerCutOrAnEarlierOneNeverGainsLess(
            @ForAll @IntRange(min = -20, max = 160) int since, @ForAll @IntRange(max = 100) int percent) {
        var appraisal = appraise(steadyRise(), List.of(), since, percent / 100.0);

        assertThat(appraisal.byCut())
                .hasSize(3)
                .allSatisfy(sweep -> assertThat(sweep.points())
                        .map(point -> Math.rint(1e3 * point.inPlace()))
                        .isSorted());
        assertThat(appraisal.byDate())
                .hasSize(3)
                .allSatisfy(sweep -> assertThat(sweep.points())
                        .map(point -> Math.rint(-1e3 * point.inPlace()) + 0.0)
                        .isSorted());
    }

    @Test
    void visitorsWhoStayBrieflyBringLessThanResidents() {
        var given = steadyRise().travellers("GB", "FR", -40, 150, 15_000);
        var restriction = new Restriction(List.of("GB"), List.of(), Given.START, 0.5);

        var plain = appraise(given, new Inquiry(restriction, 0, null, null));
        var brief = appraise(given, new Inquiry(restriction, 0, null, 4.0))
                .exports()
                .get(0);

        assertThat(plain.place()).isEqualTo("FR");
        assertThat(plain.exports().get(1).total())
                .isCloseTo(3 * plain.exports().get(0).total(), withinPercentage(1e-6));
        assertThat(brief.residents()).isCloseTo(plain.exports().get(0).total() / 2, withinPercentage(1e-6));
        // An infection is spent travelling for 5 days with symptoms and 11 without, so 8 on average.
        assertThat(brief.visitors()).isCloseTo(brief.residents() * 4 / 8, withinPercentage(1e-6));
    }

    @Test
    void aMeasureCoversRegionsButNotTravelWithinItsOwnSide() {
        var ban = new Restriction(List.of("ZA", "BW"), List.of(), Given.START, 1);
        var testing = new Restriction(List.of(), List.of("US"), Given.START, Restriction.wholeCut(null, 1.0, null));

        assertThat(List.of(ban.covers("ZA-GP", "GB"), testing.covers("FR", "US-CA")))
                .containsOnly(true);
        assertThat(List.of(
                        ban.covers("ZA", "BW"),
                        ban.covers("GB", "ZA"),
                        testing.covers("US", "US-CA"),
                        testing.covers("FR", "GB")))
                .containsOnly(false);
        assertThat(testing.cut()).isEqualTo(0.85);
    }
}
