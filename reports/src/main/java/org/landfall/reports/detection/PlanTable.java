package org.landfall.reports.detection;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.landfall.model.detection.Channel;
import org.landfall.model.detection.Outcome;
import org.landfall.model.detection.Strategy;
import org.landfall.reports.table.Table;

/** A plan's outcomes as {@code detection.csv}. A day is empty where too few runs ever found the variant. */
public final class PlanTable {
    private PlanTable() {}

    public static Table of(List<Outcome> outcomes, ToDoubleFunction<Strategy> testsPerDay) {
        return Table.of(
                "channel,travellers,fraction,ihr,cohort,median_day,p05_day,p95_day,runs,never_detected,tests_per_day",
                () -> outcomes.stream().map(outcome -> {
                    var strategy = outcome.strategy();
                    boolean cohort = strategy.channel() == Channel.COMMUNITY;
                    return Table.row(
                            strategy.channel(),
                            strategy.travellers(),
                            cohort ? null : strategy.effort(),
                            strategy.ihr(),
                            cohort ? (long) strategy.effort() : null,
                            outcome.median(),
                            outcome.day(0.05),
                            outcome.day(0.95),
                            outcome.runs(),
                            outcome.neverDetected(),
                            testsPerDay.applyAsDouble(strategy));
                }));
    }

    /** A strategy in a few words. */
    public static String describe(Strategy strategy) {
        return switch (strategy.channel()) {
            case BORDER -> "Border, " + exactPercent(strategy.effort()) + " tested";
            case HOSPITAL ->
                "Hospital, " + exactPercent(strategy.effort()) + " tested, IHR "
                        + exactPercent(Objects.requireNonNull(strategy.ihr()));
            case COMMUNITY -> String.format(Locale.ROOT, "Community, %,.0f people", strategy.effort());
        };
    }

    /** A setting, to all its digits. */
    public static String exactPercent(double fraction) {
        return BigDecimal.valueOf(fraction)
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    public static String day(@Nullable Integer day) {
        return Objects.toString(day, "never");
    }
}
