package org.landfall.model.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.landfall.model.Given.day;
import static org.landfall.model.Given.watch;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.model.Given;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.watch.Watch;

class DeparturesTest {
    private static Route route(Given given, Watch watch, String destination) {
        return new Departures(given.about("GB"))
                .of(watch).stream()
                        .filter(route -> route.destination().equals(destination))
                        .findFirst()
                        .orElseThrow();
    }

    private static void assertDay(Route route, int day, double travellers, Flow flow) {
        assertThat(route.travellersOn(day(day))).isCloseTo(travellers, within(1e-9));
        assertThat(route.flowOn(day(day))).isEqualTo(flow);
    }

    /** France is reported. Spain and Italy have only seats, so they are suppressed once the watch has a threshold. */
    private static Given withSeats() {
        return new Given()
                .travellers("GB", "FR", -31, 9, 1500)
                .seats("FR", -31, 9, 3000)
                .seats("ES", 0, 9, 400)
                .seats("IT", 0, 9, 2400);
    }

    @Test
    void unreportedDaysAreUnknownThenInterpolatedThenCarriedForward() {
        var route = route(new Given().travellers("GB", "FR", 2, 2, 0).travellers("GB", "FR", 4, 9, 70), watch(), "FR");

        assertDay(route, 1, 0, Flow.UNKNOWN);
        assertDay(route, 2, 0, Flow.REPORTED);
        assertDay(route, 3, 35, Flow.INTERPOLATED);
        assertDay(route, 500, 70, Flow.CARRIED_FORWARD);
    }

    @Test
    void aRouteLastReportedLongAgoIsCarriedForward() {
        assertDay(
                route(new Given().travellers("GB", "FR", -700, -670, 12), watch(), "FR"), 0, 12, Flow.CARRIED_FORWARD);
    }

    @Test
    void aSuppressedCellIsHalfItsThresholdSpreadOverItsPeriod() {
        var given = new Given().add(new Subject(Kind.MOBILITY, "GB", "FR"), 0, 4, Value.suppressedBelow(1000));

        assertDay(route(given, watch(), "FR"), 2, 100, Flow.MIDPOINT);
    }

    @Test
    void aDayIsSuppressedOnlyIfTheOriginReportedOtherRoutes() {
        var given = new Given()
                .travellers("GB", "FR", 0, 1, 5000)
                .travellers("GB", "ES", 0, 0, 1100)
                .travellers("GB", "ES", 3, 3, 1300);
        var spain = route(given, watch("suppressed_below", 1000), "ES");

        assertDay(spain, 1, 500, Flow.MIDPOINT);
        assertDay(spain, 2, 900, Flow.INTERPOLATED);
    }

    @Test
    void scalingBySeatsGivesTheBusiestSuppressedRouteTheWholeThreshold() {
        var watch = watch("suppressed_below", 1000, "missing_flows", "seats-scaled");

        assertDay(route(withSeats(), watch, "IT"), 0, 1000, Flow.FROM_SEATS);
        assertDay(route(withSeats(), watch, "ES"), 0, 1000 / 6.0, Flow.FROM_SEATS);
        assertDay(route(withSeats(), watch, "FR"), 0, 1500, Flow.REPORTED);
    }

    @Test
    void aSuppressedRouteWithoutSeatsFallsBackToTheMidpoint() {
        var watch = watch("suppressed_below", 1000, "missing_flows", "seats-scaled");

        assertDay(route(withSeats().travellers("GB", "DE", 9, 9, 1200), watch, "DE"), 0, 500, Flow.MIDPOINT);
    }

    @Test
    void occupancyIsMeasuredBeforeTheStartAndCappedAtTheThreshold() {
        var watch = watch("suppressed_below", 1000, "missing_flows", "seats-occupancy");

        assertDay(route(withSeats(), watch, "ES"), 0, 200, Flow.FROM_SEATS);
        assertDay(route(withSeats(), watch, "IT"), 0, 1000, Flow.FROM_SEATS);
    }

    @Test
    void seatsAloneServeOnceTheOccupancyIsGiven() {
        var given = new Given().seats("ES", 0, 9, 4000);

        assertThat(route(given, watch(), "ES").use()).isEqualTo(Route.Use.SEATS_ONLY);
        assertThat(route(given, watch("missing_flows", "seats-occupancy"), "ES").use())
                .isEqualTo(Route.Use.NO_OCCUPANCY);
        assertDay(
                route(given, watch("missing_flows", "seats-occupancy", "seat_occupancy", 0.8), "ES"),
                3,
                3200,
                Flow.FROM_SEATS);
    }

    @ParameterizedTest
    @CsvSource({"9, COUNTED", "10, TOO_SUPPRESSED"})
    void aRouteIsLeftOutOnlyAboveTheSuppressedFraction(int suppressedDays, Route.Use use) {
        var given = new Given().travellers("GB", "FR", 0, 60, 5000).travellers("GB", "ES", suppressedDays, 29, 2000);

        assertThat(route(given, watch("suppressed_below", 1000, "max_suppressed_fraction", 0.3), "ES")
                        .use())
                .isEqualTo(use);
    }
}
