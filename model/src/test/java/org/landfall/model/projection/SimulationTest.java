package org.landfall.model.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.landfall.model.projection.Town.START;
import static org.landfall.model.projection.Town.week;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.landfall.model.series.Days;
import org.landfall.model.series.Logit;

class SimulationTest {
    /** So many that chance and the loss of susceptibles hardly show. */
    private static final PlaceData VAST = Town.data("IS", 3e10);

    @ParameterizedTest
    @CsvSource({"3000000, 1.5, 5", "300, 20, 1000"})
    void peopleAreConservedEvenWhenThereAreTooFewToInfect(double people, double reproduction, double arrivals) {
        var region = Town.region(Town.data("IS", people), arrivals, Town.days(70, 200, 200));
        var run = new Simulation(
                new Conditions(region, Scenario.STATUS_QUO), new Parameters(reproduction, 1, 12, 5, 0.1, 0.5, 1), 1);
        region.schedule().all().stream().forEach(day -> {
            run.runThrough(day);
            for (int group = 0; group < 2; group++) {
                assertThat(run.states(group)).allMatch(count -> count >= 0);
                assertThat(run.states(group).stream().mapToLong(Long::longValue).sum())
                        .isEqualTo(region.demography().people().get(group));
            }
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 1, 1.4})
    void theGrowthRateIsThatOfTheDeterministicLimit(double reproduction) {
        var run = Town.run(
                Town.region(VAST, 0, Town.days(70, 70, 1)), new Parameters(reproduction, 1, 12, 1000, 0, 0, 1));
        double weekly = (double) run.infectionsDuring(week(5)) / run.infectionsDuring(week(4));
        assertThat(Math.log(weekly) / 7).isCloseTo(growthRate(reproduction), within(0.001));
    }

    @Test
    void theFinalSizeAndItsDeathsAreThoseOfTheDeterministicLimit() {
        double reproduction = 1.5;
        var attack = new double[] {0.5, 0.5};
        for (int i = 0; i < 2000; i++) {
            var contacts = Town.CONTACTS[i % 2];
            attack[i % 2] = 1 - Math.exp(-reproduction / 10 * (contacts[0] * attack[0] + contacts[1] * attack[1]));
        }
        var region = Town.region(Town.data("IS", 3e7), 0, Town.days(70, 600, 1));
        var run = Town.run(region, new Parameters(reproduction, 1, 12, 1, 0, 0, 1));
        // Daily steps take the rate as the chance, which infects a few more than the equation in continuous time.
        assertThat(run.states(0).get(5) / 1e7).isCloseTo(attack[0], withinPercentage(1.5));
        assertThat(run.states(1).get(5) / 2e7).isCloseTo(attack[1], withinPercentage(1.5));
        assertThat((double) run.deathsDuring(region.schedule().all()))
                .isCloseTo(1e7 * attack[0] * 0.001 + 2e7 * attack[1] * 0.02, withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.5, 0.7})
    void theVariantsOddsGrowOnlyByItsAdvantage(double advantage) {
        var run = Town.run(
                Town.region(VAST, 100_000, Town.days(70, 70, 1)), new Parameters(1.1, 1, 12, 1000, 0, advantage, 1));
        double gain = Logit.of(run.shareDuring(week(6))) - Logit.of(run.shareDuring(week(4)));
        assertThat(gain / 14).isCloseTo(growthRate(1.1 * (1 + advantage)) - growthRate(1.1), within(0.001));
    }

    @Test
    void deathsComeExactlyTheDelayLater() {
        var region = Town.region(Town.data("IS", 3e6), 0, Town.days(70, 70, 1));
        var early = Town.run(region, new Parameters(1.3, 1, 7, 20, 0, 0, 1));
        var late = Town.run(region, new Parameters(1.3, 1, 21, 20, 0, 0, 1));
        assertThat(late.deathsDuring(new Days(START, START + 20))).isZero();
        assertThat(late.deathsDuring(week(6))).isPositive().isEqualTo(early.deathsDuring(week(4)));
    }

    @Test
    void reproductionStartsAtItsParameterLessTheImmuneAndFollowsTheSeason() {
        var north = new RegionInputs(VAST, VAST, note -> {})
                .region(new Importations("IS", Town.steady(0), null), Town.days(70, 250, 1), Hemisphere.NORTH);
        var run = new Simulation(
                new Conditions(north, Scenario.STATUS_QUO), new Parameters(1.2, 0.6, 12, 1, 0.25, 0, 1), 1);
        assertThat(run.reproduction()).isCloseTo(0.9, within(1e-4));
        run.runThrough(Days.day(LocalDate.of(2023, 1, 14)));
        double winter = run.reproduction();
        run.runThrough(Days.day(LocalDate.of(2023, 7, 15)));
        assertThat(run.reproduction() / winter).isCloseTo(0.6, within(1e-3));
    }

    @Test
    void arrivalsAreSplitByAgeLikeThePopulation() {
        var run = new Simulation(
                new Conditions(Town.region(VAST, 30_000, Town.days(70, 70, 1)), Scenario.STATUS_QUO),
                new Parameters(1, 1, 12, 1, 0, 0, 10),
                1);
        run.runThrough(START);
        assertThat((double) run.states(0).get(3)).isCloseTo(100_000, withinPercentage(1));
        assertThat((double) run.states(1).get(3)).isCloseTo(200_000, withinPercentage(1));
    }

    /** The log of the larger root of (x - 1 + onset)(x - 1 + recovery) = onset * recovery * R. */
    private static double growthRate(double reproduction) {
        double onset = 1 / 4.0;
        double recovery = 1 / 2.5;
        return Math.log(1
                + (Math.sqrt(Math.pow(onset - recovery, 2) + 4 * onset * recovery * reproduction) - onset - recovery)
                        / 2);
    }
}
