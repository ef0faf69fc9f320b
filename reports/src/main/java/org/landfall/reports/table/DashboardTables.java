package org.landfall.reports.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.landfall.model.Words;
import org.landfall.model.circulation.PlaceShares;
import org.landfall.model.estimate.Estimate;
import org.landfall.model.importation.RiskCurve;
import org.landfall.model.place.Country;
import org.landfall.model.presence.PresenceCurve;
import org.landfall.model.series.Curve;
import org.landfall.model.series.DailySeries;
import org.landfall.model.share.ShareCurve;

/**
 * Results in the shapes that Grafana's panels take. Its time series are cut to the dashboard's time range, which cannot
 * know a watch's days, so the curves here have their date as a plain number, in milliseconds.
 */
public final class DashboardTables {
    private static final double PROBABLE = 0.5;

    private DashboardTables() {}

    /** One row for each place, on the last day before the forecast, with the likeliest first. A region has no coordinates. */
    public static Table places(Estimate estimate) {
        var curves = byPlace(estimate);
        var countries = Country.ALL.stream().collect(Collectors.toMap(Country::code, country -> country));
        return Table.of(
                "location,name,latitude,longitude,presence,share,risk",
                () -> curves.entrySet().stream()
                        .sorted(Comparator.comparingDouble(
                                place -> -requireNonNullElse(today(place.getValue().presence), 0.0)))
                        .map(place -> {
                            var country = countries.get(place.getKey());
                            var own = place.getValue();
                            return Table.row(
                                    place.getKey(),
                                    Country.nameOf(place.getKey()),
                                    country == null ? null : country.latitude(),
                                    country == null ? null : country.longitude(),
                                    today(own.presence),
                                    today(own.share),
                                    today(own.risk));
                        }));
    }

    /** One row of counts. Those that the watch has no curves for are unknown. */
    public static Table summary(Estimate estimate) {
        var presence = estimate.presence().stream()
                .map(place -> requireNonNull(today(place.probability())))
                .toList();
        var risks = estimate.risks().stream()
                .map(risk -> requireNonNull(today(risk.probability())))
                .toList();
        var ahead = estimate.presence().stream()
                .map(PresenceCurve::probability)
                .filter(curve -> curve.value().on(curve.today()) < PROBABLE)
                .map(curve -> curve.value().on(curve.days().last()))
                .toList();
        return Table.of(
                "confirmed,probable,expected,risk_over_half,data_date,state",
                () -> Stream.of(Table.row(
                        count(presence, chance -> chance == 1),
                        count(presence, chance -> chance >= PROBABLE && chance < 1),
                        presence.isEmpty()
                                ? null
                                : Long.valueOf(ahead.stream()
                                        .filter(chance -> chance >= PROBABLE)
                                        .count()),
                        count(risks, chance -> chance >= PROBABLE),
                        estimate.dataDate(),
                        estimate.isStale() ? "stale" : Words.of(estimate.state()))));
    }

    /** One row for each day, of the estimate's first place. */
    public static Table curves(Estimate estimate) {
        return Table.of(
                "time,presence,share,share_lower_95,share_upper_95,risk,risk_lower_95,risk_upper_95",
                () -> byPlace(estimate).values().stream()
                        .limit(1)
                        .flatMap(place -> estimate.days().orElseThrow().stream()
                                .mapToObj(day -> Table.row(
                                        millis(day),
                                        on(place.presence, Curve::value, day),
                                        on(place.share, Curve::value, day),
                                        on(place.share, Curve::lower, day),
                                        on(place.share, Curve::upper, day),
                                        on(place.risk, Curve::value, day),
                                        on(place.risk, Curve::lower, day),
                                        on(place.risk, Curve::upper, day)))));
    }

    /** One row for each day, with a column for each variant. The date's column is named so that no variant is likely to be. */
    public static Table shares(PlaceShares place) {
        return new Table(
                Stream.concat(Stream.of("_time"), place.shares().keySet().stream())
                        .toList(),
                () -> place.days().stream()
                        .mapToObj(day -> Table.row(Stream.concat(
                                        Stream.of(millis(day)),
                                        place.shares().values().stream()
                                                .map(share -> share.value().on(day)))
                                .toArray())));
    }

    private record Curves(
            @Nullable Curve presence,
            @Nullable Curve share,
            @Nullable Curve risk) {}

    private static SortedMap<String, Curves> byPlace(Estimate estimate) {
        var presence = estimate.presence().stream()
                .collect(Collectors.toMap(PresenceCurve::location, PresenceCurve::probability));
        var shares = estimate.shares().stream().collect(Collectors.toMap(ShareCurve::location, ShareCurve::share));
        var risks = estimate.risks().stream().collect(Collectors.toMap(RiskCurve::destination, RiskCurve::probability));
        var all = new TreeMap<String, Curves>();
        Stream.of(presence, shares, risks)
                .flatMap(some -> some.keySet().stream())
                .forEach(place -> all.put(place, new Curves(presence.get(place), shares.get(place), risks.get(place))));
        return all;
    }

    private static @Nullable Long count(List<Double> chances, Predicate<Double> counted) {
        return chances.isEmpty() ? null : chances.stream().filter(counted).count();
    }

    private static @Nullable Double today(@Nullable Curve curve) {
        return curve == null ? null : curve.value().on(curve.today());
    }

    private static @Nullable Double on(@Nullable Curve curve, Function<Curve, DailySeries> series, int day) {
        return curve == null ? null : series.apply(curve).on(day);
    }

    private static long millis(int day) {
        return Duration.ofDays(day).toMillis();
    }
}
