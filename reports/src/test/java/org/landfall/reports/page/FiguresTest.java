package org.landfall.reports.page;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @ParameterizedTest
    @CsvSource({"0.49996, 0.4999", "0.5, 0.5000", "123456.7, 123456", "1e-13, 0", "NaN, null"})
    void aFigureIsCutToFourDigitsSoThatItReachesNoThresholdEarly(double value, String drawn) {
        assertThat(Figures.of(value)).hasToString(drawn);
    }
}
