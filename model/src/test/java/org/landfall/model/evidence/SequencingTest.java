package org.landfall.model.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.landfall.model.Given;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Days;
import org.landfall.model.watch.Watch;

class SequencingTest {
    private static double shareOfA(Given given) {
        return Sequencing.of(given.about("GB")).shareOf("a"::equals).get(0).value();
    }

    private static Given week(Object... rows) {
        var given = new Given();
        for (int i = 0; i < rows.length; i += 2) {
            given.sequences("GB", (String) rows[i], 0, 6, (Value) rows[i + 1]);
        }
        return given;
    }

    @Test
    void aTotalRowIsTheDenominatorLessWhatWasNotAssigned() {
        assertThat(shareOfA(week("A", Value.count(10), "Total", Value.count(50))))
                .isEqualTo(0.2);
        assertThat(shareOfA(week(
                        "A",
                        Value.count(10),
                        "B",
                        Value.count(30),
                        "Unknown",
                        Value.count(10),
                        "All",
                        Value.count(50))))
                .isEqualTo(0.25);
    }

    @Test
    void unassignedRowsLeaveTheTotalsAndProportionsThatHeldThem() {
        assertThat(shareOfA(week("A", Value.count(10, 100.0), "Unassigned", Value.count(50, 100.0))))
                .isEqualTo(0.2);
        assertThat(shareOfA(week("A", Value.proportion(0.1, null), "Unassigned", Value.proportion(0.5, null))))
                .isEqualTo(0.2);
    }

    @Test
    void aSampleAYearAheadOfEveryPlaceIsHeldBackButNotOneAheadOfItsOwn() {
        var given = new Given()
                .weekly("GB", 100, 1, 3, 9, 20)
                .weekly("FR", 100, 0, 1, 2, 4)
                .sequences("FR", Given.watch().variant(), 385, 391, Value.count(50, 100.0));
        var watch = Watch.of("w", Given.watch().variant());

        assertThat(given.estimate(watch).dataDate()).isBefore(Days.date(Given.day(60)));
        assertThat(given.estimate(watch).notes())
                .anyMatch(note ->
                        note.code().equals("data-far-ahead") && note.text().contains("France"));

        IntStream.range(10, 56)
                .forEach(
                        week -> given.sequences("GB", watch.variant(), 7 * week, 7 * week + 6, Value.count(90, 100.0)));
        assertThat(given.estimate(watch).notes()).noneMatch(note -> note.code().equals("data-far-ahead"));
    }

    @Test
    void aWatchWithNoWildcardIsToldOfDescendants() {
        var notes = week("BA.5", Value.count(10), "BA.5.2", Value.count(30), "BA.52", Value.count(5))
                .estimate(Watch.of("w", "BA.5"))
                .notes();

        assertThat(notes)
                .filteredOn(note -> note.code().equals("data-descendants"))
                .singleElement()
                .asString()
                .contains("BA.5.2;")
                .doesNotContain("BA.52");
    }
}
