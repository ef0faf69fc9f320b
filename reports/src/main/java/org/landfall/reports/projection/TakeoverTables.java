package org.landfall.reports.projection;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.projection.Outlook;
import org.landfall.model.projection.Spread;
import org.landfall.model.projection.Takeover;
import org.landfall.model.projection.Unknown;
import org.landfall.model.projection.abc.Particle;
import org.landfall.model.series.Days;
import org.landfall.reports.table.Table;

/** The files that a projection writes. There is a takeover for each advantage that was assumed, or one that calibrated it. */
public record TakeoverTables(List<Takeover> takeovers) {
    private static final String SPREAD = "median,lower_50,upper_50,lower_90,upper_90";

    /** By the name of their file. */
    public Map<String, Table> all() {
        var tables = new LinkedHashMap<String, Table>();
        tables.put("dominance", dominance());
        tables.put(
                "variant-share",
                daily(SPREAD, (outlook, i) -> cells(outlook.share().get(i))));
        tables.put(
                "reproduction",
                daily(SPREAD, (outlook, i) -> cells(outlook.reproduction().get(i))));
        tables.put("contact-eigenvalue", eigenvalues());
        tables.put("fitted-deaths", comparisons(Takeover::deaths));
        tables.put("fitted-shares", comparisons(Takeover::shares));
        tables.put("parameters", parameters());
        tables.put("posterior", posterior());
        tables.put("calibration", calibration());
        return tables;
    }

    /** Null for a day that lies past the end of the projection. */
    static @Nullable LocalDate date(double day) {
        return Double.isFinite(day) ? Days.date((int) day) : null;
    }

    private Table dominance() {
        return table(
                "scenario,median_date,lower_90_date,upper_90_date,final_share,final_lower_90,final_upper_90,"
                        + "final_date,chance_of_dominance,chance_of_failure",
                takeover -> takeover.outlooks().stream()
                        .map(outlook -> Table.row(
                                outlook.scenario().id(),
                                date(outlook.dominance().median()),
                                date(outlook.dominance().lower90()),
                                date(outlook.dominance().upper90()),
                                outlook.finalShare().median(),
                                outlook.finalShare().lower90(),
                                outlook.finalShare().upper90(),
                                takeover.region().schedule().all().end(),
                                outlook.chanceOfDominance(),
                                outlook.chanceOfFailure())));
    }

    private Table eigenvalues() {
        return daily(
                "eigenvalue,unrestricted",
                (outlook, i) -> Table.row(
                        outlook.eigenvalues().on(outlook.eigenvalues().days().first() + i),
                        outlook.unrestrictedEigenvalue()));
    }

    private Table daily(String columns, BiFunction<Outlook, Integer, List<@Nullable Object>> onDay) {
        return table("scenario,date," + columns, takeover -> {
            var days = takeover.region().schedule().all();
            return takeover.outlooks().stream()
                    .flatMap(outlook -> days.stream()
                            .mapToObj(day -> joined(
                                    Table.row(outlook.scenario().id(), Days.date(day)),
                                    onDay.apply(outlook, day - days.first()))));
        });
    }

    private Table comparisons(Function<Takeover, List<Takeover.Comparison>> which) {
        return table(
                "start_date,end_date,reported,fitted," + SPREAD,
                takeover -> which.apply(takeover).stream()
                        .map(each -> joined(
                                Table.row(
                                        each.reported().days().start(),
                                        each.reported().days().end(),
                                        each.reported().value(),
                                        each.isFitted()),
                                cells(each.modelled()))));
    }

    private Table parameters() {
        return table(
                "parameter,prior_low,prior_high," + SPREAD,
                takeover -> Stream.of(Unknown.values())
                        .map(unknown -> joined(
                                Table.row(
                                        column(unknown),
                                        unknown.in(takeover.priors()).low(),
                                        unknown.in(takeover.priors()).high()),
                                cells(takeover.spread(unknown::in)))));
    }

    private Table posterior() {
        var names = Stream.of(Unknown.values()).map(TakeoverTables::column).collect(Collectors.joining(","));
        return table("weight,distance," + names, takeover -> {
            var particles = takeover.posterior().particles();
            double total = Particle.totalWeight(particles);
            return particles.stream().map(particle -> {
                var parameters = takeover.priors().at(particle.point());
                return joined(
                        Table.row(particle.weight() / total, particle.distance()),
                        Table.row(Stream.of(Unknown.values())
                                .map(unknown -> unknown.in(parameters))
                                .toArray()));
            });
        });
    }

    private Table calibration() {
        return table(
                "round,tolerance,simulations,accepted,acceptance_rate",
                takeover -> takeover.posterior().rounds().stream()
                        .map(round -> Table.row(
                                round.number(),
                                round.tolerance(),
                                round.simulations(),
                                round.accepted(),
                                round.acceptanceRate())));
    }

    /** Every row starts with its location and ends with its advantage. */
    private Table table(String columns, Function<Takeover, Stream<List<@Nullable Object>>> rows) {
        return Table.of(
                "location," + columns + ",assumed_advantage",
                () -> takeovers.stream()
                        .flatMap(takeover -> rows.apply(takeover)
                                .map(row -> joined(
                                        joined(Table.row(takeover.region().location()), row),
                                        Table.row(takeover.assumedAdvantage().orElse(Double.NaN))))));
    }

    private static String column(Unknown unknown) {
        return unknown.name().toLowerCase(Locale.ROOT);
    }

    private static List<@Nullable Object> cells(Spread spread) {
        return Table.row(spread.median(), spread.lower50(), spread.upper50(), spread.lower90(), spread.upper90());
    }

    private static List<@Nullable Object> joined(List<@Nullable Object> left, List<@Nullable Object> right) {
        var row = new ArrayList<@Nullable Object>(left);
        row.addAll(right);
        return row;
    }
}
