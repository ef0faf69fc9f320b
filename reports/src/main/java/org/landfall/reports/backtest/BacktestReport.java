package org.landfall.reports.backtest;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.landfall.model.Words;
import org.landfall.model.alert.Alert;
import org.landfall.model.alert.Trigger;
import org.landfall.model.backtest.Backtest;
import org.landfall.model.backtest.FirstDetections;
import org.landfall.model.place.Country;
import org.landfall.model.series.Days;
import org.landfall.reports.page.Chart;
import org.landfall.reports.page.HtmlReport;
import org.landfall.reports.table.Table;

/** A backtest's report: for each watch, its scores, its nowcasts beside their outcomes, and its final results. */
public final class BacktestReport {
    private BacktestReport() {}

    public static HtmlReport of(List<Backtest> backtests, FirstDetections detections) {
        var report = new HtmlReport("Backtest");
        for (var backtest : backtests) {
            var lines = BacktestText.lines(backtest, detections);
            report.heading(lines.get(0));
            lines.stream().skip(1).forEach(report::text);
            addPresence(report, backtest);
            backtest.last().risks().stream()
                    .max(Comparator.comparingDouble(risk ->
                            risk.introductions().value().on(risk.introductions().today())))
                    .ifPresent(risk -> addIntroductions(report, backtest, risk.destination()));
            report.heading("When each place's alerts crossed")
                    .table(alerts(backtest, detections))
                    .watch(backtest.last());
        }
        return report;
    }

    private static void addPresence(HtmlReport report, Backtest backtest) {
        var presence = new PresenceChecks(backtest.checks());
        if (!presence.isEmpty()) {
            report.heading("Presence, against what was found next")
                    .text(
                            "Each check is one place on one day, before it had confirmed the variant. It counts as found if"
                                    + " its sequences confirmed it within four weeks. Places that stopped sequencing, or never did,"
                                    + " are left out. One that sequences little can have the variant and not find it.")
                    .table(presence.byChance())
                    .chart(presence.byDay());
        }
    }

    private static void addIntroductions(HtmlReport report, Backtest backtest, String place) {
        var checks = backtest.checks().stream()
                .filter(check -> check.location().equals(place) && check.quantity() == Backtest.Quantity.INTRODUCTIONS)
                .toList();
        Function<ToDoubleFunction<Backtest.Check>, double[]> each =
                figure -> checks.stream().mapToDouble(figure).toArray();
        var days = each.apply(check -> Days.day(check.asOf()));
        if (!checks.isEmpty()) {
            report.heading("The introductions behind the papers' risk");
            report.chart(Chart.byDate("Introductions into " + Country.nameOf(place) + ", as known on each day")
                    .line(
                            "Nowcast, with 95% interval",
                            days, each.apply(check -> check.nowcast().value()))
                    .band(
                            each.apply(check -> check.nowcast().lower()),
                            each.apply(check -> check.nowcast().upper()))
                    .line("Final", days, each.apply(Backtest.Check::outcome)));
            report.chart(Chart.byDate("Log ratio to the final value")
                    .reference(0)
                    .line("Nowcast", days, each.apply(Backtest.Check::error))
                    .line("Held flat", days, each.apply(Backtest.Check::flatError)));
        }
    }

    private static Table alerts(Backtest backtest, FirstDetections detections) {
        return Table.of(
                "Place,Measure,Threshold,Fired on,First detection,Days ahead of it",
                () -> backtest.fired().stream()
                        .filter(fired -> fired.alert().state() == Alert.State.CROSSED)
                        .map(fired -> {
                            var trigger = fired.alert().trigger();
                            return Table.row(
                                    Country.nameOf(trigger.destination()),
                                    trigger.measure(),
                                    trigger.measure() == Trigger.Measure.CONFIRMED
                                            ? null
                                            : Words.number(BigDecimal.valueOf(trigger.threshold())
                                                            .movePointRight(2)
                                                            .doubleValue())
                                                    + "%",
                                    fired.on(),
                                    detections
                                            .of(backtest.last().watch(), trigger.destination())
                                            .orElse(null),
                                    backtest.lead(fired, detections).orElse(null));
                        }));
    }
}
