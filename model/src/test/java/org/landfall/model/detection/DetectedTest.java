package org.landfall.model.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.landfall.model.chance.Draws;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

class DetectedTest {
    private static final DailySeries STEADY = DailySeries.of(new Days(100, 220), day -> 0.05);

    private static Detected under(Map<String, Double> settings) {
        return Detected.of(STEADY, Settings.of(settings, Setting.Use.WATCH));
    }

    @Test
    void theBorderThinsTheArrivals() {
        var detected = under(Map.of("border", 0.2));

        assertThat(detected.border().on(139))
                .isCloseTo(1 - Math.exp(-40 * 0.05 * 0.2 * 0.73 * 0.85 * 0.5), within(1e-12));
        assertThat(detected.any()).isEqualTo(detected.border());
        assertThat(detected.hospital().on(220)).isZero();
    }

    @Test
    void theChanceOfAChainBeingFoundIsThatOfSimulatingIt() {
        var settings = Settings.of(Map.of("hospital", 0.5, "ihr", 0.1, "infectious_fraction", 0.0), Setting.Use.WATCH);
        var course = Course.of(settings);
        var random = new Random(3);
        var draws = new Draws(4);
        int found = 0;
        for (int run = 0; run < 20_000; run++) {
            var cases = new ArrayDeque<>(List.of(0));
            for (boolean first = true; !cases.isEmpty(); first = false) {
                int day = cases.pop();
                double latency = draw(course.latency(), random) * (first ? random.nextDouble() : 1);
                if (random.nextDouble() < 0.5 * 0.1 * 0.85 * 0.5
                        && day + Math.round(latency) + draw(course.admission(), random) <= 40) {
                    found++;
                    break;
                }
                LongStream.range(0, draws.poisson(2))
                        .mapToInt(child -> day + draw(course.generation(), random))
                        .filter(next -> next <= 40)
                        .forEach(cases::add);
            }
        }

        assertThat(Chains.found(settings, course, Set.of(Channel.HOSPITAL), 41)[40])
                .isCloseTo(found / 20_000.0, within(0.01));
    }

    private static int draw(Delay delay, Random random) {
        double left = random.nextDouble();
        int day = 0;
        while (day < delay.length() - 1 && left >= delay.on(day)) {
            left -= delay.on(day++);
        }
        return day;
    }

    @Test
    void anyChannelIsLikelierThanEachAndNeverLikelierThanArrival() {
        var random = new Random(5);
        var arrived = STEADY.cumulative().map(sum -> -Math.expm1(-sum));
        for (int i = 0; i < 20; i++) {
            var detected = under(Map.of(
                    "border",
                    random.nextDouble(),
                    "hospital",
                    random.nextDouble(),
                    "community",
                    (double) random.nextInt(100_000),
                    "population",
                    1e5,
                    "reproduction",
                    3 * random.nextDouble()));

            STEADY.days().stream().forEach(day -> {
                double best = Math.max(
                        detected.border().on(day),
                        Math.max(
                                detected.hospital().on(day),
                                detected.community().on(day)));
                assertThat(detected.any().on(day)).isBetween(best, arrived.on(day));
                assertThat(detected.unnoticed(arrived).on(day))
                        .isCloseTo(arrived.on(day) - detected.any().on(day), within(1e-12));
            });
        }
    }

    @Test
    void aCohortWithoutAPopulationIsUnknownAndNotZero() {
        var detected = under(Map.of("border", 0.1, "community", 1000.0));

        assertThat(detected.community().isKnownOn(150)).isFalse();
        assertThat(detected.any()).isEqualTo(detected.border());
    }
}
