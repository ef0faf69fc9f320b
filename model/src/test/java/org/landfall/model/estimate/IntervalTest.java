package org.landfall.model.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.landfall.model.Given.day;
import static org.landfall.model.Given.watch;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.landfall.model.Given;
import org.landfall.model.alert.Alert;
import org.landfall.model.fact.Kind;
import org.landfall.model.fact.Subject;
import org.landfall.model.fact.Value;
import org.landfall.model.watch.Watch;

class IntervalTest {
    private static Given weekly(IntFunction<Value> sequencesInWeek) {
        var given = new Given()
                .admissions("GB", -42, 41, 8400)
                .population("GB", 1e6)
                .travellers("GB", "FR", 0, 60, 1000);
        IntStream.range(-6, 6)
                .forEach(week -> given.sequences("GB", "V", 7 * week, 7 * week + 6, sequencesInWeek.apply(week)));
        return given;
    }

    private static double width(Given given, Watch watch, int day) {
        var risk = given.estimate(watch).risks().get(0);
        return risk.upper().on(day(day)) / risk.lower().on(day(day));
    }

    @Test
    void eachSourceOfDoubtWidensTheInterval() {
        IntFunction<Value> plenty = week -> Value.count(1000, 10_000.0);
        double plain = width(weekly(plenty), watch(), 20);
        var suppressed = weekly(plenty)
                .reportedOn(50)
                .add(new Subject(Kind.MOBILITY, "GB", "FR"), 0, 60, Value.suppressedBelow(1000));

        assertThat(plain).isBetween(1.01, 1.2);
        assertThat(width(weekly(week -> Value.count(5, 50.0)), watch(), 20)).isGreaterThan(2);
        assertThat(width(weekly(plenty), watch(), 55)).isGreaterThan(1.2);
        assertThat(width(suppressed, watch(), 20)).isGreaterThan(20);
        assertThat(width(weekly(plenty), watch("hospitalised_fraction_range", List.of(0.05, 0.2)), 20))
                .isCloseTo(4, withinPercentage(2));
    }

    @Test
    void sequencingNoiseIsCoveredInSimulation() {
        var random = new Random(3);
        double truth = weekly(week -> Value.proportion(0.03, 200.0))
                .estimate(watch())
                .risks()
                .get(0)
                .introductions()
                .value()
                .on(day(20));

        long covered = IntStream.range(0, 100)
                .mapToObj(run -> weekly(week -> Value.count(
                                (double) random.doubles(200)
                                        .filter(draw -> draw < 0.03)
                                        .count(),
                                200.0))
                        .estimate(watch())
                        .risks()
                        .get(0))
                .filter(risk -> risk.lower().on(day(20)) <= truth
                        && truth <= risk.upper().on(day(20)))
                .count();

        assertThat(covered).isGreaterThanOrEqualTo(95);
    }

    @Test
    void aStraySequenceCountsInTheValueAndIsFlaggedEverywhere() {
        var estimate = weekly(week -> Value.count(week == 0 ? 1 : 0, 25.0)).estimate(watch());
        var risk = estimate.risks().get(0);

        assertThat(risk.probability().value().on(day(30))).isGreaterThan(0.9);
        assertThat(risk.lower().on(day(30))).isZero();
        assertThat(risk.strayFraction().on(day(30))).isEqualTo(1);
        assertThat(estimate.notes())
                .filteredOn(note -> note.code().equals("stray-sequences"))
                .singleElement()
                .extracting(Note::text)
                .asString()
                .contains("United Kingdom (2021-03-01 to 2021-03-07)");
        assertThat(Alert.changes(List.of(), estimate.signals(), "V"))
                .singleElement()
                .matches(Alert::restsOnStrays);
        assertThat(estimate.shares().get(0).share().value().on(day(30))).isZero();
    }

    @Test
    void anAlertOnOneNewSequenceIsSentAgainOnceItIsConfirmed() {
        var doubted = Alert.changes(
                List.of(),
                weekly(week -> Value.count(week == 5 ? 1 : 0, 25.0))
                        .estimate(watch())
                        .signals(),
                "V");
        var confirmed = Alert.changes(
                doubted,
                weekly(week -> Value.count(week >= 4 ? 4 : 0, 25.0))
                        .estimate(watch())
                        .signals(),
                "V");

        assertThat(doubted)
                .extracting(Alert::state, Alert::restsOnStrays)
                .containsExactly(tuple(Alert.State.CROSSED, true));
        assertThat(confirmed)
                .extracting(Alert::state, Alert::restsOnStrays, Alert::sequence)
                .containsExactly(tuple(Alert.State.CROSSED, false, 2));
    }
}
