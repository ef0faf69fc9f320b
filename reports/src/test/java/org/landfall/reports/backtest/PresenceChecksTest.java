package org.landfall.reports.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.landfall.model.alert.Signal;
import org.landfall.model.backtest.Backtest.Check;
import org.landfall.model.backtest.Backtest.Quantity;
import org.landfall.model.series.Basis;
import org.landfall.reports.table.Table;

class PresenceChecksTest {
    private static final LocalDate DAY = LocalDate.of(2030, 3, 4);

    @Test
    void eachBandOfChancesIsSetBesideHowOftenItCameTrue() {
        var checks = new PresenceChecks(List.of(
                check(Quantity.PRESENCE, 0.02, 0),
                check(Quantity.PRESENCE, 0.5, 0),
                check(Quantity.PRESENCE, 0.7, 1),
                check(Quantity.SHARE, 0.6, 1)));

        assertThat(checks.byChance().rows().get())
                .containsExactly(
                        Table.row("under 5%", 1, "2%", "0 (0%)"), Table.row("50% to 75%", 2, "60%", "1 (50%)"));
    }

    private static Check check(Quantity quantity, double chance, double outcome) {
        var nowcast = new Signal.Point(DAY, Basis.NOWCAST, chance, Double.NaN, Double.NaN);
        return new Check(DAY, "DK", quantity, nowcast, Double.NaN, outcome);
    }
}
