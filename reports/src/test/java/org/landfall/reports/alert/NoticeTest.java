package org.landfall.reports.alert;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Signal;
import org.landfall.model.alert.Trigger;
import org.landfall.model.series.Basis;

class NoticeTest {
    private static final Trigger SPAIN = new Trigger("w", "ES", Trigger.Measure.RISK, 0.5);
    private static final Signal.Point CROSSING =
            new Signal.Point(LocalDate.of(2030, 4, 1), Basis.OBSERVED, 0.5, 0.4, 0.6);
    private static final Signal.Point LATEST =
            new Signal.Point(LocalDate.of(2030, 4, 9), Basis.NOWCAST, 0.45, 0.3, 0.7);

    private static Notice notice(Alert.State state, boolean restsOnStrays, Signal.Point latest) {
        return Notice.of(new Alert(SPAIN, state, 1, "V", restsOnStrays, CROSSING, latest, "PT"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CROSSED   | passed 50% on 2030-04-01 and is 45% on 2030-04-09 (95% interval 30% to 70%), mostly from Portugal.
            EXPECTED  | is expected to pass 50% on 2030-04-01 and is 45% on 2030-04-09 (95% interval 30% to 70%), mostly from Portugal.
            WITHDRAWN | is back under 50%, at 45% on 2030-04-09 (95% interval 30% to 70%).
            """)
    void eachStateHasItsSentence(Alert.State state, String ending) {
        assertThat(notice(state, false, LATEST).text()).isEqualTo("The risk that V has reached Spain " + ending);
    }

    @Test
    void anAlertThatRestsOnStraysSaysSo() {
        assertThat(notice(Alert.State.CROSSED, true, LATEST).text())
                .contains("only if stray or unconfirmed sequences are real");
    }

    @Test
    void aCurveThatIsGoneIsNotSaidToHaveFallen() {
        assertThat(notice(Alert.State.WITHDRAWN, false, null).text())
                .contains("no longer estimated")
                .doesNotContain("back under");
    }

    @Test
    void anUnknownIntervalIsLeftOutOfTheSentenceAndIsNullInJson() {
        var notice = notice(
                Alert.State.CROSSED,
                false,
                new Signal.Point(LATEST.date(), Basis.NOWCAST, 0.6, Double.NaN, Double.NaN));

        assertThat(notice.text()).doesNotContain("interval");
        assertThat(notice.json().path("latest").toString()).contains("\"lower_95\":null,\"upper_95\":null");
    }
}
