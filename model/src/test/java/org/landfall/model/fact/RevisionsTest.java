package org.landfall.model.fact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.landfall.model.Given.day;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.landfall.model.BadInputException;
import org.landfall.model.Given;
import org.landfall.model.series.Days;

class RevisionsTest {
    private static final Subject GB = new Subject(Kind.ADMISSIONS, "GB");

    private static List<Double> standing(LocationFacts facts) {
        return Revisions.standing(Kind.ADMISSIONS, facts.of(Kind.ADMISSIONS)).stream()
                .map(report -> report.value().amount())
                .toList();
    }

    @Property(seed = "1", tries = 50)
    void theLatestReportWinsInAnyOrder(@ForAll long seed) {
        var given = new Given()
                .admissions("GB", 0, 0, 99)
                .reportedOn(1)
                .admissions("GB", 0, 0, 50)
                .reportedOn(3)
                .admissions("GB", 0, 0, 7)
                .admissions("GB", 0, 0, 8);
        Collections.shuffle(given.facts(), new Random(seed));

        assertThat(standing(given.about("GB"))).containsExactly(8.0);
    }

    @Test
    void aRetractionHoldsUntilALaterReport() {
        var facts = new Given()
                .reportedOn(1)
                .admissions("GB", 0, 0, 5)
                .reportedOn(3)
                .add(GB, 0, 0, Value.RETRACTED)
                .reportedOn(5)
                .admissions("GB", 0, 0, 6)
                .about("GB");

        assertThat(standing(facts.asOf(Days.date(day(2))))).containsExactly(5.0);
        assertThat(standing(facts.asOf(Days.date(day(4))))).isEmpty();
        assertThat(standing(facts)).containsExactly(6.0);
    }

    @Test
    void undatedSurveillanceExistsFromItsLastDayAndTravelAlways() {
        var facts = new Given()
                .admissions("GB", 0, 6, 70)
                .travellers("GB", "FR", 0, 99, 1)
                .population("GB", 5)
                .about("GB");

        assertThat(facts.asOf(Days.date(day(5))).bySubject().keySet())
                .extracting(Subject::kind)
                .containsExactly(Kind.MOBILITY, Kind.POPULATIONS);
        assertThat(standing(facts.asOf(Days.date(day(6))))).containsExactly(70.0);
    }

    @Test
    void theLastReportBeforeAWatchIsNeededHoweverOld() {
        var facts = new Given()
                .travellers("GB", "FR", -2000, -1990, 1)
                .travellers("GB", "FR", -900, -890, 2)
                .about("GB");

        assertThat(facts.neededFrom(day(0)).byDetail(Kind.MOBILITY).get("FR"))
                .extracting(Report::period)
                .containsExactly(Given.days(-900, -890));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY, 1e300})
    void anImpossibleCountIsRefused(double count) {
        assertThatThrownBy(() -> Value.count(count))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("is not a count");
    }
}
