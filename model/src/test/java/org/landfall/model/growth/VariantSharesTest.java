package org.landfall.model.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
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
        var growth = new PooledGrowth(
                new TreeMap<>(Map.of("GB", logistic(60, -4, 500), "FR", logistic(60, -2, 500))),
                new PooledGrowth.Prior(3, false, 10, 0.2, 80));
        assertThat(growth.advantage(1, 0).perDay()).isCloseTo(0.08, within(0.002));
        assertThat(growth.advantage(2, 0).perDay()).isCloseTo(-0.03, within(0.002));
    }

    @Test
    void aPlaceWithOneDayOfSequencesBorrowsItsGrowth() {
        var shares = new VariantShares(new TreeMap<>(Map.of(
                        "GB", logistic(60, -4, 500), "TT", logistic(31, -3, 500).subList(30, 31))))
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
        var day = new VariantShares(new TreeMap<>(Map.of("AA", sparse.get(), "BB", sparse.get())))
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
    void aRegionWithNoSequencesFollowsItsCountryLessSurely() {
        var shares = new VariantShares(new TreeMap<>(Map.of(
                "US-MA",
                logistic(60, -4, 500),
                "US-NY",
                logistic(60, -4, 500),
                "GB",
                logistic(60, -8, 500),
                "FR",
                logistic(60, -8, 500))));
        var seen = shares.in("US-MA").on(59).get(1);
        var unseen = shares.in("US-TX").on(59).get(1);

        assertThat(unseen.share()).isCloseTo(seen.share(), within(0.1));
        assertThat(unseen.upper() - unseen.lower()).isGreaterThan(seen.upper() - seen.lower());
    }

    @Test
    void oneWellSequencedCountryAloneHasAUsefulInterval() {
        var share = new VariantShares(new TreeMap<>(Map.of("US", logistic(60, -6, 500))))
                .in("US")
                .on(59)
                .get(1);

        assertThat(share.upper()).isLessThan(2.5 * share.share());
    }

    @Test
    void theSpreadBetweenPlacesIsLearnt() {
        assertThat(widthInAnUnseenPlace(0)).isLessThan(0.7 * widthInAnUnseenPlace(3));
    }

    private static double widthInAnUnseenPlace(double spread) {
        var random = new Random(3);
        var places = new TreeMap<String, List<Sample>>();
        Stream.of(Locale.getISOCountries())
                .limit(100)
                .forEach(code -> places.put(code, logistic(20, -1 + spread * random.nextGaussian(), 500)));
        var unseen = new VariantShares(places).in("ZW").on(19).get(1);
        return Math.log(unseen.upper() / (1 - unseen.upper())) - Math.log(unseen.lower() / (1 - unseen.lower()));
    }
}
