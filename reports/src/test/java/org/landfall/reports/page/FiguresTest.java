package org.landfall.reports.page;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.model.series.DailySeries;

class FiguresTest {
    @ParameterizedTest
    @CsvSource({"0.49996, 0.4999", "0.5, 0.5000", "123456.7, 123456", "1e-13, 0", "NaN, null"})
    void aFigureIsCutToFourDigitsSoThatItReachesNoThresholdEarly(double value, String drawn) {
        assertThat(Figures.of(value)).hasToString(drawn);
    }

    @Test
    void thousandthsNeverTurnAPartIntoAllOrNone() {
        var fractions = DailySeries.from(0, 0, 1e-7, 0.12345, 0.99999, 1, DailySeries.UNKNOWN);

        assertThat(Figures.thousandths(fractions).valueStream().map(figure -> figure.asDouble(-1)))
                .containsExactly(0.0, 0.001, 0.123, 0.999, 1.0, -1.0);
    }
}
