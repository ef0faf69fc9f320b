package org.landfall.model.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.model.projection.Town.START;

import java.util.ArrayList;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.landfall.model.projection.PlaceData.Daily;
import org.landfall.model.projection.abc.SequentialAbc;
import org.landfall.model.projection.abc.Workers;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

class CalibrationTest {
    private static final Parameters TRUTH = new Parameters(1.35, 1, 18, 6, 0.05, 0.6, 8);
    private static final Schedule.Wishes DAYS = Town.days(140, 170, 40);

    @Test
    void knownParametersAreRecoveredFromSimulatedDeaths() {
        var priors = Unknown.IMPORTATION_SCALE.set(
                Unknown.ADVANTAGE.set(Priors.DEFAULT, Range.fixed(TRUTH.advantage())),
                Range.fixed(TRUTH.importationScale()));
        // Deaths cannot tell a lower R from more immunity, so one of the two is given.
        priors = Unknown.UNSEEN_IMMUNITY.set(priors, Range.fixed(TRUTH.unseenImmunity()));
        var takeover = project(new Fit(simulated(), priors, 0, note -> {}), 0.1);
        assertRecovered(takeover, Unknown.REPRODUCTION, 0.3);
        assertRecovered(takeover, Unknown.INFECTIONS_PER_CASE, 0.6);
        assertRecovered(takeover, Unknown.DEATH_DELAY, 1);
    }

    @Test
    void observedSharesRecoverTheAdvantageAndTheScaleOfImportations() {
        var takeover = project(new Fit(simulated(), Priors.WITH_SHARES, 2, note -> {}), 0.2);
        assertRecovered(takeover, Unknown.ADVANTAGE, 0.5);
        assertRecovered(takeover, Unknown.IMPORTATION_SCALE, 0.7);
        assertThat(takeover.shares()).isNotEmpty().allMatch(Takeover.Comparison::isFitted);
    }

    @Test
    void stoppingEarlyNeverChangesWhichRunsAreAccepted() {
        var fit = new Fit(simulated(), Priors.WITH_SHARES, 1, note -> {});
        var random = new SplittableRandom(1);
        int accepted = 0;
        for (int seed = 0; seed < 500; seed++) {
            var point = random.doubles(fit.dimensions()).boxed().toList();
            double whole = fit.distance(point, seed, Double.POSITIVE_INFINITY);
            double early = fit.distance(point, seed, 0.9);
            assertThat(Math.min(early, 0.9)).isEqualTo(Math.min(whole, 0.9));
            accepted += whole <= 0.9 ? 1 : 0;
        }
        assertThat(accepted).isBetween(10, 490);
    }

    @Test
    void scenariosShareTheirPastAndPartAfterTheFit() {
        var outlooks = project(new Fit(simulated(), Priors.DEFAULT, 0, note -> {}), 0.5)
                .outlooks();
        assertThat(outlooks.get(2).share().subList(0, 140))
                .isEqualTo(outlooks.get(0).share().subList(0, 140));
        assertThat(outlooks.stream()
                        .map(outlook -> outlook.reproduction().get(140).median()))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aVariantThatNeverArrivesFailsAndNeverDominates() {
        var priors = Unknown.IMPORTATION_SCALE.set(Priors.DEFAULT, Range.fixed(0.001));
        var outlook = project(new Fit(simulated(), priors, 0, note -> {}), 0.5)
                .outlooks()
                .get(0);
        assertThat(outlook.chanceOfFailure()).isGreaterThan(0.95);
        assertThat(outlook.dominance().median()).isInfinite();
        assertThat(outlook.finalShare().median()).isZero();
    }

    @Test
    void aLeadThatIsLostAgainIsNotDominance() {
        assertThat(Outlook.dominance(DailySeries.from(10, 1, 0.2, Double.NaN, 0.5, Double.NaN, 0.9)))
                .isEqualTo(13);
        assertThat(Outlook.dominance(DailySeries.from(10, 0.9, 0.4, Double.NaN)))
                .isInfinite();
    }

    @Test
    void aWeekWithADayOfDeathsMissingIsLeftOutAndNamed() {
        var deaths = Town.steady(3);
        var data = Town.with(
                Town.data("IS", 3e6),
                Daily.DEATHS,
                DailySeries.of(deaths.days(), day -> day == START + 38 ? Double.NaN : 3));
        var notes = new ArrayList<String>();
        var fit = new Fit(Town.region(data, 1, DAYS), Priors.DEFAULT, 0, notes::add);
        assertThat(fit.weeks().stream().map(Observed::value).limit(3)).containsExactly(21.0, Double.NaN, 21.0);
        assertThat(notes).singleElement().asString().contains("2023-02-06");
    }

    /** The 90% interval holds the truth, and is at most a fraction of the prior's width. */
    private static void assertRecovered(Takeover takeover, Unknown unknown, double fraction) {
        var spread = takeover.spread(unknown::in);
        var prior = unknown.in(takeover.priors());
        assertThat(unknown.in(TRUTH)).as("%s", unknown).isBetween(spread.lower90(), spread.upper90());
        assertThat(spread.upper90() - spread.lower90())
                .as("%s", unknown)
                .isLessThanOrEqualTo(fraction * (prior.high() - prior.low()));
    }

    private static Takeover project(Fit fit, double tolerance) {
        try (var workers = new Workers(2)) {
            var posterior = new SequentialAbc(tolerance, 200, 100_000, 1).fit(fit, workers, round -> {});
            assertThat(posterior.isComplete()).isTrue();
            return Takeover.of(fit, posterior, Scenario.PUBLISHED, workers);
        }
    }

    /** A town whose deaths and shares are one run of the model. */
    private static Region simulated() {
        var blank = Town.with(Town.data("IS", 6e6), Daily.SCHOOL_CLOSING, Town.steady(2));
        var region = Town.region(blank, 0.2, DAYS);
        var run = Town.run(region, TRUTH);
        var deaths = DailySeries.of(region.schedule().all(), day -> (double) run.deathsDuring(new Days(day, day)));
        var shares = IntStream.range(6, 20)
                .mapToObj(Town::week)
                .map(week -> new Observed(week, run.shareDuring(week)))
                .toList();
        var daily = Town.with(blank, Daily.DEATHS, deaths).daily();
        return Town.region(
                new PlaceData("IS", blank.population(), blank.contacts(), blank.fatalityRatios(), daily, shares),
                0.2,
                DAYS);
    }
}
