package org.landfall.reports.backtest;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.backtest.Backtest;
import org.landfall.model.backtest.FirstDetections;
import org.landfall.reports.table.ResultTable;
import org.landfall.reports.table.Table;

/** The tables that {@code landfall backtest} writes. */
public record BacktestTables(List<Backtest> backtests, FirstDetections detections) {
    /** By file name, without its ending. */
    public Map<String, Table> all() {
        return Map.of("alerts", alerts(), "nowcasts", nowcasts(), "summary", summary());
    }

    private Table alerts() {
        return table(
                "watch,destination,measure,threshold,state,fired_on,crossing_date,first_detection,lead_days,caveat",
                backtest -> backtest.fired().stream()
                        .sorted(Comparator.comparing(
                                fired -> fired.alert().trigger().destination()))
                        .map(fired -> {
                            var alert = fired.alert();
                            var trigger = alert.trigger();
                            return Table.row(
                                    trigger.watch(),
                                    trigger.destination(),
                                    trigger.measure(),
                                    trigger.threshold(),
                                    alert.state(),
                                    fired.on(),
                                    alert.crossing() == null
                                            ? null
                                            : alert.crossing().date(),
                                    detections
                                            .of(backtest.last().watch(), trigger.destination())
                                            .orElse(null),
                                    backtest.lead(fired, detections).orElse(null),
                                    ResultTable.caveat(alert.restsOnStrays()));
                        }));
    }

    private Table nowcasts() {
        return table(
                "watch,as_of,quantity,location,date,nowcast,lower_95,upper_95,final,error,covered,flat,flat_error",
                backtest -> backtest.checks().stream()
                        .map(check -> Table.row(
                                backtest.last().watch().id(),
                                check.asOf(),
                                check.quantity(),
                                check.location(),
                                check.nowcast().date(),
                                check.nowcast().value(),
                                check.nowcast().lower(),
                                check.nowcast().upper(),
                                check.outcome(),
                                check.error(),
                                check.isCovered().orElse(null),
                                check.flat(),
                                check.flatError())));
    }

    private Table summary() {
        return table(
                "watch,quantity,nowcasts,coverage,compared,mean_absolute_error,flat_mean_absolute_error,brier_score,risk_brier_score",
                backtest -> Stream.of(Backtest.Quantity.values()).map(quantity -> {
                    var score = backtest.score(quantity);
                    return Table.row(
                            backtest.last().watch().id(),
                            quantity,
                            score.checks(),
                            score.coverage(),
                            score.compared(),
                            score.error(),
                            score.flatError(),
                            score.brier(),
                            score.riskBrier());
                }));
    }

    private Table table(String columns, Function<Backtest, Stream<List<@Nullable Object>>> rows) {
        return Table.of(
                columns,
                () -> backtests.stream()
                        .sorted(Comparator.comparing(
                                backtest -> backtest.last().watch().id()))
                        .flatMap(rows));
    }
}
