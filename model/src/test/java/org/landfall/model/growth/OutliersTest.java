package org.landfall.model.growth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.landfall.model.Given.day;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.model.Given;
import org.landfall.model.chance.Draws;
import org.landfall.model.evidence.OwnReports;
import org.landfall.model.evidence.Reading;
import org.landfall.model.fact.Value;
import org.landfall.model.series.Logit;

class OutliersTest {
    private static List<Reading> samples(Given given) {
        return new OwnReports(given.about("GB")).of(Given.watch()).orElseThrow().shares();
    }

    private static Given rise() {
        return new Given().weekly("GB", 200, 3, 7, 15, 32, 60, 100);
    }

    @ParameterizedTest
    @CsvSource({"0, 38, 40", "1, 38, 40", "1, 34, 40", "3, 190, 200", "5, 400, 400", "4, 0, 400"})
    void oneOddWeekIsFoundWhereverItFalls(int week, double detections, double sequenced) {
        var given =
                rise().reportedOn(60).sequences("GB", "V", 7 * week, 7 * week + 6, Value.count(detections, sequenced));

        assertThat(Outliers.among(samples(given)))
                .extracting(sample -> sample.days().first())
                .containsExactly(day(7 * week));
    }

    @Test
    void ofTwoSamplesThatDisagreeNeitherIsBlamed() {
        assertThat(Outliers.among(samples(new Given().weekly("GB", 200, 1, 190))))
                .isEmpty();
    }

    @Property(seed = "5", tries = 100, shrinking = ShrinkingMode.OFF)
    void anHonestRiseHasNoneHoweverFastOrThinlySampled(@ForAll long seed) {
        var random = new Random(seed);
        double growth = 0.3 * random.nextDouble();
        int sequenced = 1 + random.nextInt(2000);
        var draws = new Draws(seed);
        var detections = IntStream.range(0, 12)
                .mapToDouble(week -> (double) draws.binomial(sequenced, Logit.toShare(growth * (7 * week - 50))))
                .toArray();

        assertThat(Outliers.among(samples(new Given().weekly("GB", sequenced, detections))))
                .isEmpty();
    }
}
