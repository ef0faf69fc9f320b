package org.landfall.model.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.model.chance.Draws;

class PlanTest {
    private static List<Outcome> run(Plan.Origin origin, int runs, Strategy... strategies) {
        return new Plan(Settings.DEFAULTS, List.of(strategies), origin, runs, 1).outcomes();
    }

    @Test
    void theOriginHasItsExpectedTotalAndRandomEpidemicsAverageToIt() {
        var epidemic = new OriginEpidemic(Settings.DEFAULTS, Course.of(Settings.DEFAULTS));
        var totals = IntStream.range(0, 600)
                .mapToDouble(seed ->
                        DoubleStream.of(epidemic.random(new Draws(seed))).sum())
                .sorted()
                .toArray();

        assertThat(DoubleStream.of(epidemic.expected()).sum()).isCloseTo(29.06e6, withinPercentage(0.1));
        assertThat(DoubleStream.of(totals).average().orElseThrow()).isCloseTo(29.06e6, withinPercentage(6));
        assertThat(totals[150]).isCloseTo(19e6, withinPercentage(12));
        assertThat(totals[450]).isCloseTo(37e6, withinPercentage(12));
    }

    @ParameterizedTest
    @CsvSource({
        "BORDER,0.05,,149,136,127",
        "BORDER,0.1,,139,127,119",
        "BORDER,0.5,,119,110,103",
        "HOSPITAL,0.1,0.01,175,164,157",
        "HOSPITAL,0.5,0.025,152,142,135",
        "COMMUNITY,20000,,180,170,162",
        "COMMUNITY,140000,,162,152,145"
    })
    void mediansMatchAnIndependentSimulation(
            Channel channel, double effort, Double ihr, int at100, int at250, int at500) {
        Map.of(100, at100, 250, at250, 500, at500)
                .forEach((travellers, median) -> assertThat(
                                run(Plan.Origin.EXPECTED, 4000, new Strategy(channel, travellers, effort, ihr))
                                        .get(0)
                                        .median())
                        .isCloseTo(median, within(2)));
    }

    @Test
    void theBorderAgreesWithItsClosedForm() {
        var epidemic = new OriginEpidemic(Settings.DEFAULTS, Course.of(Settings.DEFAULTS));
        var prevalence = epidemic.prevalence(epidemic.expected());
        var detected = run(Plan.Origin.EXPECTED, 40_000, new Strategy(Channel.BORDER, 100, 0.01, null))
                .get(0)
                .detectedBy();

        double missed = 1;
        for (int day = 0; day < prevalence.length; day++) {
            missed *= Math.pow(1 - prevalence[day] * 0.01 * 0.73 * 0.85 * 0.5, 100);
            assertThat(detected[day]).isCloseTo(1 - missed, within(0.01));
        }
    }

    @Test
    void moreTestingNeverDetectsLater() {
        var random = new Random(8);
        for (int i = 0; i < 30; i++) {
            var channel = List.of(Channel.values()).get(i % 3);
            double most = channel == Channel.COMMUNITY ? 300_000 : 1;
            var efforts = random.doubles(2)
                    .sorted()
                    .map(part -> Math.rint(part * 1000) * most / 1000)
                    .toArray();
            int travellers = 1 + random.nextInt(2000);
            var outcomes = run(
                    i % 2 == 0 ? Plan.Origin.EXPECTED : Plan.Origin.RANDOM,
                    20,
                    new Strategy(channel, travellers, efforts[0], 0.01),
                    new Strategy(channel, travellers, efforts[1], 0.01));

            var less = outcomes.get(0).detectedBy();
            var more = outcomes.get(1).detectedBy();
            assertThat(IntStream.range(0, less.length)).allMatch(day -> more[day] >= less[day]);
        }
    }

    @Test
    void runsThatNeverDetectCountAsTheLatest() {
        var outcomes = run(
                Plan.Origin.EXPECTED,
                1000,
                new Strategy(Channel.BORDER, 100, 0.001, null),
                new Strategy(Channel.BORDER, 100, 0, null));

        assertThat(outcomes.get(0).neverDetected()).isBetween(501, 949);
        assertThat(outcomes.get(0).day(0.05)).isNotNull();
        assertThat(outcomes.get(0).median()).isNull();
        assertThat(outcomes.get(1).neverDetected()).isEqualTo(1000);
    }

    @Test
    void aSeedGivesTheSameOnAnyNumberOfThreads() {
        var results = IntStream.of(1, 5)
                .mapToObj(threads -> {
                    var pool = new ForkJoinPool(threads);
                    try {
                        return pool.submit(() -> run(
                                                Plan.Origin.RANDOM, 200, new Strategy(Channel.HOSPITAL, 250, 0.2, 0.01))
                                        .get(0)
                                        .detectedBy())
                                .join();
                    } finally {
                        pool.shutdown();
                    }
                })
                .toList();

        assertThat(results.get(0)).isEqualTo(results.get(1)).contains(1.0);
    }
}
