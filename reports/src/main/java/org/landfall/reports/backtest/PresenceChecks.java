package org.landfall.reports.backtest;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.landfall.model.Words;
import org.landfall.model.backtest.Backtest;
import org.landfall.model.backtest.Backtest.Check;
import org.landfall.model.series.Days;
import org.landfall.reports.page.Chart;
import org.landfall.reports.table.Table;

/** A backtest's checks of presence, grouped to show whether its chances came true as often as they said. */
final class PresenceChecks {
    /** Each band's name, by the chance at which it starts. */
    private static final TreeMap<Double, String> BANDS = new TreeMap<>(Map.of(
            0.0,
            "under 5%",
            0.05,
            "5% to 25%",
            0.25,
            "25% to 50%",
            0.5,
            "50% to 75%",
            0.75,
            "75% to 95%",
            0.95,
            "over 95%"));

    private final List<Check> checks;

    PresenceChecks(List<Check> all) {
        this.checks = all.stream()
                .filter(check -> check.quantity() == Backtest.Quantity.PRESENCE)
                .toList();
    }

    boolean isEmpty() {
        return checks.isEmpty();
    }

    Table byChance() {
        var bands = checks.stream()
                .collect(Collectors.groupingBy(
                        check -> BANDS.floorKey(chance(check)), TreeMap::new, Collectors.toList()));
        return Table.of(
                "Presence given,Checks,Mean presence,Found within four weeks",
                () -> bands.entrySet().stream()
                        .map(band -> Table.row(
                                BANDS.get(band.getKey()),
                                band.getValue().size(),
                                Words.percent(mean(band.getValue(), PresenceChecks::chance)),
                                found(band.getValue()))));
    }

    Chart byDay() {
        var days = checks.stream().collect(Collectors.groupingBy(Check::asOf, TreeMap::new, Collectors.toList()));
        var x = days.keySet().stream().mapToDouble(Days::day).toArray();
        return Chart.byDate("Places that had not yet confirmed it, as known on each day")
                .inPercent()
                .line("Mean presence", x, means(days, PresenceChecks::chance))
                .line("Found within four weeks", x, means(days, Check::outcome));
    }

    private static String found(List<Check> some) {
        long found = some.stream().filter(check -> check.outcome() == 1).count();
        return found + " (" + Math.round(100.0 * found / some.size()) + "%)";
    }

    private static double chance(Check check) {
        return check.nowcast().value();
    }

    private static double[] means(Map<?, List<Check>> groups, ToDoubleFunction<Check> figure) {
        return groups.values().stream().mapToDouble(some -> mean(some, figure)).toArray();
    }

    private static double mean(List<Check> some, ToDoubleFunction<Check> figure) {
        return some.stream().mapToDouble(figure).average().orElseThrow();
    }
}
