package org.landfall.model.circulation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.landfall.model.growth.Sample;
import org.landfall.model.growth.VariantShares;
import org.landfall.model.series.Band;
import org.landfall.model.series.DailySeries;
import org.landfall.model.series.Days;

/**
 * The shares of all variants in one location, day by day.
 *
 * @param lastSequenced the last day of its own latest sample
 * @param sequences its own, over the days of the curves
 * @param shares by variant; all have the same days
 */
public record PlaceShares(String location, LocalDate lastSequenced, double sequences, SortedMap<String, Band> shares) {
    public static PlaceShares of(String location, Mixture mixture, VariantShares fit, Days days) {
        var local = fit.in(location);
        var byDay = days.stream().mapToObj(local::on).toList();
        var shares = new TreeMap<String, Band>();
        for (int k = 0; k < mixture.variants().size(); k++) {
            int variant = k;
            Function<ToDoubleFunction<VariantShares.Summary>, DailySeries> series = part -> DailySeries.of(
                    days,
                    day -> part.applyAsDouble(byDay.get(day - days.first()).get(variant)));
            shares.put(
                    mixture.variants().get(k),
                    new Band(
                            series.apply(VariantShares.Summary::share),
                            series.apply(VariantShares.Summary::lower),
                            series.apply(VariantShares.Summary::upper)));
        }
        var own = requireNonNull(mixture.samples().get(location));
        return new PlaceShares(
                location,
                own.get(own.size() - 1).days().end(),
                own.stream()
                        .filter(sample -> sample.days().overlaps(days))
                        .mapToDouble(Sample::size)
                        .sum(),
                shares);
    }

    public Days days() {
        return shares.values().iterator().next().value().days();
    }
}
