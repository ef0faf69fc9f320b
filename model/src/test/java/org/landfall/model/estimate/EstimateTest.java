package org.landfall.model.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.landfall.model.Given.day;
import static org.landfall.model.Given.watch;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.landfall.model.Given;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.series.Basis;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;

class EstimateTest {
    private static Given steady() {
        return new Given().steadyOrigin("GB").travellers("GB", "FR", -40, 60, 100);
    }

    private static RiskCurve first(Estimate estimate) {
        return estimate.risks().get(0);
    }

    private static List<String> notes(Estimate estimate) {
        return estimate.notes().stream().map(Note::text).toList();
    }

    @Test
    void aSteadyOutbreakGivesTheFormulaWorkedByHand() {
        var risk = first(steady().estimate(watch()));

        assertThat(risk.daily().on(day(0))).isCloseTo(50 * (5 + 11) / 1e6 * 100, within(1e-12));
        assertThat(risk.probability().value().on(day(9))).isCloseTo(1 - Math.exp(-0.8), within(1e-12));
    }

    @Test
    void symptomaticTravelAddsThoseNotAdmittedAndScaleMultiplies() {
        var risk = first(steady().estimate(watch("symptomatic_travel", true, "mobility_scale", "3/2")));

        assertThat(risk.daily().on(day(0))).isCloseTo(50 * (16 + 0.9 * 6) / 1e6 * 150, within(1e-12));
    }

    @Test
    void oneDaysAdmissionsReachExactlyTheirWindows() {
        var daily = first(steady().reportedOn(50).admissions("GB", 20, 20, 30).estimate(watch()))
                .daily();
        double extra = 100 / 1e6 * 100;

        assertThat(Stream.of(10, 11, 15, 16, 21, 22)
                        .mapToDouble(day -> daily.on(day(day)) - 0.08)
                        .toArray())
                .containsExactly(new double[] {0, 2 * extra, 2 * extra, extra, extra, 0}, within(1e-12));
    }

    @Test
    void prevalenceIsNeverAboveOne() {
        assertThat(first(steady().reportedOn(1).population("GB", 3).estimate(watch()))
                        .daily()
                        .on(day(0)))
                .isEqualTo(100);
    }

    @Test
    void basisFollowsTheDataDateAndTheHorizon() {
        var estimate = steady().estimate(watch());
        var curve = first(estimate).probability();

        assertThat(estimate.dataDate()).isEqualTo(Days.date(day(40)));
        assertThat(Stream.of(31, 32, 40, 41).map(day -> curve.basisOn(day(day))))
                .containsExactly(Basis.OBSERVED, Basis.NOWCAST, Basis.NOWCAST, Basis.FORECAST);
        assertThat(curve.days()).isEqualTo(Given.days(0, 54));
    }

    @Test
    void daysThatNeedAnInterpolatedValueAreNotObserved() {
        var estimate = steady().reportedOn(50)
                .add(new Subject(Kind.ADMISSIONS, "GB"), 20, 20, Value.RETRACTED)
                .estimate(watch());
        var curve = first(estimate).probability();

        assertThat(IntStream.rangeClosed(0, 31)
                        .filter(day -> curve.basisOn(day(day)) == Basis.NOWCAST)
                        .boxed())
                .isEqualTo(IntStream.rangeClosed(11, 21).boxed().toList());
        assertThat(curve.value().on(day(31)))
                .isEqualTo(
                        first(steady().estimate(watch())).probability().value().on(day(31)));
        assertThat(notes(estimate)).contains("gaps in admissions were interpolated for United Kingdom");
    }

    @Test
    void daysBeforeTheFirstAdmissionsAddNothingAndItIsSaid() {
        var estimate = steady().without(fact -> fact.subject().kind() == Kind.ADMISSIONS
                        && fact.report().period().last() < day(15))
                .estimate(watch());

        assertThat(first(estimate).introductions().value().on(day(5))).isZero();
        assertThat(first(estimate).probability().basisOn(day(5))).isEqualTo(Basis.NOWCAST);
        assertThat(estimate.notes()).extracting(Note::code).contains("admissions-start-late");
    }

    @Test
    void anyOriginSumsThoseWithDataAndNamesTheRest() {
        var given = steady().steadyOrigin("ES")
                .travellers("ES", "FR", 0, 60, 300)
                .travellers("ES", "ES", 0, 60, 9)
                .travellers("IT", "FR", 0, 60, 1);
        var estimate = given.estimate(Given.watchFrom(List.of()));

        assertThat(estimate.risks()).extracting(RiskCurve::destination).containsExactly("FR");
        assertThat(first(estimate).daily().on(day(0))).isCloseTo(0.32, within(1e-12));
        assertThat(first(estimate).sources())
                .extracting(RiskCurve.Source::origin)
                .containsExactly("ES", "GB");
        assertThat(estimate.state()).isEqualTo(Estimate.State.PARTIAL);
        assertThat(notes(estimate)).anyMatch(note -> note.startsWith("no admissions for Italy"));
    }

    @Test
    void aWatchWhoseRiskCannotBeComputedSaysWhatItLacks() {
        var given = new Given()
                .steadyOrigin("GB")
                .steadyOrigin("ES-MD")
                .travellers("GB", "FR", 0, 9, 1)
                .travellers("ES-MD", "FR", 0, 9, 1)
                .without(fact -> fact.subject().kind() == Kind.POPULATIONS);
        var region = given.estimate(Given.watchFrom(List.of("ES-MD")));

        assertThat(region.risks()).isEmpty();
        assertThat(region.state()).isEqualTo(Estimate.State.PARTIAL);
        assertThat(region.notes())
                .filteredOn(Note::lacking)
                .singleElement()
                .extracting(Note::text)
                .asString()
                .startsWith("no population for ES-MD");
        assertThat(first(given.estimate(watch())).daily().on(day(0)))
                .as("a country has a default")
                .isCloseTo(800 / 68e6, withinPercentage(2));
    }

    @Test
    void theFilledFractionCountsCarriedForwardTravel() {
        var risk = first(
                new Given().steadyOrigin("GB").travellers("GB", "FR", 0, 4, 100).estimate(watch()));

        assertThat(risk.filledFraction().on(day(4))).isZero();
        assertThat(risk.filledFraction().on(day(19))).isCloseTo(0.75, within(1e-12));
    }

    @Test
    void anOpenWatchStopsAfterItsLongestSpan() {
        var estimate = steady().admissions("GB", 41, 900, 8600).estimate(watch());

        assertThat(first(estimate).daily().days().length()).isEqualTo(Watch.LONGEST_SPAN);
        assertThat(estimate.notes()).extracting(Note::code).contains("span-used-up");
    }
}
