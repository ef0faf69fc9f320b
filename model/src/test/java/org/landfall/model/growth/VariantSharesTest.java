package org.landfall.model.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.landfall.model.Given;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;

class VariantSharesTest {
    private static List<Sample> logistic(int days, double level, double size) {
        return IntStream.range(0, days)
                .mapToObj(day -> {
                    var shares = LocalLikelihood.normalised(new double[] {0, level + 0.08 * day, -1 - 0.03 * day});
                    return new Sample(
                            new Days(day, day),
                            DoubleStream.of(shares)
                                    .map(share -> share * size)
                                    .boxed()
                                    .toList());
                })
                .toList();
    }

    @Test
    void knownGrowthRatesAreRecovered() {
        var growth = new PooledGrowth(List.of(logistic(60, -4, 500), logistic(60, -2, 500)), 2, 0.07);

        assertThat(growth.advantage(1, 0)).isCloseTo(0.08, within(0.002));
        assertThat(growth.advantage(2, 0)).isCloseTo(-0.03, within(0.002));
    }

    @Test
    void aPlaceWithOneDayOfSequencesBorrowsItsGrowth() {
        var shares = new VariantShares(Map.of(
                        "GB", logistic(60, -4, 500), "TT", logistic(31, -3, 500).subList(30, 31)))
                .in("TT");

        assertThat(shares.on(60).get(1).share())
                .isCloseTo(logistic(61, -3, 1).get(60).counts().get(1), within(0.05));
    }

    @Property(seed = "5", tries = 20)
    void sparseCountsGiveSharesThatAddUpInsideTheirIntervals(@ForAll long seed) {
        var random = new Random(seed);
        Supplier<List<Sample>> sparse = () -> random.ints(1 + random.nextInt(6), 0, 400)
                .distinct()
                .sorted()
                .mapToObj(day ->
                        new Sample(new Days(day, day), List.of(1.0 + random.nextInt(3), random.nextInt(2) * 1e6, 0.0)))
                .toList();
        var day = new VariantShares(Map.of("AA", sparse.get(), "BB", sparse.get()))
                .in("AA")
                .on(420);

        assertThat(day.stream().mapToDouble(VariantShares.Summary::share).sum()).isCloseTo(1, within(1e-9));
        assertThat(day)
                .allMatch(variant -> 0 <= variant.lower()
                        && variant.lower() <= variant.share()
                        && variant.share() <= variant.upper()
                        && variant.upper() <= 1);
    }

    @Test
    void whatATotalLeavesOverIsOther() {
        var given = new Given()
                .sequences("GB", "Alpha", 0, 6, Value.count(3, 10.0))
                .sequences("GB", "ALPHA", 7, 13, Value.proportion(0.5, 40.0));
        var mixture = Mixture.of(List.of(given.about("GB")));

        assertThat(mixture.variants()).containsExactly("ALPHA", "other");
        assertThat(mixture.samples().get("GB"))
                .extracting(Sample::counts)
                .containsExactly(List.of(3.0, 7.0), List.of(20.0, 20.0));
    }
}
