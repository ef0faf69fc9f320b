package org.landfall.model.travel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.model.Given.day;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.junit.jupiter.api.Test;
import org.landfall.model.Given;
import org.landfall.model.evidence.Evidence;
import org.landfall.model.place.Country;
import org.landfall.testing.Folders;

class TravelNetworkTest {
    private static TravelNetwork network(Given given, boolean modelled) {
        var watch = Given.watch("modelled_travel", modelled);
        return new TravelNetwork(watch, Evidence.of(watch, given.locations()));
    }

    private static Link link(TravelNetwork network, String origin, String destination) {
        return network.into(destination).stream()
                .filter(link -> link.origin().equals(origin))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void withNothingReportedEveryCountryIsLinkedToEveryOther() {
        var network = network(new Given(), true);

        assertThat(network.places())
                .hasSizeGreaterThan(230)
                .contains("NA", "TW", "XK", "RE")
                .doesNotContain("AQ");
        assertThat(network.places())
                .allSatisfy(place ->
                        assertThat(network.into(place)).hasSize(network.places().size() - 1));
        assertThat(link(network, "FR", "BE").travellersOn(0))
                .isGreaterThan(100 * link(network, "FR", "NZ").travellersOn(0));
    }

    @Test
    void aReportedRouteWinsEvenAtZeroAndEvenFromAPlaceThatIsNoOrigin() {
        var network = network(new Given().travellers("ES", "FR", 0, 9, 0), true);

        assertThat(link(network, "ES", "FR").travellersOn(day(5))).isZero();
        assertThat(link(network, "FR", "ES")).isInstanceOf(Link.Modelled.class);
    }

    @Test
    void daysBeforeARoutesFirstReportAreNotZero() {
        assertThat(link(network(new Given().travellers("ES", "FR", 20, 29, 70), false), "ES", "FR")
                        .travellersOn(day(-5)))
                .isEqualTo(70);
    }

    @Test
    void aTableOfLowTravelLowersTheRoutesThatItLeavesOut() {
        var given = new Given();
        Country.ALL.stream()
                .map(Country::code)
                .filter(code -> !code.equals("GB"))
                .forEach(to -> given.travellers("GB", to, 0, 9, Gravity.travellersPerDay("GB", to) / 10));

        assertThat(link(network(given, true), "ES", "FR").travellersOn(0) / Gravity.travellersPerDay("ES", "FR"))
                .isBetween(0.1, 0.12);
    }

    @Test
    void turnedOffItLeavesOnlyWhatWasReported() {
        var network = network(new Given().travellers("GB", "FR", 0, 9, 5), false);

        assertThat(network.places()).containsExactly("FR", "GB");
        assertThat(network.into("GB")).isEmpty();
    }

    @Test
    void modelledRoutesRankAsTheReportedOnesDo() throws IOException {
        var rows = Files.readAllLines(Folders.shared("data/world/mobility.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
        var reported =
                rows.stream().mapToDouble(row -> Double.parseDouble(row[4])).toArray();
        var modelled = rows.stream()
                .mapToDouble(row -> Gravity.travellersPerDay(row[0], row[1]))
                .toArray();

        assertThat(correlation(ranks(reported), ranks(modelled))).isGreaterThan(0.82);
    }

    /** Ties take their mean rank. */
    private static double[] ranks(double[] values) {
        var sorted = DoubleStream.of(values).sorted().toArray();
        var mean = IntStream.range(0, sorted.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> sorted[i], Collectors.averagingInt(i -> i)));
        return DoubleStream.of(values)
                .map(value -> mean.get(value) - (values.length - 1) / 2.0)
                .toArray();
    }

    private static double correlation(double[] one, double[] other) {
        return new ArrayRealVector(one).cosine(new ArrayRealVector(other));
    }
}
